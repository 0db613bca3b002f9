import { fail } from "../../../runtime/errors/script-error.js";
import { greater, less } from "../../../runtime/operators/comparison.js";
import { randomFraction } from "../../../runtime/run/random.js";
import type { Dict } from "../../../runtime/values/collections/dict.js";
import { checkListSize, type List, list } from "../../../runtime/values/collections/list.js";
import { intAdd, intRemainder, intSubtract } from "../../../runtime/values/numbers/integer.js";
import { type Integer, isInteger, type Value } from "../../../runtime/values/value.js";
import { define } from "../../declare.js";
import { randomBelow, randomItem, weightedChoice } from "../../mus/chance.js";
import * as problems from "../../shared/messages.js";

export const mod = define(
  "mod(a: int, b: int) -> int",
  "The remainder of `a / b`, with the sign of `a`: `mod(-7, 3)` gives `-1`.",
  (a: Integer, b: Integer) => intRemainder(a, b),
  { gives: "remainder" },
);

export const range = define(
  "range(begin: int, end: int, step: int = 1) -> list<int>",
  "From `begin` up to but without `end`: `range(2, 11, 3)` gives `[2, 5, 8]`.",
  (begin: Integer, end: Integer, step: Integer = 1) => {
    const count = Math.ceil(Number(intSubtract(end, begin)) / Math.max(1, Number(step)));
    checkListSize(count);
    const items: Integer[] = [];
    for (let item = begin; items.length < count; item = intAdd(item, step)) items.push(item);
    return list(items);
  },
  { counts: "below" },
);

function extreme(name: string, numbers: List, beats: (a: Value, b: Value) => boolean): Value {
  if (numbers.size === 0) fail(problems.badArgument(name, "at least one number", "an empty list"));
  let best = numbers.at(0);
  for (const number of numbers) if (beats(number, best)) best = number;
  return best;
}

export const min = define(
  "min(numbers: list<int, float>) -> <int, float>",
  "The smallest.",
  (numbers: List) => extreme("min", numbers, less),
  {
    gives: "item",
  },
);

export const max = define(
  "max(numbers: list<int, float>) -> <int, float>",
  "The largest.",
  (numbers: List) => extreme("max", numbers, greater),
  {
    gives: "item",
  },
);

export const random = define("random() -> float", "A random float from 0 up to but without 1.", () => randomFraction());

export const randomInteger = define(
  "random(min: int, max: int) -> int",
  "A random int from `min` towards `max`, which is left out.",
  (min: Integer, max: Integer) =>
    min > max ? intSubtract(min, randomBelow(intSubtract(min, max))) : intAdd(min, randomBelow(intSubtract(max, min))),
);

export const randomFloat = define(
  "random(min: float, max: float) -> float",
  "A random float between the two.",
  (min: number, max: number) => min + randomFraction() * (max - min),
);

export const sample = define(
  "sample(items: list) -> <>",
  "A random item of the list.",
  (items: List) => randomItem(items),
  {
    gives: "item",
  },
);

export const pick = define(
  "pick(...choices: map<string><>) -> <>",
  "The `value` of one of the maps, each as likely as its `chance`. The chances add up to 100.",
  (choices: Dict[]) => weightedChoice("pick", "chance", choices, isInteger),
);

export const pickFromList = define(
  "pick(choices: list<map<string><>>) -> <>",
  "The same for a list.",
  (choices: List<Dict>) => weightedChoice("pick", "chance", choices.toArray(), isInteger),
);
