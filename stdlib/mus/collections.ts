/** Lists, maps and strings, where both editions agree. */
import type { Func } from "../../runtime/dispatch/function.js";
import { fail } from "../../runtime/errors/script-error.js";
import { isTrue } from "../../runtime/operators/comparison.js";
import type { Dict } from "../../runtime/values/collections/dict.js";
import { collect, isList, List, list } from "../../runtime/values/collections/list.js";
import { lengthOf } from "../../runtime/values/strings.js";
import { NOTHING, type Value } from "../../runtime/values/value.js";
import { define, property } from "../declare.js";
import { filtered, mapped, reduced } from "../shared/callbacks.js";
import * as problems from "../shared/messages.js";
import { FILTERS, MAPS, REDUCES } from "../shared/traits.js";

export const size = property(
  ".size(this: <list, map>) -> integer",
  "How many items or pairs it holds.",
  (items: List | Dict) => items.size,
  { field: "size", gives: "count", peeks: true },
);

export const length = property(
  ".length(this: string) -> integer",
  "How many characters (Unicode code points) it has.",
  (text: string) => lengthOf(text),
  { gives: "count", peeks: true },
);

export const keys = property(".keys(this: map) -> list", "The keys, in the order added.", (map: Dict) => map.keys, {
  field: "keys",
  gives: "keys",
});

export const values = property(
  ".values(this: map) -> list",
  "The values, in the order added.",
  (map: Dict) => map.values,
  {
    field: "values",
    gives: "values",
  },
);

export const mapItems = define(
  ".map(this: list, f: function) -> list",
  "What `f` gives for each item.",
  (items: List, f: Func) => mapped(items, f),
  MAPS,
);

export const filter = define(
  ".filter(this: list, f: function) -> list",
  "The items for which `f` gives `true`.",
  (items: List, f: Func) => filtered(items, f, isTrue),
  FILTERS,
);

export const reduce = define(
  ".reduce(this: list, f: function, initial) -> <>",
  "Starts with `initial`, and replaces it with `f(result, item)` for each item.",
  (items: List, f: Func, initial: Value) => reduced(items, f, initial),
  REDUCES,
);

export function usableItem(item: Value): Value {
  return typeof item === "object" && item === NOTHING ? fail(problems.itemWithoutValue()) : item;
}

/** With its own stack, so that depth is no limit. */
export function flattened(lists: Value[]): List {
  const items: Value[] = [];
  // Each list that is left for an inner one, with the index at which it goes on.
  const open: [List, number][] = [];
  let inner = new List(lists, lists.length);
  let index = 0;
  for (;;) {
    while (index < inner.size) {
      const item = inner.at(index++);
      if (!isList(item)) collect(items, item);
      else {
        open.push([inner, index]);
        inner = item;
        index = 0;
      }
    }
    const outer = open.pop();
    if (!outer) return list(items);
    [inner, index] = outer;
  }
}

export function holds(items: List, value: Value, same: (a: Value, b: Value) => boolean): boolean {
  for (let index = 0; index < items.size; index++) if (same(items.at(index), value)) return true;
  return false;
}

export const trim = define(".trim(this: string) -> string", "Without the spaces at its ends.", (text: string) =>
  text.trim(),
);
export const lower = define(
  ".lower(this: string) -> string",
  'In small letters: `"Do".lower()` gives `do`.',
  (text: string) => text.toLowerCase(),
);
export const upper = define(".upper(this: string) -> string", "In capitals.", (text: string) => text.toUpperCase());
