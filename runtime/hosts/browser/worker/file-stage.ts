/** A run that only makes a file. Nothing waits, and questions get the answers that were given when it played. */
import { toPcm, wavHeader } from "../../../audio/files/wav.js";
import { blocksOf, type Frames, type Piece, SAMPLE_RATE } from "../../../audio/piece.js";
import { ScriptExit } from "../../../errors/script-error.js";
import { midiOf } from "../../../score/midi-writing.js";
import { ScoreRecording } from "../../../score/recording.js";
import type { Stage } from "../stage.js";
import type { FileFormat, Rendered } from "./messages.js";

const ignore = (): undefined => undefined;

export class FileStage implements Stage {
  readonly isRealTime = false;
  readonly print = ignore;
  readonly warn = ignore;
  readonly showChart = ignore;
  readonly offerFile = ignore;
  readonly listen = (): Promise<undefined> => Promise.resolve(undefined);
  readonly pngOf = (): Promise<Uint8Array> => Promise.resolve(new Uint8Array(0));
  private readonly notes = new ScoreRecording(ignore);
  private readonly pcm: Int16Array<ArrayBuffer>[] = [];
  private frames: Frames = 0;
  private lacksAnswer = false;

  constructor(
    private readonly format: FileFormat,
    private readonly answers: string[],
  ) {}

  readLine(): Promise<string | undefined> {
    this.lacksAnswer = this.answers.length === 0;
    return this.lacksAnswer ? Promise.reject(new ScriptExit(0)) : Promise.resolve(this.answers.shift());
  }

  async play(piece: Piece): Promise<void> {
    this.frames += piece.frames;
    if (this.format === "mid") return this.notes.add(piece);
    for (const block of blocksOf(await piece.renderer(), piece.frames)) {
      const pcm = new Int16Array(block.length);
      toPcm(block, pcm);
      this.pcm.push(pcm);
    }
  }

  rendered(limit: number): Rendered {
    const [parts, type] =
      this.format === "mid"
        ? [[midiOf(this.notes)], "audio/midi"]
        : [[wavHeader(this.frames), ...this.pcm], "audio/wav"];
    const seconds = this.frames / SAMPLE_RATE;
    const stoppedAt = this.lacksAnswer ? "question" : seconds >= limit ? "limit" : undefined;
    return { content: new Blob(parts, { type }), seconds, stoppedAt };
  }
}
