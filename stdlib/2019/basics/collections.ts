import { Kind } from "../../../runtime/core/kinds.js";
import { equal } from "../../../runtime/operators/comparison.js";
import { Dict } from "../../../runtime/values/collections/dict.js";
import { isList, type List } from "../../../runtime/values/collections/list.js";
import { joinAll } from "../../../runtime/values/strings.js";
import { type Integer, kindOf, type Value } from "../../../runtime/values/value.js";
import { define } from "../../declare.js";
import { flattened, holds, usableItem } from "../../mus/collections.js";
import { missingKey, outOfRange, refuse } from "../../shared/checks.js";
import { text } from "../text.js";

export const getItem = define(
  ".get(this: list, index: integer) -> <>",
  "The item at `index`, counted from 0. A negative index counts from the end: `[5, 6, 7].get(-1)` gives `7`.",
  (items: List, index: Integer) =>
    typeof index === "number" && index >= 0 && index < items.size
      ? usableItem(items.at(index))
      : itemFromEnd(items, index),
  { gives: "item", peeks: true },
);

function itemFromEnd(items: List, index: Integer): Value {
  const position = Number(index) + (index < 0 ? items.size : 0);
  return position >= 0 && position < items.size ? usableItem(items.at(position)) : outOfRange(index, items.size);
}

export const getValue = define(
  ".get(this: map, key: <integer, note, string, bool, type>) -> <>",
  "The value under `key`. A missing key is an error.",
  (map: Dict, key: Value) => map.get(key) ?? missingKey(map, key, text),
  { gives: "item", peeks: true },
);

export const contains = define(
  ".contains(this: list, expectedValue) -> bool",
  "Whether an item equals the value, as `==` sees it.",
  (items: List, expectedValue: Value) => holds(items, expectedValue, equal),
);

/** The value under a key that `==` finds equal, so that 1.0 finds the key 1. */
function valuesUnder(map: Dict, key: Value): Value[] {
  const isNumeric = kindOf(key) & (Kind.Integer | Kind.Float);
  if (isNumeric && map.keys.itemKinds & (Kind.Integer | Kind.Float) & ~kindOf(key)) {
    return map.entries().flatMap(([other, value]) => (equal(other, key) ? [value] : []));
  }
  const value = map.get(key);
  return value === undefined ? [] : [value];
}

export const containsPair = define(
  ".contains(this: map, key, value) -> bool",
  "Whether the map holds this value under this key.",
  (map: Dict, key: Value, value: Value) => valuesUnder(map, key).some((found) => equal(found, value)),
);

export const containsKey = define(
  ".containsKey(this: map, expectedKey) -> bool",
  "Whether the map has this key.",
  (map: Dict, expectedKey: Value) => valuesUnder(map, expectedKey).length > 0,
);

export const containsValue = define(
  ".containsValue(this: map, expectedValue) -> bool",
  "Whether the map holds this value under any key.",
  (map: Dict, expectedValue: Value) => holds(map.values, expectedValue, equal),
);

export const flat = define(
  "flat(...lists: list) -> list",
  "One list of all the items, with inner lists opened at every depth: `flat([1, [2]], [3])` gives `[1, 2, 3]`.",
  (lists: List[]) => flattened(lists),
  { gives: "leaves" },
);

export const join = define(
  ".join(this: string, l: list<string>) -> string",
  'The strings with this one between them: `"-".join(["a", "b"])` gives `a-b`.',
  (separator: string, l: List<string>) => joinAll(l.toArray(), separator),
);

function isPair(value: Value): value is List & { readonly size: 2 } {
  const keyKinds = Kind.Integer | Kind.String | Kind.Bool | Kind.Note | Kind.Type;
  return isList(value) && value.size === 2 && (kindOf(value.at(0)) & keyKinds) !== 0;
}

function pairedUp(pairs: readonly Value[]): Dict {
  const expected = "pairs `[key, value]` whose key is an integer, string, bool, note or type";
  return Dict.of(pairs.map((pair) => (isPair(pair) ? [pair.at(0), pair.at(1)] : refuse("Map", expected, pair))));
}

export const mapOfList = define(
  "Map(keyValuePairs: list) -> map",
  "A map of a list of `[key, value]` pairs, or of one pair. A key is an integer, string, bool, note or type.",
  (pairs: List) => pairedUp(isPair(pairs) ? [pairs] : pairs.toArray()),
);

export const mapOfPairs = define("Map(...keyValuePairs: list) -> map", "The same for loose pairs.", (pairs: List[]) =>
  pairedUp(pairs),
);
