/** Music as data. Every output, from speakers to a MIDI file, takes a series of pieces. */
import {
  isNoteEvent,
  type Moment,
  type Passage,
  type Score,
  type ScoreEvent,
  type Seconds,
  type Track,
} from "../score/score.js";
import { timeAt } from "../score/tempo-map.js";

export type Frames = number;

export const SAMPLE_RATE = 44100;

/** How many frames are rendered at a time: small enough to stay in the processor's cache. */
export const BLOCK_FRAMES: Frames = 8192;

/** Adds the next `block.length` frames, between -1 and 1, to the block. */
export type Renderer = (block: Float32Array) => void;

/** One channel of sound, at its own rate. */
export interface Recording {
  readonly rate: number;
  readonly samples: Float32Array;
}

export interface Piece extends Passage {
  /** They may miss `seconds` by the rounding of every note. */
  readonly frames: Frames;
  /** Whether it only lets time pass. */
  readonly isSilence?: boolean;
  /** Starts from the beginning. Only an output that needs the sound calls it. */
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
  const tracks = (): Track[] =>
    score.tracks().map(({ name, events, marks = [] }) => ({
      name,
      events: events.filter(isKept).map(cut),
      marks: marks.filter(isKept),
    }));
  const tempos = score.tempos.filter((tempo, index) => index === 0 || isKept(tempo));
  return { ...score, duration, tempos, meters: score.meters?.filter(isKept) ?? [], tracks };
}

export function shortened(piece: Piece, frames: Frames, seconds: Seconds): Piece {
  return { ...piece, frames, seconds, score: piece.score && scoreUntil(piece.score, seconds) };
}

export function peakOf(blocks: Iterable<Float32Array>): number {
  let peak = 0;
  for (const block of blocks) {
    for (let frame = 0; frame < block.length; frame++) {
      const level = Math.abs(block[frame] as number);
      if (level > peak) peak = level;
    }
  }
  return peak;
}

/** Renders `frames` frames. The blocks share one array, so each is gone when the next is asked for. */
export function* blocksOf(render: Renderer, frames: Frames, size = BLOCK_FRAMES): Generator<Float32Array> {
  const buffer = new Float32Array(Math.min(size, frames));
  for (let done = 0; done < frames; done += size) {
    const block = buffer.subarray(0, Math.min(size, frames - done)).fill(0);
    render(block);
    yield block;
  }
}
