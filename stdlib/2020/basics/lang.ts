import { KIND_WORDS } from "../../../runtime/core/kinds.js";
import { valueUnder } from "../../../runtime/operators/comparison.js";
import type { Dict } from "../../../runtime/values/collections/dict.js";
import type { List } from "../../../runtime/values/collections/list.js";
import { fromWhole } from "../../../runtime/values/numbers/integer.js";
import { type Integer, isInteger, kindOf, type Numeric, toNumber, type Value } from "../../../runtime/values/value.js";
import { define } from "../../declare.js";
import { usableItem } from "../../mus/collections.js";
import { characterAt, missingKey, outOfRange, refuse } from "../../shared/checks.js";
import { text } from "../text.js";

export const toInteger = define(
  "Int(x: <int, float>) -> int",
  "The number cut towards zero: `Int(-3.9)` gives `-3`.",
  (x: Numeric) => {
    if (isInteger(x)) return x;
    return Number.isFinite(toNumber(x)) ? fromWhole(Math.trunc(toNumber(x))) : refuse("Int", "a finite number", x);
  },
);

export const typeOf = define("typeOf(x) -> string", "The name of the type: `typeOf(14)` gives `int`.", (x: Value) =>
  isInteger(x) ? "int" : KIND_WORDS[kindOf(x)],
);

export const getItem = define(
  ".get(this: list, index: int) -> <>",
  "The item at `index`, counted from 0.",
  (items: List, index: Integer) =>
    typeof index === "number" && index >= 0 && index < items.size
      ? usableItem(items.at(index))
      : outOfRange(index, items.size),
  { gives: "item", peeks: true },
);

export const getValue = define(
  ".get(this: map, key) -> <>",
  "The value under `key`. A missing key is an error.",
  (map: Dict, key: Value) => valueUnder(map, key) ?? missingKey(map, key, text),
  { gives: "item", peeks: true },
);

export const charAt = define(
  ".charAt(this: string, index: int) -> string",
  "The character at `index`, counted from 0.",
  (text: string, index: Integer) => characterAt(text, index),
);

export const toString = define(".toString(this) -> string", "The text that `println` would show.", (value: Value) =>
  text(value),
);
