/** The busiest loops have a SIMD version in WebAssembly. An output that wants speed loads those, and a page goes without. */

/** A place in a wavetable, and how far it moves in each frame. */
export interface Oscillator {
  readonly points: Float32Array;
  phase: number;
  step: number;
}

/** The level `base + slope * x + bend * x²`. */
export interface Parabola {
  readonly base: number;
  readonly slope: number;
  readonly bend: number;
}

/** A filter's weights at each of `phases + 1` even places from one frame to the next, in rows of `taps`. */
export interface Polyphase {
  readonly weights: Float32Array;
  readonly phases: number;
  readonly taps: number;
}

/** The state of a reverb. */
export interface Room {
  readonly ring: Float32Array;
  /** For each line, the places at which it is written, and read for the left and for the right. The echoes come first. */
  readonly lines: Int32Array;
  /** For each echo, its last left and right frame. */
  readonly damped: Float64Array;
}

export type RoomCurves = readonly [sizes: Float32Array, damps: Float32Array, widths: Float32Array, mixes: Float32Array];

/** Each loop is explained at its plain form. */
export interface Simd {
  /** Silence that the kernels work on where it is, as long as they have room. */
  plane(length: number): Float32Array | undefined;
  addScaled(block: Float32Array, samples: Float32Array, gain: number): void;
  addTimes(block: Float32Array, samples: Float32Array, gains: Float32Array): void;
  addCurved(block: Float32Array, samples: Float32Array, x: number, parabola: Parabola): void;
  addCurvedTone(block: Float32Array, tone: Oscillator, x: number, parabola: Parabola): void;
  addDecayingTone(block: Float32Array, tone: Oscillator, body: number, p: number, onset: number, q: number): void;
  peakOf(mid: Float32Array, side: Float32Array | undefined): number;
  toPcm(pcm: Int16Array, mid: Float32Array, side: Float32Array | undefined, fullScale: number): void;
  place(mid: Float32Array, side: Float32Array, gains: Float32Array, pans: Float32Array): void;
  reverberate(mid: Float32Array, side: Float32Array, curves: RoomCurves, head: number, room: Room): void;
  convolve(output: Float32Array, input: Float32Array, start: number, step: number, filter: Polyphase): void;
}

/** The longest array that a kernel takes. */
export const SIMD_FRAMES = 65536;

let loaded: Simd | undefined;

export function useSimd(kernels: Simd | undefined): void {
  loaded = kernels;
}

/** For a block that many sounds are added to. */
export const newPlane = (length: number): Float32Array => loaded?.plane(length) ?? new Float32Array(length);

/** The kernels, if they are loaded and can take an array of this length. */
export const simdFor = (length: number): Simd | undefined => (length <= SIMD_FRAMES ? loaded : undefined);
