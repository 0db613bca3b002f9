import { fail } from "../../../runtime/errors/script-error.js";
import { add } from "../../../runtime/operators/arithmetic.js";
import { atMost, greater } from "../../../runtime/operators/comparison.js";
import type { Dict } from "../../../runtime/values/collections/dict.js";
import { checkListSize, collect, type List, list } from "../../../runtime/values/collections/list.js";
import { intAdd, intModulo, intSubtract } from "../../../runtime/values/numbers/integer.js";
import { type Integer, isNumber, type Numeric, toNumber, type Value } from "../../../runtime/values/value.js";
import { define } from "../../declare.js";
import { randomBelow, randomItem, weightedChoice } from "../../mus/chance.js";
import { refuse } from "../../shared/checks.js";
import * as problems from "../../shared/messages.js";
import { text } from "../text.js";

export function refuseBounds(name: string, low: Value, high: Value): never {
  return fail(problems.badArgument(name, "the lower limit first", `${text(low)} and then ${text(high)}`));
}

function counted(a: Numeric, b: Numeric, step: Numeric): List {
  if (greater(a, b)) refuseBounds("range", a, b);
  if (!greater(step, 0)) refuse("range", "a step above 0", step);
  checkListSize((toNumber(b) - toNumber(a)) / toNumber(step));
  const items: Value[] = [];
  for (let item: Value = a; atMost(item, b); item = add(item, step)) collect(items, item);
  return list(items);
}

export const mod = define(
  "mod(a: integer, b: integer) -> integer",
  "The remainder of `a / b`, with the sign of `b`: `mod(-1, 12)` gives `11`.",
  (a: Integer, b: Integer) => intModulo(a, b),
  { gives: "modulo" },
);

export const range = define(
  "range(a: integer, b: integer, step: integer = 1) -> list<integer>",
  "From `a` up to and with `b`: `range(1, 7, 3)` gives `[1, 4, 7]`.",
  (a: Integer, b: Integer, step: Integer = 1) => counted(a, b, step),
  { counts: "through" },
);

export const rangeOfFloats = define(
  "range(a: <integer, float>, b: <integer, float>, step: <integer, float> = 1) -> list<integer, float>",
  "Starts with `a` as it is, and keeps adding `step`: `range(1, 2, 0.5)` gives `[1, 1.5, 2.0]`.",
  (a: Numeric, b: Numeric, step: Numeric = 1) => counted(a, b, step),
);

export const rand = define(
  "rand(min: integer, max: integer) -> integer",
  "A random integer from `min` up to and with `max`.",
  (min: Integer, max: Integer) => {
    if (min > max) refuseBounds("rand", min, max);
    return intAdd(min, randomBelow(intAdd(intSubtract(max, min), 1)));
  },
);

export const sample = define(
  "sample(items: list) -> <>",
  "A random item of the list.",
  (items: List) => randomItem(items),
  {
    gives: "item",
  },
);

export const sampleOf = define("sample(...items) -> <>", "One of the arguments, at random.", (items: Value[]) =>
  randomItem(list(items)),
);

export const random = define(
  "random(...items: map<string><>) -> <>",
  "The `value` of one of the maps, each as likely as its `percent`. The percents add up to 100.",
  (items: Dict[]) => weightedChoice("random", "percent", items, isNumber),
);
