/**
 * A sound at our sample rate, by a windowed sinc filter. The good libraries convert a whole file at
 * once and weigh megabytes; this renders in blocks and fits in a web page.
 */
import { type Piece, recording, type Recording, type Renderer, SAMPLE_RATE } from "./piece.js";

const ZERO_CROSSINGS = 16;
const POINTS_PER_CROSSING = 512;

function halfKernel(): Float32Array {
  return Float32Array.from({ length: ZERO_CROSSINGS * POINTS_PER_CROSSING + 2 }, (_, point) => {
    const angle = (Math.PI * point) / POINTS_PER_CROSSING;
    const blackman = 0.42 + 0.5 * Math.cos(angle / ZERO_CROSSINGS) + 0.08 * Math.cos((2 * angle) / ZERO_CROSSINGS);
    return point === 0 ? 1 : (Math.sin(angle) / angle) * blackman;
  });
}

function resampler({ samples, rate }: Recording): Renderer {
  const kernel = halfKernel();
  // Going down in rate, the filter widens so as to remove what the new rate cannot hold.
  const cutoff = Math.min(1, SAMPLE_RATE / rate);
  const reach = ZERO_CROSSINGS / cutoff;
  let position = 0;
  return (block) => {
    for (let frame = 0; frame < block.length; frame++) {
      const centre = (position++ * rate) / SAMPLE_RATE;
      const last = Math.min(samples.length - 1, centre + reach);
      let sum = 0;
      for (let index = Math.max(0, Math.ceil(centre - reach)); index <= last; index++) {
        const point = Math.abs(index - centre) * cutoff * POINTS_PER_CROSSING;
        const low = kernel[point | 0] as number;
        sum += (samples[index] as number) * (low + ((kernel[(point | 0) + 1] as number) - low) * (point - (point | 0)));
      }
      block[frame] = sum * cutoff;
    }
  };
}

export function soundPiece(sound: Recording): Piece {
  if (sound.rate === SAMPLE_RATE) return recording(sound.samples);
  const seconds = sound.samples.length / sound.rate;
  const frames = Math.round(seconds * SAMPLE_RATE);
  return { frames, seconds, hasUnscoredSound: true, renderer: () => resampler(sound) };
}
