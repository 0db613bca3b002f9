/**
 * A sound at another rate or pitch, by a windowed sinc filter. The good libraries convert a whole file at once and
 * weigh megabytes; this renders in blocks and fits in a web page.
 */
import { replay, type Source, withSide } from "./mixer.js";
import { type Frames, type Piece, type Recording, type Renderer, SAMPLE_RATE } from "./piece.js";

const ZERO_CROSSINGS = 16;
const POINTS_PER_CROSSING = 512;
/** Going down in rate, the filter's slope must end before the new rate's limit folds it back into hearing. */
const MARGIN = 0.94;
/** A loop that is played faster than this holds nothing that can be heard. */
const FASTEST_LOOP = 256;

export type Loop = readonly [start: Frames, end: Frames];

let halfKernel: Float32Array | undefined;

function kernelPoint(point: number): number {
  const angle = (Math.PI * point) / POINTS_PER_CROSSING;
  const blackman = 0.42 + 0.5 * Math.cos(angle / ZERO_CROSSINGS) + 0.08 * Math.cos((2 * angle) / ZERO_CROSSINGS);
  return point === 0 ? 1 : (Math.sin(angle) / angle) * blackman;
}

/** `step` is how many of the sound's frames pass in one of ours. */
export function resampled(samples: Float32Array, step: number, gain: number, loop?: Loop): Source {
  if (step === 1 && !loop) return replay(samples, gain);
  if (loop && step > FASTEST_LOOP) return () => undefined;
  const kernel = (halfKernel ??= Float32Array.from({ length: ZERO_CROSSINGS * POINTS_PER_CROSSING + 2 }, (_, point) =>
    kernelPoint(point),
  ));
  const cutoff = step > 1 ? MARGIN / step : 1;
  const [reach, stride] = [ZERO_CROSSINGS / cutoff, cutoff * POINTS_PER_CROSSING];
  const [loopStart, loopEnd] = loop ?? [0, Infinity];
  const lastIndex = loop ? Infinity : samples.length - 1;
  let position = 0;
  return (block, at, count) => {
    let centre = position;
    for (let frame = at; frame < at + count; frame++) {
      let sum = 0;
      for (
        let index = Math.max(0, Math.ceil(centre - reach)), last = Math.min(lastIndex, centre + reach);
        index <= last;
        index++
      ) {
        const point = Math.abs(index - centre) * stride;
        const low = kernel[point | 0] as number;
        const sample = samples[
          index < loopEnd ? index : loopStart + ((index - loopEnd) % (loopEnd - loopStart))
        ] as number;
        sum += sample * (low + ((kernel[(point | 0) + 1] as number) - low) * (point - (point | 0)));
      }
      block[frame] = (block[frame] as number) + sum * cutoff * gain;
      for (centre += step; centre - reach >= loopEnd;) centre -= loopEnd - loopStart;
    }
    position = centre;
  };
}

export function soundPiece({ rate, samples, side }: Recording): Piece & { renderer(): Renderer } {
  const [seconds, step] = [samples.length / rate, rate / SAMPLE_RATE];
  const renderer = (): Renderer => {
    const source = withSide(resampled(samples, step, 1), side && resampled(side, step, 1));
    return (mid, other) => source(mid, 0, mid.length, other);
  };
  return { frames: Math.round(seconds * SAMPLE_RATE), seconds, hasUnscoredSound: true, renderer };
}
