import type { Source } from "../mixer.js";
import type { Frames } from "../piece.js";
import { type Oscillator, simdFor } from "../simd/simd.js";
import { phaseStep } from "./wavetable.js";

const RETUNING_STEP: Frames = 64;

/** The level at frame n is `gain * exp(-fall * n) * (1 - exp(-rise * n))`, without the last factor if `rise` is 0. */
export interface ToneShape {
  readonly gain: number;
  readonly fall: number;
  readonly rise: number;
}

export const oscillator = (points: Float32Array, hertz: number): Oscillator => ({
  points,
  phase: 0,
  step: phaseStep(points, hertz),
});

/** Its next frame, rounded as a kernel does it. */
export function next(tone: Oscillator): number {
  const { points, phase } = tone;
  const index = phase | 0;
  const low = points[index] as number;
  tone.phase += tone.step;
  if (tone.phase >= points.length - 1) tone.phase -= points.length - 1;
  return Math.fround(low + Math.fround(Math.fround((points[index + 1] as number) - low) * Math.fround(phase - index)));
}

/** Left to shrink, a level would become denormal, which processors handle a hundred times slower. */
const decayed = (exponent: number): number => (exponent > 46 ? 0 : Math.exp(-exponent || 0));

/** The level is the difference of two decays, which shrink by the ratios `p` and `q` in each frame. */
export function decaying(tone: Oscillator, { gain, fall, rise }: ToneShape): Source {
  const p = decayed(fall);
  const q = decayed(fall + rise);
  let position = 0;
  return (block, at, count) => {
    let body = gain * decayed(fall * position);
    let onset = rise && gain * decayed((fall + rise) * position);
    position += count;
    const simd = simdFor(count + tone.points.length);
    if (simd) return simd.addDecayingTone(block.subarray(at, at + count), tone, body, p, onset, q);
    for (const end = at + count; at < end; at++, body *= p, onset *= q)
      block[at] = (block[at] as number) + Math.fround(next(tone) * Math.fround(body - onset));
  };
}

/** A tone that asks for its frequency again after every `RETUNING_STEP` frames. */
export function gliding(points: Float32Array, hertzAt: (frame: Frames) => number, shape: ToneShape): Source {
  const tone = oscillator(points, 0);
  const source = decaying(tone, shape);
  let position = 0;
  return (block, at, count) => {
    for (const end = at + count; at < end;) {
      if (position % RETUNING_STEP === 0) tone.step = phaseStep(points, hertzAt(position));
      const step = Math.min(end - at, RETUNING_STEP - (position % RETUNING_STEP));
      source(block, at, step);
      at += step;
      position += step;
    }
  };
}
