/** Music as data. Every output, from speakers to a MIDI file, takes a series of pieces. */
import {
  isNoteEvent,
  type Moment,
  type Passage,
  type Score,
  type ScoreEvent,
  type Seconds,
  type Line,
} from "../score/score.js";
import type { PortEvents } from "../score/ports.js";
import { timeAt } from "../score/tempo-map.js";
import { newPlane, simdFor } from "./simd/simd.js";

export type Frames = number;

export const SAMPLE_RATE = 44100;

/** How many frames are rendered at a time: small enough to stay in the processor's cache. */
export const BLOCK_FRAMES: Frames = 8192;
/** Where nobody waits for the next block, larger ones save calls. */
export const FILE_BLOCK_FRAMES: Frames = 32768;

/**
 * Adds the next `mid.length` frames. Two channels go as their mean and half their difference: left is `mid + side`.
 * So a sound in the centre knows nothing of stereo, and an output with one channel passes no `side`.
 */
export type Render = (mid: Float32Array, side?: Float32Array) => void;

/** Sound that goes on after its piece has ended. */
export interface Ringing {
  /** From now on it starts nothing new. */
  release(): void;
  /** Whether more is to come, after so many frames below -60 dB. */
  ringsOn(quiet: Frames): boolean;
  /** It will not be rendered again. */
  close?(): void;
}

export type Renderer = Render & { readonly ringing?: Ringing };

export const withRinging = (render: Render, ringing: Ringing): Renderer =>
  Object.assign<Render, { ringing: Ringing }>((mid, side) => render(mid, side), { ringing });

export interface Block {
  readonly mid: Float32Array;
  readonly side?: Float32Array | undefined;
}

/** A sound at its own rate. */
export interface Recording {
  readonly rate: number;
  /** The mean of its channels. */
  readonly samples: Float32Array;
  readonly side?: Float32Array | undefined;
}

/** Late changes to sound that has been sent ahead: see `mixing/remix.ts`. */
export interface Corrections {
  /** The longest block that it takes. */
  readonly blockFrames: Frames;
  /** Takes note of each mastered block, and of when it will start. */
  note(block: Block, start: Frames): void;
  /** What must be added to the blocks that are about to start, each with its start. */
  due(now: Frames): Iterable<[Block, Frames]>;
}

export interface Piece extends Passage {
  /** They may miss `seconds` by the rounding of every note. */
  readonly frames: Frames;
  /** Whether it only lets time pass. */
  readonly isSilence?: boolean;
  readonly ported?: readonly PortEvents[] | undefined;
  /** Whether all of it goes to ports, so that it needs no sound device. */
  readonly isOnlyPorted?: boolean | undefined;
  /** Whether something in it is panned or reverberated, so that a file needs two channels. */
  readonly isStereo?: boolean;
  /** Whether another piece is sure to follow at once. */
  readonly isFollowed?: boolean;
  /** Whether the music stops with it, short of its own end. */
  readonly isCut?: boolean;
  /** Whether it is of the patterns that play on beside the program, and so need not wait for what that plays. */
  readonly isBackground?: boolean;
  readonly corrections?: Corrections | undefined;
  /** Asked as it plays. Once it holds, the piece is cut there. */
  isStopped?(): boolean;
  /** An output that renders far ahead gives it a way to ask whether all of it has been heard. */
  onScheduled?(hasEnded: () => boolean): void;
  /** Only an output that needs the sound calls it. Pieces that give the same renderer are one stretch of sound. */
  renderer(): Renderer | Promise<Renderer>;
}

export function silence(seconds: Seconds): Piece {
  return { frames: Math.round(seconds * SAMPLE_RATE), seconds, isSilence: true, renderer: () => () => undefined };
}

/** Ready-made frames, each multiplied by `gain`. */
export function recording(samples: ArrayLike<number>, gain = 1): Piece {
  const renderer = (): Renderer => {
    let position = 0;
    return (block) => {
      for (let frame = 0; frame < block.length; frame++) block[frame] = (samples[position++] as number) * gain;
    };
  };
  return { frames: samples.length, seconds: samples.length / SAMPLE_RATE, hasUnscoredSound: true, renderer };
}

function scoreUntil(score: Score, seconds: Seconds): Score {
  const duration = timeAt(score.tempos, seconds);
  const isKept = ({ start }: Moment): boolean => start < seconds - 1e-6;
  const cut = (event: ScoreEvent): ScoreEvent =>
    isNoteEvent(event) && event.length > seconds - event.start
      ? { ...event, length: seconds - event.start, value: duration.minus(event.at) }
      : event;
  const lines = (): Line[] =>
    score.lines().map(({ events, signs = [], ...line }) => ({
      ...line,
      events: events.filter(isKept).map(cut),
      signs: signs.filter(isKept),
    }));
  const tempos = score.tempos.filter((tempo, index) => index === 0 || isKept(tempo));
  return { ...score, duration, tempos, meters: score.meters?.filter(isKept) ?? [], lines };
}

export function shortened(piece: Piece, frames: Frames, seconds: Seconds): Piece {
  return { ...piece, frames, seconds, isCut: true, score: piece.score && scoreUntil(piece.score, seconds) };
}

/** The highest level in either channel. */
export function peakOf(mid: Float32Array, side?: Float32Array): number {
  const simd = simdFor(mid.length);
  if (simd) return simd.peakOf(mid, side);
  let peak = 0;
  for (let frame = 0; frame < mid.length; frame++) {
    const level = Math.abs(mid[frame] as number) + (side ? Math.abs(side[frame] as number) : 0);
    if (level > peak) peak = level;
  }
  return Math.fround(peak);
}

/** Renders `frames` frames. The blocks share one array, so each is gone when the next is asked for. */
export function* blocksOf(
  render: Renderer,
  frames: Frames,
  buffer = newPlane(Math.min(BLOCK_FRAMES, frames)),
): Generator<Float32Array> {
  for (let done = 0; done < frames; done += buffer.length) {
    const block = buffer.subarray(0, frames - done).fill(0);
    render(block);
    yield block;
  }
}

/** The highest level in so many frames, which are rendered in `buffer`. */
export function peakOver(render: Renderer, frames: Frames, buffer: Float32Array): number {
  let peak = 0;
  for (const block of blocksOf(render, frames, buffer)) peak = Math.max(peak, peakOf(block));
  return peak;
}
