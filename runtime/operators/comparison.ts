import { Fraction } from "../core/fraction.js";
import { Func } from "../dispatch/function.js";
import * as problems from "../errors/messages.js";
import { fail } from "../errors/script-error.js";
import { Chord } from "../values/chord.js";
import { Dict } from "../values/collections/dict.js";
import { List } from "../values/collections/list.js";
import { describeType } from "../values/describe.js";
import { Note } from "../values/note.js";
import { Sound } from "../values/sound.js";
import { isNumber, type Numeric, TypeValue, type Value, WholeFloat } from "../values/value.js";
import { badOperands } from "./arithmetic.js";

/** JavaScript compares a BigInt with a double exactly, so neither is converted. */
const bare = (value: Numeric): number | bigint => (typeof value === "object" ? value.value : value);

/** Negative, zero or positive; NaN if either is. */
function order(operator: string, a: Value, b: Value): number {
  if (!isNumber(a) || !isNumber(b)) return badOperands(operator, a, b);
  const left = bare(a);
  const right = bare(b);
  return left < right ? -1 : left > right ? 1 : left >= right ? 0 : NaN;
}

export function less(a: Value, b: Value): boolean {
  return typeof a === "number" && typeof b === "number" ? a < b : order("<", a, b) < 0;
}

export function atMost(a: Value, b: Value): boolean {
  return typeof a === "number" && typeof b === "number" ? a <= b : order("<=", a, b) <= 0;
}

export function greater(a: Value, b: Value): boolean {
  return typeof a === "number" && typeof b === "number" ? a > b : order(">", a, b) > 0;
}

export function atLeast(a: Value, b: Value): boolean {
  return typeof a === "number" && typeof b === "number" ? a >= b : order(">=", a, b) >= 0;
}

export function isTrue(value: Value): boolean {
  return typeof value === "boolean" ? value : fail(problems.notACondition(describeType(value)));
}

export type Equality = (a: Value, b: Value) => boolean;

const valueAt = (map: Dict, key: Value): Value | undefined => map.get(key);

/** As edition 2020 looks a key up. It knows no dots, but may meet a note of edition 2019 that has one. */
export function valueUnder(map: Dict, key: Value): Value | undefined {
  const found = map.get(key);
  if (found !== undefined || !(key instanceof Note)) return found;
  return map.get(key.dot ? key.withoutDot() : key.lasting(key.length.times(Fraction.of(2, 3)), true));
}

/** Whether two lists, or two maps in any order, hold the same. False for any other values. */
export function sameContents(a: Value, b: Value, same: Equality, find = valueAt): boolean {
  if (a instanceof List) {
    if (!(b instanceof List) || a.size !== b.size) return false;
    for (let index = 0; index < a.size; index++) {
      if (!same(a.at(index) as Value, b.at(index) as Value)) return false;
    }
    return true;
  }
  if (!(a instanceof Dict && b instanceof Dict) || a.size !== b.size) return false;
  return a.entries().every(([key, value]) => {
    const other = find(b, key);
    return other !== undefined && same(value, other);
  });
}

/** Edition 2020's `==`: an integer never equals a float, and a note has only a pitch and a length. */
export function identical(a: Value, b: Value): boolean {
  if (typeof a !== "object") return a === b;
  if (a instanceof Note) return b instanceof Note && a.withoutDot().equals(b.withoutDot());
  return a instanceof List || a instanceof Dict ? sameContents(a, b, identical, valueUnder) : sameBoxes(a, b);
}

/** Edition 2019's, inside a list or a map. */
function equalItems(a: Value, b: Value): boolean {
  if (typeof a !== "object") return a === b;
  if (a instanceof Note) return b instanceof Note && a.equals(b);
  return a instanceof List || a instanceof Dict ? sameContents(a, b, equalItems) : sameBoxes(a, b);
}

function sameBoxes(a: Value, b: Value): boolean {
  if (a instanceof WholeFloat) return b instanceof WholeFloat && a.value === b.value;
  if (a instanceof Chord) return b instanceof Chord && a.code === b.code;
  if (a instanceof Sound) return b instanceof Sound && a.file === b.file;
  return a === b || isNamedBy(a, b) || isNamedBy(b, a);
}

/** `chord` is no reserved word, so the library's function of that name also stands for the type. */
function isNamedBy(type: Value, word: Value): boolean {
  return (
    type instanceof TypeValue && word instanceof Func && word.overloads[0].isLibrary === true && word.name === type.word
  );
}

/** Edition 2019's `==`: two numbers are compared by value alone, and two notes in all their parts. */
export function equal(a: Value, b: Value): boolean {
  return typeof a === "string" || (typeof a === "number" && typeof b === "number") ? a === b : equalOthers(a, b);
}

function equalOthers(a: Value, b: Value): boolean {
  const left = a instanceof WholeFloat ? a.value : a;
  const right = b instanceof WholeFloat ? b.value : b;
  const isBare = (value: Value): value is number | bigint => typeof value === "number" || typeof value === "bigint";
  return isBare(left) && isBare(right) ? left <= right && left >= right : equalItems(a, b);
}
