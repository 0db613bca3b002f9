/** What both editions' synthesisers make of a line of notes, once its times are worked out. */
import { blocksOf, type Frames, type Piece, type Renderer } from "../../../runtime/audio/piece.js";
import { MAX_WAVE_FRAMES } from "../../../runtime/core/limits.js";
import { MIDI_OFFSET, type NoteNumber } from "../../../runtime/core/spelling.js";
import { fail } from "../../../runtime/errors/script-error.js";
import type { NoteEvent, Score, Seconds } from "../../../runtime/score/score.js";
import * as problems from "../../shared/messages.js";

export interface TimedNote<Settings> {
  readonly number: NoteNumber;
  readonly start: Frames;
  readonly frames: Frames;
  readonly startSeconds: Seconds;
  readonly seconds: Seconds;
  readonly settings: Settings;
}

export class TimedLine<Settings> {
  readonly notes: TimedNote<Settings>[] = [];
  frames: Frames = 0;
  seconds: Seconds = 0;

  /** Adds a note, or a rest if there is no number. */
  add(number: NoteNumber | undefined, frames: Frames, seconds: Seconds, settings: Settings): void {
    if (number !== undefined) {
      this.notes.push({ number, start: this.frames, frames, startSeconds: this.seconds, seconds, settings });
    }
    this.frames += frames;
    this.seconds += seconds;
  }
}

/** A piece whose sound needs no loading. */
export interface SynthPiece extends Piece {
  renderer(): Renderer;
}

/** Channel 10 is for drums, so the voices share the other fifteen. */
function melodicChannel(voice: number): number {
  const channel = (voice % 15) + 1;
  return channel < 10 ? channel : channel + 1;
}

export function pieceOf<Settings>(
  lines: readonly TimedLine<Settings>[],
  bpm: number,
  velocityOf: (settings: Settings) => number,
  renderer: () => Renderer,
): SynthPiece {
  const track = ({ notes }: TimedLine<Settings>, voice: number): NoteEvent[] =>
    notes
      .map(({ number, startSeconds, seconds, settings }) => ({
        start: startSeconds,
        length: seconds,
        key: number + MIDI_OFFSET,
        velocity: velocityOf(settings),
        channel: melodicChannel(voice),
      }))
      .filter(({ velocity }) => velocity > 0);
  const score: Score = { bpm, tracks: () => lines.map(track) };
  const longest = (unit: "frames" | "seconds"): number => lines.reduce((most, line) => Math.max(most, line[unit]), 0);
  return { frames: longest("frames"), seconds: longest("seconds"), score, renderer };
}

/** All frames of a piece in an array made by `create`, each block passed through `convert`. */
export function rendered<Wave extends Float64Array | Int8Array>(
  piece: SynthPiece,
  create: (frames: Frames) => Wave,
  convert: (block: Float32Array) => ArrayLike<number> = (block) => block,
): Wave {
  if (piece.frames > MAX_WAVE_FRAMES) fail(problems.tooLarge("wave", MAX_WAVE_FRAMES, "frames"));
  const wave = create(piece.frames);
  let position = 0;
  for (const block of blocksOf(piece.renderer(), piece.frames)) {
    wave.set(convert(block), position);
    position += block.length;
  }
  return wave;
}
