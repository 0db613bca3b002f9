/**
 * Keeps both channels within ±1. It turns down just ahead of a peak, and so keeps the latest frames until it has seen
 * what follows them. Sound that needs no limiting passes bit for bit.
 */
import { type Block, type Frames, peakOf, SAMPLE_RATE } from "../piece.js";
import { newPlane } from "../simd/simd.js";

/** Five milliseconds. */
export const LOOK_AHEAD: Frames = 220;
/** A sum that rounding has pushed past 1 still fits 16 bits. */
const TOLERATED = 1.00001;
const CEILING = 0.995;
/** Longer than a period of the lowest bass, whose shape is then kept. */
const HOLD: Frames = 0.03 * SAMPLE_RATE;
const RECOVERY = 1 / (0.08 * SAMPLE_RATE);

export class Limiter {
  private readonly mid: Float32Array;
  private readonly side: Float32Array;
  private readonly allowed: Float64Array;
  private isStereo = false;
  /** The frames in the buffers, of which the first `taken` have been handed out. */
  private filled: Frames = 0;
  private taken: Frames = 0;
  private gain = 1;
  private held: Frames = 0;

  constructor(blockFrames: Frames) {
    const length = LOOK_AHEAD + blockFrames;
    this.mid = newPlane(length);
    this.side = newPlane(length);
    this.allowed = new Float64Array(length);
  }

  /** Silent room for the next frames, at most a block. */
  next(count: Frames, isStereo: boolean): Block {
    const { taken, filled } = this;
    const start = filled - taken;
    const room = (plane: Float32Array): Float32Array =>
      plane
        .copyWithin(0, taken, filled)
        .subarray(start, start + count)
        .fill(0);
    this.taken = 0;
    this.filled = start + count;
    this.isStereo = isStereo;
    return { mid: room(this.mid), side: isStereo ? room(this.side) : undefined };
  }

  /** The frames that are ready. With `isEnd` that is all, as if silence followed. They last until `next`. */
  take(isEnd: boolean): Block {
    const count = (this.taken = isEnd ? this.filled : Math.max(0, this.filled - LOOK_AHEAD));
    if (this.gain < 1 || this.isTooLoud()) this.limit(count);
    return { mid: this.mid.subarray(0, count), side: this.isStereo ? this.side.subarray(0, count) : undefined };
  }

  private isTooLoud(): boolean {
    const { mid, side, filled, isStereo } = this;
    return peakOf(mid.subarray(0, filled), isStereo ? side.subarray(0, filled) : undefined) > TOLERATED;
  }

  private limit(count: Frames): void {
    const { mid, side, allowed } = this;
    for (let frame = this.filled - 1, ahead = 1; frame >= 0; frame--) {
      const peak = Math.abs(mid[frame] as number) + Math.abs(side[frame] as number);
      allowed[frame] = ahead = Math.min(peak > TOLERATED ? CEILING / peak : 1, ahead + 1 / LOOK_AHEAD);
    }
    let { gain, held } = this;
    for (let frame = 0; frame < count; frame++) {
      const most = allowed[frame] as number;
      // Aiming a little above 1 makes it arrive.
      if (held > 0) held--;
      else gain += (1.001 - gain) * RECOVERY;
      if (most <= gain) {
        gain = most;
        held = most < 1 ? HOLD : 0;
      }
      mid[frame] = (mid[frame] as number) * gain;
      side[frame] = (side[frame] as number) * gain;
    }
    this.gain = gain;
    this.held = held;
  }
}
