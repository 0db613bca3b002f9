import { shaped, type Voice } from "../mixer.js";
import type { Frames } from "../piece.js";

/** Straight lines. `sustain` is a level from 0 to 1. */
export interface Envelope {
  readonly attack: Frames;
  readonly decay: Frames;
  readonly sustain: number;
  readonly release: Frames;
}

/** A voice whose key is held for so many frames. */
export function enveloped(
  { start, frames, source }: Voice,
  held: Frames,
  { attack, decay, sustain, release }: Envelope,
): Voice {
  const whileHeld = (frame: Frames): number =>
    frame < attack ? frame / attack : frame < attack + decay ? 1 - ((1 - sustain) * (frame - attack)) / decay : sustain;
  const releasedFrom = whileHeld(held);
  const levelAt = (frame: Frames): number =>
    frame < held ? whileHeld(frame) : releasedFrom * (1 - (frame - held) / release);
  return { start, frames: Math.min(frames, held + release), source: shaped(source, levelAt, () => 0) };
}
