import { KIND_WORDS } from "../../../runtime/core/kinds.js";
import { fail } from "../../../runtime/errors/script-error.js";
import { describeValue } from "../../../runtime/values/describe.js";
import { fromWhole, narrowBigInt } from "../../../runtime/values/numbers/integer.js";
import {
  type Integer,
  isInteger,
  kindOf,
  type Numeric,
  toNumber,
  type,
  type Value,
} from "../../../runtime/values/value.js";
import { define } from "../../declare.js";
import { refuse } from "../../shared/checks.js";
import * as problems from "../../shared/messages.js";
import { text } from "../text.js";

export function parseInteger(digits: string): Integer {
  const match = /^\s*([+-]?\d+(?:_\d+)*)\s*$/.exec(digits);
  if (!match) return fail(problems.unreadableAs(describeValue(digits), "an integer"));
  return narrowBigInt(BigInt((match[1] ?? "").replaceAll("_", "")));
}

function parseFloatText(digits: string): number {
  const plain = digits
    .trim()
    .toLowerCase()
    .replace(/(?<=\d)_(?=\d)/g, "");
  if (/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/.test(plain)) return Number(plain);
  if (/^[+-]?inf(?:inity)?$/.test(plain)) return plain.startsWith("-") ? -Infinity : Infinity;
  return /^[+-]?nan$/.test(plain) ? NaN : fail(problems.unreadableAs(describeValue(digits), "a float"));
}

export const toInteger = define(
  "Integer(number: <integer, float>) -> integer",
  "The number rounded down: `Integer(-3.2)` gives `-4`.",
  (number: Numeric) => {
    if (isInteger(number)) return number;
    const value = toNumber(number);
    return Number.isFinite(value) ? fromWhole(Math.floor(value)) : refuse("Integer", "a finite number", text(number));
  },
);

export const integerFromText = define(
  "Integer(number: string) -> integer",
  'The integer that the text spells, with an optional sign: `Integer(" -17")` gives `-17`.',
  (number: string) => parseInteger(number),
);

export const toFloat = define("Float(number: <integer, float>) -> float", "The nearest float.", (number: Numeric) =>
  toNumber(number),
);

export const floatFromText = define(
  "Float(number: string) -> float",
  'The float that the text spells; also `inf` and `nan`. `Float("2.5E-1")` gives `0.25`.',
  (number: string) => parseFloatText(number),
);

export const typeOf = define(
  "typeOf(object) -> type",
  "The type as a value, which can be compared with a type word: `typeOf(@c) == note` gives `true`.",
  (object: Value) => type(KIND_WORDS[kindOf(object)] ?? ""),
);

export const toString = define(".toString(this) -> string", "The text that `print` would show.", (value: Value) =>
  text(value),
);
