import { Chord } from "../values/chord.js";
import { Dict } from "../values/collections/dict.js";
import { List } from "../values/collections/list.js";
import { Note } from "../values/note.js";
import { Sound } from "../values/sound.js";
import { type Value, WholeFloat } from "../values/value.js";

export type Equality = (a: Value, b: Value) => boolean;

/** Whether two lists, or two maps in any order, hold the same. False for any other values. */
export function sameContents(a: Value, b: Value, same: Equality): boolean {
  if (a instanceof List) {
    if (!(b instanceof List) || a.size !== b.size) return false;
    for (let index = 0; index < a.size; index++) {
      if (!same(a.at(index) as Value, b.at(index) as Value)) return false;
    }
    return true;
  }
  if (!(a instanceof Dict && b instanceof Dict) || a.size !== b.size) return false;
  return a.entries().every(([key, value]) => {
    const other = b.get(key);
    return other !== undefined && same(value, other);
  });
}

/** Equal in type and value: an integer never equals a float. */
export function identical(a: Value, b: Value): boolean {
  return typeof a === "object" ? identicalBoxes(a, b) : a === b;
}

function identicalBoxes(a: Value, b: Value): boolean {
  if (a instanceof Note) return b instanceof Note && a.equals(b);
  if (a instanceof WholeFloat) return b instanceof WholeFloat && a.value === b.value;
  if (a instanceof List || a instanceof Dict) return sameContents(a, b, identical);
  if (a instanceof Chord) return b instanceof Chord && a.code === b.code;
  if (a instanceof Sound) return b instanceof Sound && a.file === b.file;
  return a === b;
}

/** As `identical`, but two numbers are compared by value alone. */
export function equal(a: Value, b: Value): boolean {
  return typeof a === "string" || (typeof a === "number" && typeof b === "number") ? a === b : equalOthers(a, b);
}

function equalOthers(a: Value, b: Value): boolean {
  const left = a instanceof WholeFloat ? a.value : a;
  const right = b instanceof WholeFloat ? b.value : b;
  const isBare = (value: Value): value is number | bigint => typeof value === "number" || typeof value === "bigint";
  return isBare(left) && isBare(right) ? left <= right && left >= right : identical(a, b);
}
