/** Patterns put together into longer music. */
import type { Fraction } from "../../../runtime/core/fraction.js";
import { hashedFraction } from "../../../runtime/core/hashing.js";
import { callable, withoutWaiting } from "../../../runtime/dispatch/dispatcher.js";
import type { Func } from "../../../runtime/dispatch/function.js";
import type { List } from "../../../runtime/values/collections/list.js";
import type { Value } from "../../../runtime/values/value.js";
import { define } from "../../declare.js";
import { refuse } from "../../shared/checks.js";
import { CALLS_BACK } from "../../shared/traits.js";
import type { Num } from "../values.js";
import { following } from "./following.js";
import { exactly, largestReach, ONE, Pattern } from "./pattern.js";
import { byChance, patternOf, stacked } from "./steps.js";
import { delayed, fastBy, inTurn, numberIn, positive } from "./timing.js";

type Section = readonly [cycles: Fraction, pattern: Pattern];

const SOMETIMES_SEED = 4;
const PICK_SEED = 5;

const lengthOf = (sections: readonly Section[]): number =>
  sections.reduce((sum, [cycles]) => sum + cycles.toNumber(), 0);

function arranged(sections: readonly Section[]): Pattern {
  if (sections.length === 0 || sections.some(([cycles]) => cycles.denominator !== 1))
    return inTurn(
      sections.map(([weight, pattern]) => ({ content: fastBy("arrange", pattern, weight.toNumber(), false), weight })),
    );
  // With whole cycles, one of them needs no look at the rest of the round.
  const total = lengthOf(sections);
  return new Pattern(
    (cycle) => {
      const round = Math.floor(cycle / total);
      let within = cycle - round * total;
      for (const [cycles, pattern] of sections) {
        if (within < cycles.toNumber()) return [...pattern.events(round * cycles.toNumber() + within)];
        within -= cycles.toNumber();
      }
      return [];
    },
    largestReach(sections.map(([, pattern]) => pattern)),
  );
}

function sectionOf(pair: List): Section {
  if (pair.size !== 2) refuse("arrange", "sections such as `#[8, verse]`", pair);
  return [positive("arrange", pair.at(0)), patternOf(pair.at(1))];
}

export const arrange = define(
  "arrange(...sections: Array) -> Pattern",
  "Takes sections such as `#[8, verse]`. Each plays for so many cycles, going on where it last stopped, and then all come round again.",
  (pairs: List[]) => {
    const sections = pairs.map(sectionOf);
    return Object.assign(arranged(sections), { arrangedCycles: lengthOf(sections) });
  },
);

export const stackAll = define("stack(...layers) -> Pattern", "All at once.", (layers: Value[]) =>
  stacked(layers.map(patternOf)),
);

export const catAll = define("cat(...parts) -> Pattern", "A cycle of each in turn.", (parts: Value[]) =>
  arranged(parts.map((part) => [ONE, patternOf(part)])),
);

export const changedBy = (f: Func, pattern: Pattern): Pattern =>
  patternOf(withoutWaiting(() => callable(f, "f", 1)(pattern)) as Value);

export const every = define(
  ".every(this: Pattern, n: Number, f: Function) -> Pattern",
  "What `f` makes of it in the cycles 0, n, 2n and so on, and else itself.",
  (pattern: Pattern, n: Num, f: Func) => {
    if (!Number.isInteger(n) || n < 1) refuse("every", "a whole number above 0", n);
    const changed = changedBy(f, pattern);
    return new Pattern(
      (cycle) => [...(cycle % Number(n) === 0 ? changed : pattern).events(cycle)],
      largestReach([pattern, changed]),
    );
  },
  CALLS_BACK,
);

export const off = define(
  ".off(this: Pattern, time: <Number, Pattern>, f: Function) -> Pattern",
  "Itself, and what `f` makes of it that part of a cycle later.",
  (pattern: Pattern, time: Value, f: Func) => {
    const changed = changedBy(f, pattern);
    return stacked([pattern, following(time, 0, (by) => delayed(changed, exactly(numberIn("off", by))))]);
  },
  CALLS_BACK,
);

const partly = (pattern: Pattern, chance: number, f: Func): Pattern =>
  stacked([
    byChance(pattern, SOMETIMES_SEED, (draw) => draw < 1 - chance),
    changedBy(
      f,
      byChance(pattern, SOMETIMES_SEED, (draw) => draw >= 1 - chance),
    ),
  ]);

export const sometimes = define(
  ".sometimes(this: Pattern, f: Function) -> Pattern",
  "Half of the events go through `f`: the same ones on every run.",
  (pattern: Pattern, f: Func) => partly(pattern, 0.5, f),
  CALLS_BACK,
);

export const sometimesBy = define(
  ".sometimes_by(this: Pattern, chance: Number, f: Function) -> Pattern",
  "The same for that share of them.",
  (pattern: Pattern, chance: Num, f: Func) =>
    chance >= 0 && chance <= 1
      ? partly(pattern, Number(chance), f)
      : refuse("sometimes_by", "a chance from 0 to 1", chance),
  CALLS_BACK,
);

export const pick = define(
  "pick(first, ...others) -> Pattern",
  "One of them in each cycle, by chance, and alike on every run.",
  (first: Value, others: Value[]) => {
    const all = [first, ...others].map(patternOf);
    const chosen = (cycle: number): Pattern =>
      all[Math.floor(hashedFraction(PICK_SEED, cycle) * all.length)] as Pattern;
    return new Pattern((cycle) => [...chosen(cycle).events(cycle)], largestReach(all));
  },
);
