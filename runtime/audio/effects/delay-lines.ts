/**
 * All the delay lines of an effect lie one behind the other on one ring, which turns by a place in each frame. So a
 * line has no state: it is written at `head + start`, and what went in n frames ago is n places further on.
 */
import type { Frames } from "../piece.js";

/** Added to what feeds back. Values would otherwise shrink until they are denormal, which is many times slower. */
export const FLOOR = 1e-20;

export interface Line {
  readonly start: number;
  readonly length: Frames;
}

export class Layout {
  private size = 0;

  line(length: Frames): Line {
    const start = this.size;
    // Reading between two frames goes one further.
    this.size += length + 2;
    return { start, length };
  }

  /** Its length is a power of two, so that a mask wraps a place. */
  ring(channels = 1): Float32Array {
    return new Float32Array(channels * 2 ** Math.ceil(Math.log2(this.size)));
  }
}

/** What the ring holds so many frames, and a part of one, beyond a place. */
export function between(ring: Float32Array, mask: number, place: number, delay: number): number {
  const whole = delay | 0;
  const nearer = ring[(place + whole) & mask] as number;
  return nearer + ((ring[(place + whole + 1) & mask] as number) - nearer) * (delay - whole);
}
