import { identical, valueUnder } from "../../../runtime/operators/comparison.js";
import { randomIndex } from "../../../runtime/run/random.js";
import type { Dict } from "../../../runtime/values/collections/dict.js";
import { type List, list } from "../../../runtime/values/collections/list.js";
import { joinAll } from "../../../runtime/values/strings.js";
import type { Integer, Value } from "../../../runtime/values/value.js";
import { define } from "../../declare.js";
import { flattened, holds } from "../../mus/collections.js";
import { indexIn, outOfRange } from "../../shared/checks.js";
import { text } from "../text.js";

export const flatten = define(
  "flatten(...lists: list) -> list",
  "One list of all the items, with inner lists opened at every depth: `flatten([1, [2]], [3])` gives `[1, 2, 3]`.",
  (lists: List[]) => flattened(lists),
  { gives: "leaves" },
);

export const flattenList = define(
  ".flatten(this: list) -> list",
  "The same as `flatten`.",
  (items: List) => flattened([items]),
  { gives: "leaves" },
);

function shuffled(items: List): List {
  const order = items.toArray();
  for (let last = order.length - 1; last > 0; last--) {
    const other = randomIndex(last + 1);
    [order[last], order[other]] = [order[other] as Value, order[last] as Value];
  }
  return list(order);
}

export const shuffle = define(
  "shuffle(items: list) -> list",
  "The items in a random order.",
  (items: List) => shuffled(items),
  {
    gives: "same-items",
  },
);

export const shuffleList = define(
  ".shuffle(this: list) -> list",
  "The same as `shuffle`.",
  (items: List) => shuffled(items),
  {
    gives: "same-items",
  },
);

export const contains = define(
  ".contains(this: list, value) -> bool",
  "Whether an item equals the value.",
  (items: List, value: Value) => holds(items, value, identical),
);

export const countBy = define(
  ".countBy(this: list, value) -> int",
  "How many items equal the value.",
  (items: List, value: Value) => items.toArray().filter((item) => identical(item, value)).length,
  { gives: "count" },
);

export const indexOf = define(
  ".indexOf(this: list, value) -> int",
  "The index of the first item that equals the value, or -1.",
  (items: List, value: Value) => items.findIndex((item) => identical(item, value)),
  { gives: "small" },
);

export const join = define(
  '.join(this: list, separator: string = ", ") -> string',
  'The items as text, with the separator between them: `[1, "a"].join("-")` gives `1-a`.',
  (items: List, separator: string = ", ") => joinAll(items.toArray().map(text), separator),
);

export const sublist = define(
  ".sublist(this: list, begin: int, end: int) -> list",
  "The items from the index `begin` up to but without `end`, as far as there are any.",
  (items: List, begin: Integer, end: Integer) =>
    list(items.slice(Math.max(0, Number(begin)), Math.max(0, Number(end)))),
  { gives: "same-items" },
);

export const dropIndex = define(
  ".dropIndex(this: list, index: int) -> list",
  "Without the item at `index`, if there is one.",
  (items: List, index: Integer) => {
    if (index < 0 || index >= items.size) return items;
    return index === items.size - 1 ? items.withoutLast() : list(items.toArray().toSpliced(Number(index), 1));
  },
  { gives: "same-items" },
);

function placeIn(items: List, index: Integer): number {
  return index >= 0 && index <= items.size ? Number(index) : outOfRange(index, items.size);
}

export const put = define(
  ".put(this: list, index: int, value) -> list",
  "With the value inserted before `index`: `[1, 3].put(1, 2)` gives `[1, 2, 3]`.",
  (items: List, index: Integer, value: Value) =>
    index === items.size ? items.append(value) : list(items.toArray().toSpliced(placeIn(items, index), 0, value)),
);

export const replace = define(
  ".replace(this: list, index: int, value) -> list",
  "With the value in place of the item at `index`, or at the end if that is the size.",
  (items: List, index: Integer, value: Value) => items.with(placeIn(items, index), value),
);

export const swap = define(
  ".swap(this: list, a: int, b: int) -> list",
  "With the items at the two indices exchanged.",
  (items: List, a: Integer, b: Integer) => {
    const one = indexIn(a, items.size);
    const other = indexIn(b, items.size);
    const moved = items.at(one);
    return items.with(one, items.at(other)).with(other, moved);
  },
  { gives: "same-items" },
);

const isBare = (value: List | Dict | string): boolean => (typeof value === "string" ? value === "" : value.size === 0);

export const isEmpty = define(
  ".isEmpty(this: <list, map, string>) -> bool",
  "Whether it holds nothing.",
  (value: List | Dict | string) => isBare(value),
);

export const isNotEmpty = define(
  ".isNotEmpty(this: <list, map, string>) -> bool",
  "Whether it holds something.",
  (value: List | Dict | string) => !isBare(value),
);

export const containsKey = define(
  ".containsKey(this: map, key) -> bool",
  "Whether the map has this key.",
  (map: Dict, key: Value) => valueUnder(map, key) !== undefined,
);

export const containsValue = define(
  ".containsValue(this: map, value) -> bool",
  "Whether the map holds this value under any key.",
  (map: Dict, value: Value) => holds(map.values, value, identical),
);

export const containsPair = define(
  ".contains(this: map, key, value) -> bool",
  "Whether the map holds this value under this key.",
  (map: Dict, key: Value, value: Value) => {
    const found = valueUnder(map, key);
    return found !== undefined && identical(found, value);
  },
);

export const getOrDefault = define(
  ".getOrDefault(this: map, key, default) -> <>",
  "The value under `key`, or else the default.",
  (map: Dict, key: Value, fallback: Value) => valueUnder(map, key) ?? fallback,
);
