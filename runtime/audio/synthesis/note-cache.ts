/** Most music repeats its notes, and adding up a rendered note is several times cheaper than rendering it. */
import { replay, type Source } from "../mixer.js";
import type { Frames } from "../piece.js";

const KEPT_FRAMES: Frames = 8_000_000;
const LONGEST_NOTE: Frames = KEPT_FRAMES / 16;
const KEPT_KEYS = 20_000;

/** A note is kept only when it comes a second time, so music that never repeats pays nothing. */
const notes = new Map<string, Float32Array | undefined>();
let keptFrames: Frames = 0;
let missedFrames: Frames = 0;

function makeRoom(frames: Frames): boolean {
  if (keptFrames + frames <= KEPT_FRAMES) return true;
  // Dropping one note for the next would keep nothing for long. All go once they have proved the wrong ones.
  missedFrames += frames;
  if (missedFrames > 50 * KEPT_FRAMES) forget();
  return false;
}

function forget(): void {
  notes.clear();
  keptFrames = missedFrames = 0;
}

/** The sound of `create(1)`, times the gain. `key` must tell it from all other sounds of this length. */
export function cachedNote(key: string, frames: Frames, gain: number, create: (gain: number) => Source): Source {
  const fullKey = `${frames} ${key}`;
  let samples = notes.get(fullKey);
  if (samples) return replay(samples, gain);
  if (notes.size >= KEPT_KEYS) forget();
  if (notes.has(fullKey) && frames <= LONGEST_NOTE && makeRoom(frames)) {
    keptFrames += frames;
    create(1)((samples = new Float32Array(frames)), 0, frames);
  }
  notes.set(fullKey, samples);
  return samples ? replay(samples, gain) : create(gain);
}
