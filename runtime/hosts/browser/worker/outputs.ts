/** A run that only makes a file. Nothing waits, and questions get the answers that were given when it played. */
import { toPcm, wavHeader, widened } from "../../../codecs/wav.js";
import { Mastering } from "../../../audio/mastering/mastering.js";
import { type Frames, type Piece, SAMPLE_RATE } from "../../../audio/piece.js";
import { ScriptError, ScriptExit } from "../../../errors/script-error.js";
import type { RunOptions } from "../../../run/options.js";
import { midiOf } from "../../../score/midi-writing.js";
import { NotationRecording } from "../../../score/notation/recording.js";
import { ScoreRecording } from "../../../score/recording.js";
import type { Stage } from "../stage.js";
import type { Job, Rendered } from "./messages.js";

const ignore = (): undefined => undefined;

export class FileStage implements Stage {
  readonly isRealTime = false;
  readonly print = ignore;
  readonly warn = ignore;
  readonly showChart = ignore;
  readonly offerFile = ignore;
  readonly listen = (): Promise<undefined> => Promise.resolve(undefined);
  readonly pngOf = (): Promise<Uint8Array> => Promise.resolve(new Uint8Array(0));
  private readonly notes: ScoreRecording | NotationRecording | undefined;
  private readonly answers: string[];
  private readonly mastering: Mastering;
  private pcm: Int16Array<ArrayBuffer>[] = [];
  private frames: Frames = 0;
  private lacksAnswer = false;

  constructor({ format, answers, isEngraved = false }: NonNullable<Job["render"]>, { tail }: RunOptions) {
    this.mastering = new Mastering(false, tail);
    this.answers = [...answers];
    if (format === "mid") this.notes = new ScoreRecording(ignore);
    if (format === "musicxml") this.notes = new NotationRecording(isEngraved, ignore);
  }

  readLine(): Promise<string | undefined> {
    this.lacksAnswer = this.answers.length === 0;
    return this.lacksAnswer ? Promise.reject(new ScriptExit(0)) : Promise.resolve(this.answers.shift());
  }

  async play(piece: Piece): Promise<void> {
    this.frames += piece.frames;
    if (this.notes) return this.notes.add(piece);
    if (piece.isStereo && !this.mastering.isStereo) [this.mastering.isStereo, this.pcm] = [true, this.pcm.map(widened)];
    for (const block of await this.mastering.blocksOf(piece)) this.pcm.push(toPcm(block));
  }

  rendered(limit: number): Rendered {
    const seconds = this.frames / SAMPLE_RATE;
    const stoppedAt = this.lacksAnswer ? "question" : seconds >= limit ? "limit" : undefined;
    try {
      return { ...this.file(), seconds, stoppedAt };
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      return { content: new Blob(), seconds: 0, stoppedAt, failure: error.message };
    }
  }

  private wav(): Blob {
    const parts = [...this.pcm, ...Array.from(this.mastering.ringOut(), (block) => toPcm(block))];
    const channels = this.mastering.isStereo ? 2 : 1;
    const frames = parts.reduce((sum, { length }) => sum + length / channels, 0);
    return new Blob([wavHeader(frames, channels), ...parts], { type: "audio/wav" });
  }

  private file(): Pick<Rendered, "content" | "cues" | "isRounded"> {
    const { notes } = this;
    if (!notes) return { content: this.wav() };
    if (notes instanceof ScoreRecording) return { content: new Blob([midiOf(notes)], { type: "audio/midi" }) };
    const { musicXml, ...rest } = notes.written();
    return { content: new Blob([musicXml], { type: "application/vnd.recordare.musicxml+xml" }), ...rest };
  }
}
