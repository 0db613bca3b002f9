/** Music as data. Every output, from speakers to a MIDI file, takes a series of pieces. */
import type { MidiKey } from "../core/spelling.js";

export type Frames = number;
export type Seconds = number;

export const SAMPLE_RATE = 44100;

/** How many frames are rendered at a time: small enough to stay in the processor's cache. */
export const BLOCK_FRAMES: Frames = 8192;

export interface NoteEvent {
  readonly start: Seconds;
  readonly length: Seconds;
  readonly key: MidiKey;
  /** From 1 to 127. */
  readonly velocity: number;
  /** From 1 to 16. */
  readonly channel: number;
}

export interface ProgramChange {
  readonly start: Seconds;
  readonly channel: number;
  readonly program: number;
}

/** Only a MIDI file that is played has these. A bend goes from -8192 to 8191. */
export type ControlChange = { readonly start: Seconds; readonly channel: number } & (
  { readonly controller: number; readonly value: number } | { readonly bend: number }
);

export type ScoreEvent = NoteEvent | ProgramChange | ControlChange;

export const isNoteEvent = (event: ScoreEvent): event is NoteEvent => "key" in event;

export interface Score {
  /** Quarter notes a minute. */
  readonly bpm: number;
  /** Ticks in a quarter note, where the dialect prescribes them. */
  readonly division?: number;
  /** One for each voice. */
  tracks(): readonly (readonly ScoreEvent[])[];
}

/** Adds the next `block.length` frames, between -1 and 1, to the block. */
export type Renderer = (block: Float32Array) => void;

export interface Piece {
  readonly frames: Frames;
  /** The exact length, which `frames` may miss by the rounding of every note. */
  readonly seconds: Seconds;
  readonly score?: Score | undefined;
  /** Whether some of the sound, such as an audio file, is not in the score. */
  readonly hasUnscoredSound?: boolean;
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

export function shortened(piece: Piece, frames: Frames, seconds: Seconds): Piece {
  const { score } = piece;
  const cut = (event: ScoreEvent): ScoreEvent =>
    "length" in event ? { ...event, length: Math.min(event.length, seconds - event.start) } : event;
  const tracks = (): ScoreEvent[][] =>
    (score?.tracks() ?? []).map((track) => track.filter(({ start }) => start < seconds - 1e-6).map(cut));
  return { ...piece, frames, seconds, score: score && { ...score, tracks } };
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
