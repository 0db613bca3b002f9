import { type Frames, SAMPLE_RATE } from "../piece.js";
import { CONTROL_STEP } from "../synthesis/parameter.js";
import { between } from "./delay-lines.js";

const FADE: Frames = 0.03 * SAMPLE_RATE;
/** The part of the way to a new delay that one frame goes. */
const GLIDING = 1 / 128;

/**
 * Where a delay line is read. A delay that moves slowly glides, and bends the pitch as a tape does. One that moves
 * faster than the sound itself would chirp, so the tap then fades from the old place to the new.
 */
export class Tap {
  private wanted = NaN;
  private delay = NaN;
  private speed = 0;
  /** What it has still to jump, once the present fade is over. */
  private jump = 0;
  private former = 0;
  private fading: Frames = 0;

  constructor(
    private readonly shortest: Frames,
    private readonly longest: Frames,
  ) {}

  /** Goes on to the frame with this number. `wanted` must not have been smoothed, or a jump would not show. */
  move(frame: Frames, wanted: number): void {
    if (Number.isNaN(this.wanted)) this.wanted = this.delay = wanted;
    if (frame % CONTROL_STEP === 0) this.aim(wanted);
    if (this.fading > 0) this.fading--;
    if (this.speed === 0) return;
    this.delay = this.within(this.delay + this.speed);
    this.former = this.within(this.former + this.speed);
  }

  read(ring: Float32Array, mask: number, place: number): number {
    const heard = between(ring, mask, place, this.delay);
    if (this.fading === 0) return heard;
    const left = this.fading / FADE;
    return heard + (between(ring, mask, place, this.former) - heard) * left * left * (3 - 2 * left);
  }

  private aim(wanted: number): void {
    if (Math.abs(wanted - this.wanted) > CONTROL_STEP) this.jump += wanted - this.wanted;
    this.wanted = wanted;
    if (this.jump !== 0 && this.fading === 0) {
      this.former = this.delay;
      this.delay = wanted;
      this.jump = 0;
      this.fading = FADE;
    }
    const way = wanted - this.jump - this.delay;
    this.speed = Math.abs(way) < 1e-6 ? 0 : way * GLIDING;
  }

  private within(delay: number): number {
    return Math.max(this.shortest, Math.min(this.longest, delay));
  }
}
