import type { Source } from "../mixer.js";
import { type Pages, reader } from "../pages.js";
import type { Frames } from "../piece.js";
import { type Oscillator, type Parabola, simdFor } from "../simd/simd.js";
import { next } from "./tone.js";

/** Straight lines. `sustain` is a level from 0 to 1. */
export interface Envelope {
  readonly attack: Frames;
  readonly decay: Frames;
  readonly sustain: number;
  readonly release: Frames;
}

/** A part of an envelope, from where those before it end. Its x counts from `origin`, which is a whole number. */
export interface Curve extends Parabola {
  readonly end: Frames;
  readonly origin: Frames;
}

/** Adds the next frames of a sound to all of the block. The first has the parabola's level at `x`. */
export type Shapeable = (block: Float32Array, x: Frames, parabola: Parabola) => void;

const line = (origin: Frames, end: Frames, base: number, slope = 0): Curve => ({ end, origin, base, slope, bend: 0 });

export const FLAT: readonly Curve[] = [line(0, Infinity, 1)];

/** For a key that is held for so many frames. */
export function curvesOf({ attack, decay, sustain, release }: Envelope, held: Frames): Curve[] {
  const rise = 1 / attack;
  const fall = (sustain - 1) / decay;
  const level = held < attack ? held * rise : held < attack + decay ? 1 + (held - attack) * fall : sustain;
  return [
    line(0, Math.min(held, attack), 0, rise),
    line(attack, Math.min(held, attack + decay), 1, fall),
    line(0, held, sustain),
    line(held, held + release, level, -level / release),
  ];
}

const { fround } = Math;

/** Rounded as a kernel does it. */
const levelAt = (x: Frames, { base, slope, bend }: Parabola): number =>
  fround(base + fround(fround(slope + fround(bend * fround(x))) * fround(x)));

export function addCurved(block: Float32Array, samples: Float32Array, x: Frames, parabola: Parabola): void {
  const simd = simdFor(block.length);
  if (simd) return simd.addCurved(block, samples, x, parabola);
  for (let frame = 0; frame < block.length; frame++)
    block[frame] = (block[frame] as number) + fround((samples[frame] as number) * levelAt(x + frame, parabola));
}

export function shapeablePages(pages: Pages): Shapeable {
  const read = reader(pages);
  return (block, x, parabola) =>
    read(block.length, (samples, at) => addCurved(block.subarray(at, at + samples.length), samples, x + at, parabola));
}

export function shapeableTone(tone: Oscillator): Shapeable {
  return (block, x, parabola) => {
    const simd = simdFor(block.length + tone.points.length);
    if (simd) return simd.addCurvedTone(block, tone, x, parabola);
    for (let frame = 0; frame < block.length; frame++)
      block[frame] = (block[frame] as number) + fround(next(tone) * levelAt(x + frame, parabola));
  };
}

/** The sound under these curves, times the gain. */
export function shaped(sound: Shapeable, curves: readonly Curve[], gain: number): Source {
  let position = 0;
  return (block, at, count) => {
    const last = position + count;
    for (const { end, origin, base, slope, bend } of curves) {
      const step = Math.min(last, end) - position;
      if (step <= 0) continue;
      const parabola = { base: fround(gain * base), slope: fround(gain * slope), bend: fround(gain * bend) };
      sound(block.subarray(at, (at += step)), position - origin, parabola);
      position += step;
    }
  };
}
