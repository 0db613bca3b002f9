/** A setting that may move while sound is rendered. */
import { getOrInsert } from "../../core/maps.js";
import type { Seconds } from "../../score/score.js";
import { type Frames, SAMPLE_RATE } from "../piece.js";
import { simdFor } from "../simd/simd.js";

/** A number for each moment. Moments are asked for in order, and it may remember the earlier ones. */
export type Reader = (time: number, seconds: Seconds) => number;

/** Whoever follows one that moves starts a reader of their own. */
export type Control = number | { start(): Reader };

/** The frames that are being rendered. */
export interface Stretch {
  readonly frame: Frames;
  readonly length: Frames;
  /** The time by which controls move: for a track, in cycles. */
  readonly timeAt: (frame: Frames) => number;
  /** The same for all stretches of one rendering. */
  readonly followers: WeakMap<Parameter, Follower>;
}

/** A control is read on every frame that this divides, however the sound is cut into blocks. */
export const CONTROL_STEP: Frames = 32;
/** The part of the way to a new value that one step goes. A jump becomes a slope of a few milliseconds. */
const FOLLOWING = 0.25;

export class Parameter {
  /** Off for an effect that has its own way to deal with a jump. */
  isSmoothed = true;
  /** For what is heard in ratios, and is never 0: the most that one step multiplies or divides it by. */
  largestRatio: number | undefined;

  constructor(
    public control: Control,
    readonly min: number,
    readonly max: number,
  ) {}

  followerIn({ followers }: Stretch): Follower {
    return getOrInsert(followers, this, () => new Follower(this));
  }

  /** Its value in each frame. Tracks that share it may ask for the same stretch again. */
  curve(stretch: Stretch): Float32Array {
    return this.followerIn(stretch).curve(stretch);
  }
}

/** Where a parameter has got to in one rendering. */
export class Follower {
  private room = new Float32Array(0);
  private values = this.room;
  private filledAt: Frames = -1;
  /** Whether all of the room holds the value that it has come to rest at. */
  private isAtRest = false;
  private from = NaN;
  private to = NaN;
  private reading: { readonly control: Control; readonly read: Reader } | undefined;

  constructor(private readonly parameter: Parameter) {}

  /** What the control says now, before any limit or smoothing. */
  read(time: number, seconds: Seconds): number {
    const { control } = this.parameter;
    if (typeof control === "number") return control;
    if (this.reading?.control !== control) this.reading = { control, read: control.start() };
    return this.reading.read(time, seconds);
  }

  /** Whether it has had this value all through the latest stretch. */
  restsAt(value: number): boolean {
    return this.isAtRest && this.to === value;
  }

  curve(stretch: Stretch): Float32Array {
    const { frame, length } = stretch;
    if (frame === this.filledAt) return this.values;
    this.filledAt = frame;
    if (this.room.length < length) {
      this.room = new Float32Array(length);
      this.isAtRest = false;
    }
    const values = (this.values = this.room.subarray(0, length));
    const wasAtRest = this.isAtRest;
    this.isAtRest = this.parameter.control === this.from && this.from === this.to;
    if (this.isAtRest && !wasAtRest) this.room.fill(this.to);
    if (this.isAtRest) return values;
    for (let at = 0; at < length;) {
      const passed = (frame + at) % CONTROL_STEP;
      if (passed === 0 || Number.isNaN(this.to)) this.aim(stretch, frame + at);
      const { from } = this;
      const slope = (this.to - from) / CONTROL_STEP;
      for (let step = passed; step < CONTROL_STEP && at < length; step++) values[at++] = from + slope * step;
    }
    return values;
  }

  private aim(stretch: Stretch, frame: Frames): void {
    const { min, max, isSmoothed, largestRatio } = this.parameter;
    const wanted = this.read(stretch.timeAt(frame), frame / SAMPLE_RATE);
    const target = Math.max(min, Math.min(max, wanted || 0));
    this.from = Number.isNaN(this.to) ? target : this.to;
    const arrives = !isSmoothed || Math.abs(target - this.from) < 1e-7;
    this.to = arrives ? target : this.from + (target - this.from) * FOLLOWING;
    if (largestRatio) this.to = Math.max(this.from / largestRatio, Math.min(this.from * largestRatio, this.to));
  }
}

/** Scales by a gain, and then each channel by the pan, from -1 for left to 1 for right. */
export function place(mid: Float32Array, side: Float32Array, gains: Float32Array, pans: Float32Array): void {
  const simd = simdFor(mid.length);
  if (simd) return simd.place(mid, side, gains, pans);
  for (let frame = 0; frame < mid.length; frame++) {
    const pan = pans[frame] as number;
    const half = (gains[frame] as number) / 2;
    const left = ((mid[frame] as number) + (side[frame] as number)) * Math.min(1, 1 - pan);
    const right = ((mid[frame] as number) - (side[frame] as number)) * Math.min(1, 1 + pan);
    mid[frame] = (left + right) * half;
    side[frame] = (left - right) * half;
  }
}
