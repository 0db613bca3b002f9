/** Tells an application of each note as it is heard. */
import { type Frames, SAMPLE_RATE } from "../audio/piece.js";
import type { Lane, Start } from "../outputs/stage/lane.js";
import type { HeardNote } from "../score/heard.js";

export const listeners = new Set<(note: HeardNote) => void>();

/** A timer that would be shorter is not worth setting. */
const EARLY_MILLISECONDS = 2;
/** A long wait is looked at this often, since the lane may have been stopped. */
const CHECKING_MILLISECONDS = 100;

/** The notes' times count from `start`. A listener gets them by the device's clock. */
export async function announce(notes: readonly HeardNote[], lane: Lane, start: Start): Promise<void> {
  const { device } = lane;
  for (const note of notes) {
    const frame = (): Frames => start() + note.time * SAMPLE_RATE;
    const left = (): number => 1000 * ((frame() - device.now) / SAMPLE_RATE + device.delay);
    while (!lane.isStopped && left() > EARLY_MILLISECONDS)
      await new Promise((resolve) => setTimeout(resolve, Math.min(CHECKING_MILLISECONDS, left())));
    if (lane.isStopped) return;
    const heard = { ...note, time: frame() / SAMPLE_RATE };
    // One that throws is reported as any handler is, and does not keep the others from their notes.
    for (const listener of listeners) queueMicrotask(() => listener(heard));
  }
}
