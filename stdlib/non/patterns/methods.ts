import { hashedFraction } from "../../../runtime/core/hashing.js";
import { callable, withoutWaiting } from "../../../runtime/dispatch/dispatcher.js";
import type { Func } from "../../../runtime/dispatch/function.js";
import { isList, type List } from "../../../runtime/values/collections/list.js";
import { isNote } from "../../../runtime/values/note.js";
import type { Value } from "../../../runtime/values/value.js";
import { define } from "../../declare.js";
import { refuse } from "../../shared/checks.js";
import { isKey, keyOf, noteOn, type Num, Sample } from "../values.js";
import { amountAt, following } from "./following.js";
import { ONE, Pattern, type Sounding, ZERO } from "./pattern.js";
import { byChance, changedHits, contentOf, patternOf, sequenceOf, stacked, stepAt, stepsOf } from "./steps.js";
import { euclidean, fastBy, inTurn, mirrored, numberIn, rotated, shifted } from "./timing.js";

/** Random shifts are multiples of this part of the amount, which keeps the fractions small. */
const SHIFT_STEPS = 500;

const stepsFrom = (array: List): Pattern => sequenceOf(array.toArray().flatMap(stepsOf));

export const patternFrom = define(
  "Pattern(array: Array) -> Pattern",
  "One step for each item: `Pattern(#[C4, ~, bd])` gives `[C4 _ bd]`.",
  (array: List) => stepsFrom(array),
);

export const sequenceFrom = define("Sequence(array: Array) -> Pattern", "The same as `Pattern`.", (array: List) =>
  stepsFrom(array),
);

export const euclidOfKicks = define(
  "euclid(hits: <Number, Pattern>, steps: <Number, Pattern>, rotation: <Number, Pattern> = 0) -> Pattern",
  "The method `euclid` on `[bd]`.",
  (hits: Value, steps: Value, rotation: Value = 0) => euclidean(patternOf("bd"), hits, steps, rotation),
);

export const euclid = define(
  ".euclid(this: Pattern, hits: <Number, Pattern>, steps: <Number, Pattern>, rotation: <Number, Pattern> = 0) -> Pattern",
  "So many hits spread evenly over so many steps, and moved left by `rotation`. Each takes what sounds in the pattern then.",
  (pattern: Pattern, hits: Value, steps: Value, rotation: Value = 0) => euclidean(pattern, hits, steps, rotation),
);

export const fast = define(
  ".fast(this: Pattern, factor: <Number, Pattern>) -> Pattern",
  "So many times faster, as `*` makes it.  A pattern of factors is followed.",
  (pattern: Pattern, factor: Value) => fastBy("fast", pattern, factor, false),
);

export const slow = define(
  ".slow(this: Pattern, factor: <Number, Pattern>) -> Pattern",
  "So many times slower, as `/` makes it.",
  (pattern: Pattern, factor: Value) => fastBy("slow", pattern, factor, true),
);

export function raised(value: Sounding, semitones: number): Sounding {
  if (value instanceof Sample) return value.with({ semitones: value.semitones + semitones });
  const key = (isNote(value) ? keyOf(value) : Number(value)) + semitones;
  return isNote(value) && isKey(key) ? noteOn(key) : key;
}

export const transpose = define(
  ".transpose(this: Pattern, semitones: <Number, Pattern>) -> Pattern",
  "Every note and sample moved in pitch: `[C4 _ E4].transpose(2)` gives `[D4 _ F#4]`.",
  (pattern: Pattern, semitones: Value) =>
    following(semitones, 0, (by) =>
      changedHits(pattern, (hit) => ({ ...hit, value: raised(hit.value, numberIn("transpose", by)) })),
    ),
);

export const reversePattern = define(
  ".reverse(this: Pattern) -> Pattern",
  "Each cycle backwards.",
  (pattern: Pattern) => mirrored(pattern),
);

export const rotate = define(
  ".rotate(this: Pattern, steps: Number) -> Pattern",
  "The steps moved left, and round: `[C4 E4 G4].rotate(1)` gives `[E4 G4 C4]`.",
  (pattern: Pattern, steps: Num) =>
    Number.isInteger(Number(steps))
      ? rotated(pattern, Number(steps))
      : refuse("rotate", "whole steps (`early` moves by time)", steps),
);

export const stack = define(
  ".stack(this: Pattern, other) -> Pattern",
  "Both at once.",
  (pattern: Pattern, other: Value) => stacked([pattern, patternOf(other)]),
);

const alternated = (pattern: Pattern, other: Value): Pattern =>
  inTurn([pattern, other].map((part) => ({ content: contentOf(part), weight: ONE })));

export const cat = define(
  ".cat(this: Pattern, other) -> Pattern",
  "A cycle of each in turn.",
  (pattern: Pattern, other: Value) => alternated(pattern, other),
);

export const concatPatterns = define(
  ".concat(this: Pattern, other) -> Pattern",
  "The same as `cat`.",
  (pattern: Pattern, other: Value) => alternated(pattern, other),
);

const reader =
  (name: string, amount: Value) =>
  (cycle: number, time = ZERO): number =>
    amountAt(amount, cycle, time, (value) => numberIn(name, value)) ?? 0;

const largestOf = (amounts: readonly number[]): number =>
  amounts.reduce((most, amount) => Math.max(most, Math.abs(amount)), 1);

export const swing = define(
  ".swing(this: Pattern, amount: <Number, Pattern>) -> Pattern",
  "Every second event starts later, by this part of its length.",
  (pattern: Pattern, amount: Value) => {
    const at = reader("swing", amount);
    return shifted(pattern, (cycle, index, start) => (index % 2) * at(cycle, start), largestOf([at(0)]));
  },
);

export const nudge = define(
  ".nudge(this: Pattern, offsets: <Pattern, Array>) -> Pattern",
  "The events move by these parts of their lengths, in turn. A negative one is earlier.",
  (pattern: Pattern, offsets: Pattern | List) => {
    const source = isList(offsets) ? stepsFrom(offsets) : offsets;
    const offsetAt = (cycle: number, index: number): number => {
      const events = source.events(cycle);
      return numberIn("nudge", events[index % events.length]?.value ?? 0);
    };
    return shifted(pattern, offsetAt, largestOf(source.events(0).map((_, index) => offsetAt(0, index))));
  },
);

export const humanize = define(
  ".humanize(this: Pattern, amount: <Number, Pattern>) -> Pattern",
  "The events move at random, by at most this part of their lengths, and alike on every run.",
  (pattern: Pattern, amount: Value) => {
    const at = reader("humanize", amount);
    const share = (cycle: number, index: number): number =>
      Math.round((2 * hashedFraction(1, cycle, index) - 1) * SHIFT_STEPS) / SHIFT_STEPS;
    return shifted(pattern, (cycle, index, start) => at(cycle, start) * share(cycle, index), largestOf([at(0)]));
  },
);

export const degrade = define(
  ".degrade(this: Pattern, probability: Number) -> Pattern",
  "Drops each event with this probability, the same ones on every run.",
  (pattern: Pattern, probability: Num) => byChance(pattern, 2, (draw) => draw >= probability),
);

export const mapHits = define(
  ".map(this: Pattern, f: Function) -> Pattern",
  "Each value replaced by what `f` gives for it: a note, number, sample or rest.",
  (pattern: Pattern, f: Func) =>
    changedHits(pattern, (hit) => {
      const result = withoutWaiting(() => callable(f, "f", 1)(hit.value)) as Value;
      const mapped = contentOf(result);
      if (mapped instanceof Pattern) return refuse("map", "a note, number, sample or rest from its function", result);
      return mapped && { ...hit, ...mapped, velocity: mapped.velocity ?? hit.velocity };
    }),
  { calls: "argument" },
);

export const eventCount = define(
  ".length(this: Pattern) -> integer",
  "How many events its first cycle has.",
  (pattern: Pattern) => pattern.events(0).length,
  {
    gives: "count",
  },
);

export const at = define(
  ".at(this: Pattern, index: Number) -> Pattern",
  "That step as a pattern, as `[index]` gives it.",
  (pattern: Pattern, index: Num) => stepAt(pattern, index),
);

export const vel = define(
  ".vel(this: Sample, v: Number) -> Sample",
  "The sample at this velocity, from 0 to 1.",
  (sample: Sample, v: Num) =>
    v >= 0 && v <= 1
      ? sample.with({ velocity: Math.round(127 * Number(v)) })
      : refuse("vel", "a number from 0 to 1", v),
);

export const pitch = define(
  ".pitch(this: Sample, semitones: Number) -> Sample",
  "The sample moved in pitch.",
  (sample: Sample, semitones: Num) => sample.with({ semitones: sample.semitones + Number(semitones) }),
);
