import type { Func } from "../../../runtime/dispatch/function.js";
import type { Dict } from "../../../runtime/values/collections/dict.js";
import { type List, list } from "../../../runtime/values/collections/list.js";
import { joinAll, lengthOf, sliceOf } from "../../../runtime/values/strings.js";
import { NUL, type Value } from "../../../runtime/values/value.js";
import { define, property } from "../../declare.js";
import { filtered, found, mapped, reduced } from "../../shared/callbacks.js";
import { FILTERS, MAPS, REDUCES, TESTS_ITEMS } from "../../shared/traits.js";
import { isTruthy, order, same } from "../operators.js";
import { text } from "../text.js";
import type { Num } from "../values.js";

type Sized = List | Dict | string;

const sizeOf = (value: Sized): number => (typeof value === "string" ? lengthOf(value) : value.size);
const clamped = (index: Num): number => Math.max(0, Math.trunc(Number(index)));

function sliced(value: List | string, start: Num, end: Num): List | string {
  return typeof value === "string"
    ? sliceOf(value, clamped(start), clamped(end))
    : list(value.slice(clamped(start), clamped(end)));
}

export const array = define("Array(...items) -> Array", "An array of the arguments.", (items: Value[]) => list(items), {
  gives: "arguments",
});

export const lengthOfValue = define(
  "length(a: <Array, Dict, String>) -> integer",
  "The same as the method.",
  (a: Sized) => sizeOf(a),
  { gives: "count", peeks: true },
);

export const size = define(
  ".length(this: <Array, Dict>) -> integer",
  "How many items it holds.",
  (items: List | Dict) => items.size,
  {
    field: "size",
    gives: "count",
    peeks: true,
  },
);

export const length = property(
  ".length(this: <Array, Dict, String>) -> integer",
  "The same without parentheses.",
  (value: Sized) => sizeOf(value),
  {
    gives: "count",
    peeks: true,
  },
);

export const sliceOfValue = define(
  "slice(a: <Array, String>, start: Number, end: Number = end) -> <Array, String>",
  "The same as the method.",
  (a: List | string, start: Num, end: Num = Infinity) => sliced(a, start, end),
  { gives: "first" },
);

export const slice = define(
  ".slice(this: <Array, String>, start: Number, end: Number = end) -> <Array, String>",
  "From `start` up to but without `end`, as far as there is anything: `#[1, 2, 3].slice(1)` gives `[2, 3]`.",
  (value: List | string, start: Num, end: Num = Infinity) => sliced(value, start, end),
  { gives: "first" },
);

export const concatArrays = define(
  "concat(a: Array, b: Array) -> Array",
  "The same as the method.",
  (a: List, b: List) => a.concat(b),
);

export const concat = define(
  ".concat(this: Array, other: Array) -> Array",
  "A new array with the other's items after its own.",
  (a: List, b: List) => a.concat(b),
);

export const getItem = define(
  ".get(this: Array, index: Number) -> <>",
  "The item at `index`, counted from 0, or NUL if there is none.",
  (items: List, index: Num) =>
    Number.isInteger(index) && index >= 0 && index < items.size ? items.at(Number(index)) : NUL,
  { peeks: true },
);

const indexOfItem = (items: List, value: Value): number => items.findIndex((item) => same(item, value));

export const contains = define(
  ".contains(this: Array, value) -> Boolean",
  "Whether an item equals the value.",
  (items: List, value: Value) => indexOfItem(items, value) >= 0,
);

export const indexOf = define(
  ".index_of(this: Array, value) -> integer",
  "The index of the first item that equals the value, or -1.",
  (items: List, value: Value) => indexOfItem(items, value),
  { gives: "small" },
);

export const reverse = define(
  ".reverse(this: Array) -> Array",
  "A new array in the opposite order.",
  (items: List) => items.reversed(),
  {
    gives: "same-items",
  },
);

export const sort = define(
  ".sort(this: Array) -> Array",
  "A new array in the order of `<`.",
  (items: List) =>
    list(items.toArray().sort((a, b) => (typeof a === "number" && typeof b === "number" ? a - b : order("<", a, b)))),
  { gives: "same-items" },
);

export const join = define(
  '.join(this: Array, separator: String = "") -> String',
  'The items as text, with the separator between them: `#["a", 1].join("-")` gives `a-1`.',
  (items: List, separator: string = "") => joinAll(items.toArray().map(text), separator),
  { calls: "hooks" },
);

export const mapItems = define(
  ".map(this: Array, f: Function) -> Array",
  "What `f` gives for each item.",
  (items: List, f: Func) => mapped(items, f),
  MAPS,
);

export const filter = define(
  ".filter(this: Array, f: Function) -> Array",
  "The items for which `f` gives neither `false` nor NUL.",
  (items: List, f: Func) => filtered(items, f, isTruthy),
  FILTERS,
);

export const reduce = define(
  ".reduce(this: Array, f: Function, initial?) -> <>",
  "Starts with `initial`, and replaces it with `f(result, item)` for each item.",
  (items: List, f: Func, initial: Value) => reduced(items, f, initial),
  REDUCES,
);

const isFalsy = (value: Value): boolean => !isTruthy(value);

export const find = define(
  ".find(this: Array, f: Function) -> <>",
  "The first item that `filter` would keep, or NUL.",
  (items: List, f: Func) => found(items, f, isTruthy, (index) => (index < 0 ? NUL : items.at(index))),
  TESTS_ITEMS,
);

export const any = define(
  ".any(this: Array, f: Function) -> Boolean",
  "Whether `filter` would keep any item.",
  (items: List, f: Func) => found(items, f, isTruthy, (index) => index >= 0),
  TESTS_ITEMS,
);

export const all = define(
  ".all(this: Array, f: Function) -> Boolean",
  "Whether it would keep them all.",
  (items: List, f: Func) => found(items, f, isFalsy, (index) => index < 0),
  TESTS_ITEMS,
);

export const getValue = define(
  ".get(this: Dict, key, fallback = NUL) -> <>",
  "The value under `key`, or else the fallback.",
  (entries: Dict, key: Value, fallback: Value = NUL) => entries.get(key) ?? fallback,
  { peeks: true },
);

export const has = define(
  ".has(this: Dict, key) -> Boolean",
  "Whether it has this key.",
  (entries: Dict, key: Value) => entries.get(key) !== undefined,
  { peeks: true },
);

export const keys = define(
  ".keys(this: Dict) -> Array",
  "The keys, in the order added.",
  (entries: Dict) => entries.keys,
  { field: "keys", gives: "keys" },
);

export const values = define(
  ".values(this: Dict) -> Array",
  "The values, in the order added.",
  (entries: Dict) => entries.values,
  {
    field: "values",
    gives: "values",
  },
);
