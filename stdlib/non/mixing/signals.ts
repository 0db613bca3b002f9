/** `std/signals`. */
import { hashedFraction } from "../../../runtime/core/hashing.js";
import { define } from "../../declare.js";
import { refuse } from "../../shared/checks.js";
import type { Pattern } from "../patterns/pattern.js";
import type { Num } from "../values.js";
import { Signal, steppedBy } from "./signal.js";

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
      let [value, then] = [0, -Infinity];
      return (cycle, seconds) => {
        const kept = Math.exp((-1000 * Math.abs(seconds - then)) / Number(ms)) || 0;
        then = seconds;
        return (value = value * kept + read(cycle, seconds) * (1 - kept));
      };
    }, source.isBipolar);
  },
);
