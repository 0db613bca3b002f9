/**
 * A sound at another rate or pitch, by a windowed sinc filter. The good libraries convert a whole file at once and
 * weigh megabytes; this renders in pages and fits in a web page.
 */
import { addScaled, type Source, withSide } from "./mixer.js";
import { type Fill, freshPages, PAGE_FRAMES, type Pages, reader } from "./pages.js";
import { type Frames, type Piece, type Recording, type Renderer, SAMPLE_RATE } from "./piece.js";
import { type Polyphase, SIMD_FRAMES, simdFor } from "./simd/simd.js";

const ZERO_CROSSINGS = 16;
const POINTS_PER_CROSSING = 512;
const PHASES_PER_CROSSING = 256;
/** Going down in rate, the filter's slope must end before the new rate's limit folds it back into hearing. */
const MARGIN = 0.94;
/** A loop that is played faster than this holds nothing that can be heard. */
const FASTEST_LOOP = 256;
/** Nor does any sound beyond this. */
const FASTEST = 8192;

/** 2 MB. */
const KEPT_FILTERS = 64;

export type Loop = readonly [start: Frames, end: Frames];

let halfKernel: Float64Array | undefined;
const filters = new Map<number, Polyphase>();

function kernelPoint(point: number): number {
  const angle = (Math.PI * point) / POINTS_PER_CROSSING;
  const blackman = 0.42 + 0.5 * Math.cos(angle / ZERO_CROSSINGS) + 0.08 * Math.cos((2 * angle) / ZERO_CROSSINGS);
  return point === 0 ? 1 : (Math.sin(angle) / angle) * blackman;
}

/** The centre of its first row is the last tap of the first half. */
function designed(cutoff: number): Polyphase {
  const kernel = (halfKernel ??= new Float64Array(ZERO_CROSSINGS * POINTS_PER_CROSSING + 1).map((_, point) =>
    kernelPoint(point),
  ));
  const taps = 8 * Math.ceil(ZERO_CROSSINGS / cutoff / 4);
  const phases = Math.ceil(cutoff * PHASES_PER_CROSSING);
  const weights = new Float32Array((phases + 1) * taps);
  const stride = cutoff * POINTS_PER_CROSSING;
  // The later rows mirror the earlier.
  for (let phase = 0, at = 0; phase <= phases / 2; phase++) {
    const centre = taps / 2 - 1 + phase / phases;
    for (let tap = 0; tap < taps; tap++, at++) {
      const point = Math.abs(tap - centre) * stride;
      if (point >= kernel.length - 1) continue;
      const low = kernel[point | 0] as number;
      const weight = low + ((kernel[(point | 0) + 1] as number) - low) * (point - (point | 0));
      weights[at] = weights[weights.length - 1 - at] = cutoff * weight;
    }
  }
  return { weights, phases, taps };
}

function filterFor(cutoff: number): Polyphase {
  if (filters.size > KEPT_FILTERS) filters.clear();
  const filter = filters.get(cutoff) ?? designed(cutoff);
  filters.set(cutoff, filter);
  return filter;
}

/** To what the kernel can count. */
const onGrid = (frames: number): number => Math.floor(frames * 2 ** 32) / 2 ** 32;

/** Sets each frame to the filtered input, which it reads from `start` on, and `step` further each time. */
function convolve(output: Float32Array, input: Float32Array, start: number, step: number, filter: Polyphase): void {
  const { weights, phases, taps } = filter;
  const simd = simdFor(Math.max(input.length, weights.length));
  if (simd) return simd.convolve(output, input, start, step, filter);
  // Summed and rounded as the kernel does it.
  const { fround } = Math;
  const sums = new Float32Array(8);
  for (let frame = 0; frame < output.length; frame++) {
    const position = start + frame * step;
    const first = position | 0;
    const phase = (position - first) * phases;
    const row = (phase | 0) * taps;
    const part = fround(phase - (phase | 0));
    sums.fill(0);
    for (let tap = 0; tap < taps; tap++) {
      const near = weights[row + tap] as number;
      const weight = fround(near + fround(fround((weights[row + taps + tap] as number) - near) * part));
      sums[tap & 7] = (sums[tap & 7] as number) + fround((input[first + tap] as number) * weight);
    }
    let sum = 0;
    for (let lane = 0; lane < 4; lane++) sum += fround((sums[lane] as number) + (sums[lane + 4] as number));
    output[frame] = sum;
  }
}

let room = new Float32Array(0);

/** So many frames from `first` on, with the loop written out and silence all around. The next call overwrites them. */
function excerpt(samples: Float32Array, first: Frames, count: Frames, loop: Loop | undefined): Float32Array {
  if (room.length < count) room = new Float32Array(count);
  const frames = room.subarray(0, count).fill(0);
  const [start, end] = loop ?? [0, samples.length];
  for (let at = Math.max(0, -first); at < count && (loop || first + at < end);) {
    const index = first + at < end ? first + at : start + ((first + at - end) % (end - start));
    const length = Math.min(count - at, end - index);
    frames.set(samples.subarray(index, index + length), at);
    at += length;
  }
  return frames;
}

/** `step` is how many of the sound's frames pass in one of ours. */
export function resampler(samples: Float32Array, step: number, loop?: Loop): Fill {
  if (step > (loop ? FASTEST_LOOP : FASTEST)) return (page) => page.fill(0);
  // So much that the input for it fits a kernel.
  const part = Math.floor(SIMD_FRAMES / 2 / step);
  return (page, from) => {
    const filter = filterFor(step > 1 ? MARGIN / step : 1);
    for (let at = 0; at < page.length; at += part) {
      const output = page.subarray(at, at + part);
      const centre = (from + at) * step;
      const first = Math.floor(centre) + 1 - filter.taps / 2;
      if (!loop && first >= samples.length) return void page.fill(0, at);
      const input = excerpt(samples, first, Math.ceil(output.length * step) + filter.taps + 1, loop);
      convolve(output, input, onGrid(centre % 1), onGrid(step), filter);
    }
  };
}

/** A sound as it is. Its last page may be short. */
export const pagesOf =
  (samples: Float32Array): Pages =>
  (index) =>
    samples.subarray(index * PAGE_FRAMES, (index + 1) * PAGE_FRAMES);

export function soundPiece({ rate, samples, side }: Recording): Piece & { renderer(): Renderer } {
  const seconds = samples.length / rate;
  const step = rate / SAMPLE_RATE;
  const played = (plane: Float32Array): Source => {
    const read = reader(step === 1 ? pagesOf(plane) : freshPages(resampler(plane, step)));
    return (block, at, count) =>
      read(count, (own, passed) => addScaled(block.subarray(at + passed, at + passed + own.length), own, 1));
  };
  const renderer = (): Renderer => {
    const source = withSide(played(samples), side && played(side));
    return (mid, other) => source(mid, 0, mid.length, other);
  };
  return { frames: Math.round(seconds * SAMPLE_RATE), seconds, hasUnscoredSound: true, renderer };
}
