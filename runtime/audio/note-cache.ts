/** Most music repeats its notes, and adding up a rendered note is several times cheaper than rendering it. */
import { replay, type Source } from "./mixer.js";
import type { Frames } from "./piece.js";

const KEPT_FRAMES: Frames = 6_000_000;
const LONGEST_NOTE: Frames = KEPT_FRAMES / 16;

/** In the order last used. */
const notes = new Map<string, Float32Array>();
let keptFrames: Frames = 0;

/** The sound of `create(1)`, times the gain. `key` must tell it from all other sounds of this length. */
export function cachedNote(key: string, frames: Frames, gain: number, create: (gain: number) => Source): Source {
  if (frames > LONGEST_NOTE) return create(gain);
  const fullKey = `${frames} ${key}`;
  let samples = notes.get(fullKey);
  notes.delete(fullKey);
  if (!samples) {
    keptFrames += frames;
    for (const [oldest, { length }] of notes) {
      if (keptFrames <= KEPT_FRAMES && notes.size < 10_000) break;
      notes.delete(oldest);
      keptFrames -= length;
    }
    create(1)((samples = new Float32Array(frames)), 0, frames);
  }
  notes.set(fullKey, samples);
  return replay(samples, gain);
}
