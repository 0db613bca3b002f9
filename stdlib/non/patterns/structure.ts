/** Methods that give a pattern another rhythm, or move it in time. */
import { Fraction } from "../../../runtime/core/fraction.js";
import type { Value } from "../../../runtime/values/value.js";
import { define } from "../../declare.js";
import type { Num } from "../values.js";
import { following } from "./following.js";
import { exactly, Pattern } from "./pattern.js";
import { changedEvents } from "./steps.js";
import { countIn, delayed, divided, eventsWithin, inRhythm, mirrored, numberIn, soundingAt } from "./timing.js";

export const early = define(
  ".early(this: Pattern, time: <Number, Pattern>) -> Pattern",
  "All of it that part of a cycle earlier, across cycles.",
  (pattern: Pattern, time: Value) => following(time, 0, (by) => delayed(pattern, exactly(0 - numberIn("early", by)))),
);

export const late = define(
  ".late(this: Pattern, time: <Number, Pattern>) -> Pattern",
  "All of it that part of a cycle later.",
  (pattern: Pattern, time: Value) => following(time, 0, (by) => delayed(pattern, exactly(numberIn("late", by)))),
);

export const iter = define(
  ".iter(this: Pattern, n: Number) -> Pattern",
  "Each of its cycles n times, and each time another nth of a cycle earlier.",
  (pattern: Pattern, n: Num) => {
    const count = countIn("iter", n);
    return new Pattern((cycle) => eventsWithin(pattern, Fraction.of(cycle, count), Fraction.of(1)), pattern.reach + 1);
  },
);

export const ply = define(
  ".ply(this: Pattern, n: <Number, Pattern>) -> Pattern",
  "Each event n times within its place.",
  (pattern: Pattern, n: Value) => following(n, 1, (count) => divided(pattern, countIn("ply", count), (hit) => hit)),
);

export const struct = define(
  ".struct(this: Pattern, rhythm: Pattern) -> Pattern",
  "What sounds in it, in the rhythm of the steps that are not 0 or rests.",
  (pattern: Pattern, rhythm: Pattern) => inRhythm(pattern, rhythm, (hit, { value }) => (value === 0 ? undefined : hit)),
);

export const mask = define(
  ".mask(this: Pattern, steps: Pattern) -> Pattern",
  "Only the events that start during such a step.",
  (pattern: Pattern, steps: Pattern) =>
    changedEvents(pattern, (event, cycle) =>
      soundingAt(steps, cycle, event.start).some(({ value }) => value !== 0) ? event : undefined,
    ),
);

export const palindrome = define(
  ".palindrome(this: Pattern) -> Pattern",
  "Every second cycle in reverse.",
  (pattern: Pattern) => {
    const reversed = mirrored(pattern);
    return new Pattern((cycle) => [...(cycle % 2 === 0 ? pattern : reversed).events(cycle)], pattern.reach);
  },
);
