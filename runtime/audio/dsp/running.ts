/** Runs the classes that `dsp` blocks compile to, as effects, voices and signals. */
import { scramble } from "../../core/hashing.js";
import type { Processor } from "../mixing/strip.js";
import { type Frames, SAMPLE_RATE } from "../piece.js";
import { CONTROL_STEP, Follower, type Parameter, type Reader, type Stretch } from "../synthesis/parameter.js";

/** A number that decays for long enough becomes denormal, which is many times slower. */
export const flush = (value: number): number => (Math.abs(value) < 1e-20 ? 0 : value);

/** The place in a buffer. */
export function wrap(index: number, length: number): number {
  const whole = Math.floor(index);
  return (whole - length * Math.floor(whole / length)) | 0;
}

export const noiseAt = (count: number, seed: number, place: number): number =>
  scramble(count + scramble(seed + 977 * place)) / 2 ** 31 - 1;

/** As it stands at the frame `from`. */
interface Clock {
  seconds: number;
  cycle: number;
  cps: number;
  readonly seed: number;
}

type Channel = Float32Array | Float64Array;

interface Unit {
  /** Sets or changes the frames before `to`. The settings are its parameters, and then its inputs. */
  process(
    lefts: Channel,
    rights: Channel,
    from: Frames,
    to: Frames,
    settings: number[],
    clock: Clock,
    shared: Unit | undefined,
  ): void;
}

export interface UnitClass {
  new (): Unit;
  readonly description: {
    readonly name: string;
    readonly channels: number;
    /** All the frames of its buffers. */
    readonly memory: Frames;
    readonly parameters: readonly (readonly [name: string, first: number, min?: number, max?: number])[];
    readonly inputs?: readonly string[];
  };
}

/** One block with its parameters. */
export interface Patch {
  readonly unit: UnitClass;
  readonly parameters: readonly Parameter[];
  /** Cycles a second. */
  cps(): number;
  onFault(): void;
  /** The state that an instrument's voices have together. */
  shared?: Unit;
}

/** State is flushed after each call of a block's loop, so that must not be long. */
const LONGEST_CALL: Frames = 512;
/** As for the parameters of built-in effects. */
const FOLLOWING = 0.25;
/** Far above full scale, and yet nothing that the limiter would be slow to forget. */
const LOUDEST = 16;
/** A block that fails again and again is given a rest each time, since starting afresh may take long. */
const QUICK_RESTARTS = 100;

/** An instance of a block, with where its parameters have got to. */
export class Running {
  readonly settings: number[];
  private readonly followers: Follower[];
  private readonly clock: Clock;
  private unit: Unit;
  private faults = 0;
  private restsUntil: Frames = 0;

  constructor(
    private readonly patch: Patch,
    seed: number,
    inputs: readonly number[] = [],
  ) {
    this.unit = new patch.unit();
    this.followers = patch.parameters.map((parameter) => new Follower(parameter));
    this.settings = [...patch.parameters.map(() => NaN), ...inputs];
    this.clock = { seconds: 0, cycle: 0, cps: 0, seed };
  }

  /** The first of the frames is the `start`th of the music. */
  run(lefts: Channel, rights: Channel, start: Frames, timeAt: Stretch["timeAt"], loudest = LOUDEST): void {
    const { clock, patch } = this;
    clock.cps = patch.cps();
    for (let from = 0, to: number; from < lefts.length; from = to) {
      const frame = start + from;
      clock.seconds = frame / SAMPLE_RATE;
      clock.cycle = timeAt(frame);
      const step = this.follow(frame) ? CONTROL_STEP : LONGEST_CALL;
      to = Math.min(lefts.length, from + step - (frame % step));
      const isResting = frame < this.restsUntil;
      if (!isResting) this.unit.process(lefts, rights, from, to, this.settings, clock, patch.shared);
      const sound = isResting
        ? from
        : Math.min(limit(lefts, from, to, loudest), lefts === rights ? to : limit(rights, from, to, loudest));
      if (sound === to) continue;
      for (const channel of [lefts, rights]) channel.fill(0, sound, to);
      if (!isResting) this.restart(frame);
    }
  }

  private restart(frame: Frames): void {
    const { patch } = this;
    patch.onFault();
    this.unit = new patch.unit();
    patch.shared &&= new patch.unit();
    if (++this.faults > QUICK_RESTARTS) this.restsUntil = frame + SAMPLE_RATE;
  }

  /** Gives whether a parameter is on the move. */
  private follow(frame: Frames): boolean {
    const { settings, clock } = this;
    let isMoving = false;
    for (let index = 0; index < this.followers.length; index++) {
      const { control, min, max, isSmoothed } = this.patch.parameters[index] as Parameter;
      const now = settings[index] as number;
      if (control === now) continue;
      isMoving = true;
      if (frame % CONTROL_STEP > 0 && !Number.isNaN(now)) continue;
      const wanted = Math.max(min, Math.min(max, this.followers[index]?.read(clock.cycle, clock.seconds) || 0));
      settings[index] = isSmoothed && Math.abs(wanted - now) > 1e-7 ? now + (wanted - now) * FOLLOWING : wanted;
    }
    return isMoving;
  }
}

/** Gives the first frame that is not finite, or else `to`. */
function limit(channel: Channel, from: Frames, to: Frames, loudest: number): Frames {
  for (let frame = from; frame < to; frame++) {
    const level = channel[frame] as number;
    if (Math.abs(level) <= loudest) continue;
    if (!Number.isFinite(level)) return frame;
    channel[frame] = Math.sign(level) * loudest;
  }
  return to;
}

/** From mid and side to left and right, or with a half back again. */
export function turn(first: Float32Array, second: Float32Array, scale: number): void {
  for (let frame = 0; frame < first.length; frame++) {
    const a = first[frame] as number;
    const b = second[frame] as number;
    first[frame] = (a + b) * scale;
    second[frame] = (a - b) * scale;
  }
}

export function processorOf(patch: Patch): Processor {
  const [first, second] = [new Running(patch, 0), patch.unit.description.channels === 1 && new Running(patch, 0)];
  return (lefts, rights, { frame, timeAt }) => {
    turn(lefts, rights, 1);
    first.run(lefts, second ? lefts : rights, frame, timeAt);
    if (second) second.run(rights, rights, frame, timeAt);
    turn(lefts, rights, 0.5);
  };
}

/** A signal is read only now and then, and each time runs through the frames since. After a jump it skips some. */
const LONGEST_CATCHING_UP: Frames = 10 * SAMPLE_RATE;

export function readerOf(patch: Patch): Reader {
  const room = new Float64Array(LONGEST_CALL);
  let running = new Running(patch, 0);
  let next: Frames = 0;
  let level = 0;
  return (cycle, seconds) => {
    const now = Math.max(0, Math.round(seconds * SAMPLE_RATE));
    if (now < next - 1) [running, next] = [new Running(patch, 0), 0];
    const timeAt = (frame: Frames): number => cycle - ((now - frame) * patch.cps()) / SAMPLE_RATE;
    for (next = Math.max(next, now - LONGEST_CATCHING_UP); next <= now;) {
      const frames = room.subarray(0, now + 1 - next);
      running.run(frames, frames, next, timeAt, Number.MAX_VALUE);
      next += frames.length;
      level = frames.at(-1) as number;
    }
    return level;
  };
}
