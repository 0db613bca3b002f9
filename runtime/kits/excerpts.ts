/** Parts of samples, forwards or backwards. */
import { idOf } from "../audio/pages.js";
import type { Frames } from "../audio/piece.js";

/** 32 MB. */
const KEPT_FRAMES = 2 ** 23;

const kept = new Map<string, Float32Array>();
let keptFrames = 0;

/** `begin` and `end` go from 0 to 1. Each cut gets a fade, and so does the attack that ends a reversed sample. */
export function excerptOf(
  samples: Float32Array,
  begin: number,
  end: number,
  isReversed: boolean,
  fade: Frames,
): Float32Array {
  if (begin === 0 && end === 1 && !isReversed) return samples;
  const key = [idOf(samples), begin, end, isReversed, fade].join();
  const known = kept.get(key);
  if (known) return known;
  const part = samples.slice(Math.round(begin * samples.length), Math.round(end * samples.length));
  for (let frame = 0; frame < Math.min(fade, part.length); frame++) {
    const last = part.length - 1 - frame;
    if (begin > 0 || isReversed) part[frame] = ((part[frame] as number) * frame) / fade;
    if (end < 1 || isReversed) part[last] = ((part[last] as number) * frame) / fade;
  }
  if ((keptFrames += part.length + 1000) > KEPT_FRAMES) {
    kept.clear();
    keptFrames = part.length;
  }
  kept.set(key, isReversed ? part.reverse() : part);
  return part;
}
