const LONGEST_TIMER = 2 ** 31 - 1;
const CHECKING_MILLISECONDS = 50;

/**
 * A run's time, in milliseconds. The speakers or Web Audio say how far the music is ahead of the listener. Files never
 * move the clock, and never wait for it.
 */
export class Clock {
  /** When all that has been played will have been heard, by `performance.now()`. */
  heardAt = 0;

  /** `checkpoint` may end a wait by throwing. */
  constructor(private readonly checkpoint?: () => void) {}

  /** How much has been played and not yet heard. */
  get lead(): number {
    return Math.max(0, this.heardAt - performance.now());
  }

  set lead(milliseconds: number) {
    this.heardAt = performance.now() + milliseconds;
  }

  async wait(milliseconds: number): Promise<void> {
    const end = performance.now() + milliseconds;
    const longest = this.checkpoint ? CHECKING_MILLISECONDS : LONGEST_TIMER;
    this.checkpoint?.();
    for (let left = milliseconds; left > 0; left = left > longest ? end - performance.now() : 0) {
      await new Promise((resolve) => setTimeout(resolve, Math.min(left, longest)));
      this.checkpoint?.();
    }
  }
}
