import type { Frames } from "../piece.js";

/** Added to what feeds back. Values would otherwise shrink until they are denormal, which is many times slower. */
export const FLOOR = 1e-20;

export class DelayLine {
  private readonly samples: Float32Array;
  private readonly mask: number;
  private head = 0;

  constructor(readonly length: Frames) {
    this.samples = new Float32Array(2 ** Math.ceil(Math.log2(length + 2)));
    this.mask = this.samples.length - 1;
  }

  /** What was written so many frames before the next write. */
  at(delay: Frames): number {
    return this.samples[(this.head - delay) & this.mask] as number;
  }

  /** The same between two frames. */
  between(delay: number): number {
    const whole = delay | 0;
    const nearer = this.at(whole);
    return nearer + (this.at(whole + 1) - nearer) * (delay - whole);
  }

  write(sample: number): void {
    this.samples[this.head] = sample;
    this.head = (this.head + 1) & this.mask;
  }

  /** Writes, and gives what falls out at the far end. */
  pass(sample: number): number {
    const oldest = this.at(this.length);
    this.write(sample);
    return oldest;
  }

  /** As an all-pass filter, which smears a sound in time and leaves its spectrum. */
  diffuse(sample: number, gain: number, delayed = this.at(this.length)): number {
    const fed = sample - gain * delayed;
    this.write(fed);
    return delayed + gain * fed;
  }
}
