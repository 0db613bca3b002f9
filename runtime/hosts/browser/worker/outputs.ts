/** The outputs of a page's worker. A program that cannot play is bundled without them. */
import { Mastering } from "../../../audio/mastering/mastering.js";
import { type Block, type Frames, SAMPLE_RATE } from "../../../audio/piece.js";
import { ScriptError } from "../../../errors/script-error.js";
import { MidiFile } from "../../../outputs/midi-file.js";
import { ScoreFile } from "../../../outputs/score-file.js";
import { MemorySink } from "../../../outputs/sink.js";
import { SoundFiles } from "../../../outputs/sound-files.js";
import type { Output } from "../../../run/outputs.js";
import type { Run } from "../../../run/run.js";
import { shownNotes, type NoteEvent } from "../../../score/score.js";
import { ask } from "./host.js";
import type { FileJob, Rendered } from "./messages.js";

const MEDIA_TYPES = { wav: "audio/wav", mid: "audio/midi", musicxml: "application/vnd.recordare.musicxml+xml" };

/** The page plays the blocks, and shows the notes that start in each. */
function speakers({ options, clock }: Run): Output {
  const mastering = new Mastering(true, options.tail);
  /** The notes that have not started yet, sorted latest first. Their times count from the start of the piece. */
  let coming: NoteEvent[] = [];
  async function sound(blocks: Iterable<Block>): Promise<void> {
    let time = 0;
    for (const block of blocks) {
      const end = time + block.mid.length / SAMPLE_RATE;
      const starting = coming.splice(coming.findLastIndex(({ start }) => start >= end) + 1);
      const notes = starting.map((note) => ({ ...note, start: note.start - time }));
      clock.lead = await ask({ kind: "sound", block, notes });
      time = end;
    }
  }
  const ringOut = (): Promise<void> => sound(mastering.ringOut());
  return {
    isRealTime: true,
    async play(piece) {
      const notes = piece.score ? shownNotes(piece.score) : [];
      coming = [...coming, ...notes].sort((a, b) => b.start - a.start);
      await sound(await mastering.blocksOf(piece));
      coming = coming.map((note) => ({ ...note, start: note.start - piece.seconds }));
    },
    settle: ringOut,
    close: ringOut,
  };
}

/** A file in memory. It holds what was played even if the script then fails. */
function download({ options }: Run, { format, isEngraved }: FileJob, give: (rendered: Rendered) => void): Output {
  const sink = new MemorySink();
  const score = format === "musicxml" ? new ScoreFile(sink, isEngraved) : undefined;
  const file = score ?? (format === "mid" ? new MidiFile(sink) : new SoundFiles([{ sink }], options));
  let frames: Frames = 0;
  return {
    play(piece) {
      frames += piece.frames;
      return file.play(piece);
    },
    async close() {
      let failure = score?.refusal;
      try {
        await file.close(false);
      } catch (error) {
        if (!(error instanceof ScriptError)) throw error;
        failure = error;
      }
      if (failure) return give({ content: new Blob(), seconds: 0, failure: failure.message });
      const { cues, isRounded } = score?.notation ?? {};
      const content = new Blob(sink.parts, { type: MEDIA_TYPES[format] });
      give({ content, seconds: frames / SAMPLE_RATE, cues, isRounded });
    },
  };
}

export const PAGE_OUTPUTS = { speakers, download };
