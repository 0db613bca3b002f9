import type { Piece } from "../audio/piece.js";
import { midiOf } from "../score/midi-writing.js";
import { ScoreRecording } from "../score/recording.js";
import type { Output } from "../run/outputs.js";
import { warnOnce } from "../run/warnings.js";
import { save, type Sink } from "./sink.js";

const ALWAYS_SAVED_PIECES = 50;
/** Saving may take one part in this many of the time. */
const SAVING_SHARE = 10;

/** The format cannot be appended to, so the file is replaced every so often, in case the run is cut short. */
export class MidiFile implements Output {
  private readonly recording = new ScoreRecording(warnOnce);
  private pieces = 0;
  private nextSave = 0;

  constructor(private readonly sink: Sink) {}

  async play(piece: Piece): Promise<void> {
    this.recording.add(piece);
    if (this.pieces === 0 && piece.frames === 0) return;
    if (++this.pieces <= ALWAYS_SAVED_PIECES || Date.now() >= this.nextSave) await this.settle();
  }

  async settle(): Promise<void> {
    // A pipe takes one file only.
    if (this.pieces === 0 || !this.sink.isSeekable) return;
    const started = Date.now();
    await save(this.sink, midiOf(this.recording));
    this.nextSave = Date.now() + SAVING_SHARE * Math.max(1, Date.now() - started);
  }

  async close(hasFailed: boolean): Promise<void> {
    if (this.pieces > 0 || !hasFailed) await save(this.sink, midiOf(this.recording));
  }
}
