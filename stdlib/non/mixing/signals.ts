/** Values that move with time, what else may stand where one can, and `std/signals`. */
import type { Control, Reader } from "../../../runtime/audio/synthesis/parameter.js";
import { hashedFraction } from "../../../runtime/core/hashing.js";
import { isNumber, type Value } from "../../../runtime/values/value.js";
import { define } from "../../declare.js";
import { refuse } from "../../shared/checks.js";
import { Pattern } from "../patterns/pattern.js";
import { numberIn } from "../patterns/timing.js";
import { type Num, Thing } from "../values.js";

export class Signal extends Thing {
  readonly typeName = "Signal";

  /** Each user starts a reader of its own, since one may remember what it has read. */
  constructor(
    readonly start: () => Reader,
    /** Whether it swings from -1 to 1, rather than from 0 to 1. */
    readonly isBipolar = false,
  ) {
    super();
  }

  text(): string {
    return "<Signal>";
  }

  map(change: (value: number) => number): Signal {
    return new Signal(() => {
      const read = this.start();
      return (cycle, seconds) => change(read(cycle, seconds));
    });
  }
}

/** Each value holds until the next. Before the first, that one holds. */
function steppedBy(pattern: Pattern): Signal {
  return new Signal(() => {
    let known = NaN;
    let held = NaN;
    let steps: (readonly [start: number, value: number])[] = [];
    return (time) => {
      const cycle = Math.floor(time);
      for (let back = 1; Number.isNaN(held) && back <= Math.min(cycle, pattern.reach + 1); back++)
        held = numberIn("signal", pattern.events(cycle - back).at(-1)?.value ?? NaN);
      if (cycle !== known)
        steps = pattern.events(cycle).map(({ start, value }) => [start.toNumber(), numberIn("signal", value)]);
      known = cycle;
      const step = steps.findLast(([start]) => start <= time - cycle) ?? (Number.isNaN(held) ? steps[0] : undefined);
      if (step) held = step[1];
      return held;
    };
  });
}

function signalOf(name: string, value: Value): Signal {
  if (value instanceof Signal) return value;
  if (value instanceof Pattern) return steppedBy(value);
  return isNumber(value)
    ? new Signal(() => () => Number(value))
    : refuse(name, "a number, a pattern or a signal", value);
}

export function controlOf(name: string, value: Value, change = (amount: number): number => amount): Control {
  return isNumber(value) ? change(Number(value)) : signalOf(name, value).map(change);
}

/** Arithmetic. Undefined unless one of the two is a signal. */
export function combined(
  sign: string,
  a: Value,
  b: Value,
  combine: (a: number, b: number) => number,
): Signal | undefined {
  if (!(a instanceof Signal || b instanceof Signal)) return undefined;
  const [left, right] = [signalOf(sign, a), signalOf(sign, b)];
  return new Signal(() => {
    const [readLeft, readRight] = [left.start(), right.start()];
    return (cycle, seconds) => combine(readLeft(cycle, seconds), readRight(cycle, seconds));
  });
}

const IN_MODULE = { alsoIn: "std/signals" };

/** `shape` gets the phase from 0 to 1, and the number of the period. */
function periodic(f: Num, shape: (phase: number, period: number) => number, isBipolar = false): Signal {
  const read = (cycle: number): number => {
    const turns = cycle * Number(f);
    return shape(turns - Math.floor(turns), Math.floor(turns));
  };
  return new Signal(() => read, isBipolar);
}

const randomIn = (period: number): number => hashedFraction(3, period);

function gliding(phase: number, period: number): number {
  return randomIn(period) + (randomIn(period + 1) - randomIn(period)) * phase * phase * (3 - 2 * phase);
}

export const sine = define(
  "Sine(f: Number = 1) -> Signal",
  "A wave from 0 to 1, with `f` periods in a cycle. It starts in the middle and rises.",
  (f: Num = 1) => periodic(f, (phase) => (1 + Math.sin(2 * Math.PI * phase)) / 2),
  IN_MODULE,
);

export const saw = define(
  "Saw(f: Number = 1) -> Signal",
  "Rises from 0 to 1, `f` times in a cycle.",
  (f: Num = 1) => periodic(f, (phase) => phase),
  IN_MODULE,
);

export const tri = define(
  "Tri(f: Number = 1) -> Signal",
  "From 0 up to 1 and back.",
  (f: Num = 1) => periodic(f, (phase) => 1 - Math.abs(2 * phase - 1)),
  IN_MODULE,
);

export const square = define(
  "Square(f: Number = 1) -> Signal",
  "First 1, then 0.",
  (f: Num = 1) => periodic(f, (phase) => Number(phase < 0.5)),
  IN_MODULE,
);

export const sine2 = define(
  "Sine2(f: Number = 1) -> Signal",
  "`Sine` from -1 to 1.",
  (f: Num = 1) => periodic(f, (phase) => Math.sin(2 * Math.PI * phase), true),
  IN_MODULE,
);

export const saw2 = define(
  "Saw2(f: Number = 1) -> Signal",
  "`Saw` from -1 to 1.",
  (f: Num = 1) => periodic(f, (phase) => 2 * phase - 1, true),
  IN_MODULE,
);

export const tri2 = define(
  "Tri2(f: Number = 1) -> Signal",
  "From 1 down to -1 and back.",
  (f: Num = 1) => periodic(f, (phase) => Math.abs(4 * phase - 2) - 1, true),
  IN_MODULE,
);

export const square2 = define(
  "Square2(f: Number = 1) -> Signal",
  "First 1, then -1.",
  (f: Num = 1) => periodic(f, (phase) => (phase < 0.5 ? 1 : -1), true),
  IN_MODULE,
);

export const randomSteps = define(
  "Rand(f: Number = 1) -> Signal",
  "Holds `f` values from 0 to 1 in a cycle, the same on every run.",
  (f: Num = 1) => periodic(f, (_, period) => randomIn(period)),
  IN_MODULE,
);

export const perlin = define(
  "Perlin(f: Number = 1) -> Signal",
  "Glides between such values.",
  (f: Num = 1) => periodic(f, gliding),
  IN_MODULE,
);

export const signal = define(
  "signal(pattern: Pattern) -> Signal",
  "Holds each value of the pattern until the next.",
  (pattern: Pattern) => steppedBy(pattern),
  IN_MODULE,
);

export const signalRamp = define(
  "signal_ramp(start: Number, end: Number, cycles: Number = 1) -> Signal",
  "A line over the first so many cycles, which then holds its end.",
  (start: Num, end: Num, cycles: Num = 1) => {
    if (cycles <= 0) refuse("signal_ramp", "a number of cycles above 0", cycles);
    return new Signal(
      () => (cycle) => Number(start) + (Number(end) - Number(start)) * Math.min(1, cycle / Number(cycles)),
    );
  },
  IN_MODULE,
);

const fromZeroToOne = (source: Signal): Signal => (source.isBipolar ? source.map((value) => (value + 1) / 2) : source);

export const signalRange = define(
  ".range(this: Signal, min: Number, max: Number) -> Signal",
  "The same shape between these two.",
  (source: Signal, min: Num, max: Num) =>
    fromZeroToOne(source).map((part) => Number(min) + (Number(max) - Number(min)) * part),
);

export const signalRangeExp = define(
  ".range_exp(this: Signal, min: Number, max: Number) -> Signal",
  "The same in equal ratios, which suits frequencies.",
  (source: Signal, min: Num, max: Num) => {
    for (const end of [min, max]) if (end <= 0) refuse("range_exp", "numbers above 0", end);
    return fromZeroToOne(source).map((part) => Number(min) * (Number(max) / Number(min)) ** part);
  },
);

export const smooth = define(
  ".smooth(this: Signal, ms: Number) -> Signal",
  "Follows the signal lazily: after a jump it has gone 63% of the way in so many milliseconds.",
  (source: Signal, ms: Num) => {
    if (ms < 0) refuse("smooth", "a time that is not negative", ms);
    return new Signal(() => {
      const read = source.start();
      let value = 0;
      let then = -Infinity;
      return (cycle, seconds) => {
        const kept = Math.exp((-1000 * Math.abs(seconds - then)) / Number(ms)) || 0;
        then = seconds;
        return (value = value * kept + read(cycle, seconds) * (1 - kept));
      };
    }, source.isBipolar);
  },
);
