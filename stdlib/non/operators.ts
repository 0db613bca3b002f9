/** What the operators, literals and loops of `.non` compile to. Each operator has a short path for plain numbers. */
import { nearestRatio } from "../../runtime/core/integer.js";
import { englishSpelling, namedKey } from "../../runtime/core/spelling.js";
import { Func } from "../../runtime/dispatch/function.js";
import { fail } from "../../runtime/errors/script-error.js";
import { badOperands } from "../../runtime/operators/arithmetic.js";
import { sameContents } from "../../runtime/operators/comparison.js";
import { type Dict, isMap } from "../../runtime/values/collections/dict.js";
import { isList, type List } from "../../runtime/values/collections/list.js";
import { type Fields, recordOf } from "../../runtime/values/collections/record.js";
import { describeType } from "../../runtime/values/describe.js";
import { isNote, Note, noteAsKey } from "../../runtime/values/note.js";
import {
  intAdd,
  intMultiply,
  intQuotient,
  intRemainder,
  intSubtract,
  numeric,
} from "../../runtime/values/numbers/integer.js";
import { joinStrings } from "../../runtime/values/strings.js";
import { isInteger, isNumber, NUL, toNumber, type Value } from "../../runtime/values/value.js";
import { literalNotes } from "../mus/notes.js";
import * as problems from "./messages.js";
import { combined, Signal } from "./mixing/signals.js";
import { Pattern } from "./patterns/pattern.js";
import { fastBy } from "./patterns/timing.js";
import { text } from "./text.js";
import { checkedNote, keyOf, noteOn, Sample } from "./values.js";

export function note(literal: string): Note {
  const { number, length } = noteOn(namedKey(literal) ?? fail(problems.badNote(literal)));
  return new Note(number, length, false, { spelling: englishSpelling(literal) });
}

export function notes(lines: readonly string[]): List {
  return literalNotes(lines, note);
}

export function record(fields: Fields): Dict {
  return recordOf(fields, noteAsKey);
}

function ofSignals(sign: string, a: Value, b: Value, combine: (a: number, b: number) => number): Value {
  return combined(sign, a, b, combine) ?? badOperands(sign, a, b);
}

// The limit is 2^53 - 1, written out because a bundle turns a constant into a variable that V8 must load.
export function sum(a: Value, b: Value): Value {
  return typeof a === "number" && typeof b === "number" && Math.abs(a + b) <= 9007199254740991 ? a + b : otherSum(a, b);
}

function otherSum(a: Value, b: Value): Value {
  if (typeof a === "string" && typeof b === "string") return joinStrings(a, b);
  if ((typeof a === "string" || typeof b === "string") && a !== NUL && b !== NUL) return joinStrings(text(a), text(b));
  if (isNumber(a) && isNumber(b))
    return isInteger(a) && isInteger(b) ? intAdd(a, b) : numeric(toNumber(a) + toNumber(b));
  if (isNote(a) && isNumber(b)) return checkedNote(keyOf(a) + toNumber(b));
  return isNumber(a) && isNote(b) ? otherSum(b, a) : ofSignals("+", a, b, (x, y) => x + y);
}

export function difference(a: Value, b: Value): Value {
  return typeof a === "number" && typeof b === "number" && Math.abs(a - b) <= 9007199254740991
    ? a - b
    : otherDifference(a, b);
}

function otherDifference(a: Value, b: Value): Value {
  if (isNumber(a) && isNumber(b))
    return isInteger(a) && isInteger(b) ? intSubtract(a, b) : numeric(toNumber(a) - toNumber(b));
  if (isNote(a) && isNumber(b)) return checkedNote(keyOf(a) - toNumber(b));
  return isNote(a) && isNote(b) ? a.number - b.number : ofSignals("-", a, b, (x, y) => x - y);
}

export function product(a: Value, b: Value): Value {
  return typeof a === "number" && typeof b === "number" && Math.abs(a * b) <= 9007199254740991
    ? a * b + 0
    : otherProduct(a, b);
}

function otherProduct(a: Value, b: Value): Value {
  if (isNumber(a) && isNumber(b))
    return isInteger(a) && isInteger(b) ? intMultiply(a, b) : numeric(toNumber(a) * toNumber(b));
  return a instanceof Pattern && (isNumber(b) || b instanceof Pattern)
    ? fastBy("*", a, b, false)
    : ofSignals("*", a, b, (x, y) => x * y);
}

export function ratio(a: Value, b: Value): Value {
  return typeof a === "number" && typeof b === "number" && Math.abs(a / b) <= 9007199254740991
    ? a / b + 0
    : otherRatio(a, b);
}

function otherRatio(a: Value, b: Value): Value {
  if (a instanceof Pattern && (isNumber(b) || b instanceof Pattern)) return fastBy("/", a, b, true);
  if (!isNumber(a) || !isNumber(b)) return ofSignals("/", a, b, (x, y) => x / y);
  if (b === 0) fail(problems.divisionByZero());
  if (!isInteger(a) || !isInteger(b)) return numeric(toNumber(a) / toNumber(b));
  return intRemainder(a, b) === 0 ? intQuotient(a, b) : numeric(nearestRatio(a, b));
}

export function remainder(a: Value, b: Value): Value {
  return typeof a === "number" && typeof b === "number" && b !== 0 ? (a % b) + 0 : otherRemainder(a, b);
}

function otherRemainder(a: Value, b: Value): Value {
  if (!isNumber(a) || !isNumber(b)) return badOperands("%", a, b);
  if (b === 0) fail(problems.divisionByZero());
  return isInteger(a) && isInteger(b) ? intRemainder(a, b) : numeric(toNumber(a) % toNumber(b));
}

export function opposite(a: Value): Value {
  return isNumber(a) || a instanceof Signal ? difference(0, a) : badOperands("-", a);
}

export function same(a: Value, b: Value): boolean {
  return a === b || ((typeof a === "object" || typeof b === "object") && sameObjects(a, b));
}

function sameObjects(a: Value, b: Value): boolean {
  if (isNote(a) || isNote(b)) return noteAsKey(a) === noteAsKey(b);
  if (a instanceof Sample) return b instanceof Sample && a.name === b.name;
  if (a instanceof Func) return b instanceof Func && a.overloads[0] === b.overloads[0];
  return sameContents(a, b, same);
}

/** JavaScript orders strings by UTF-16 unit, which puts the later planes before the end of the first. */
function textOrder(a: string, b: string): number {
  let unit = 0;
  while (unit < a.length && a.charCodeAt(unit) === b.charCodeAt(unit)) unit++;
  return (a.codePointAt(unit) ?? -1) - (b.codePointAt(unit) ?? -1);
}

/** Negative, zero or positive. */
export function order(sign: string, a: Value, b: Value): number {
  if (typeof a === "string" && typeof b === "string") return textOrder(a, b);
  const left = noteAsKey(a);
  const right = noteAsKey(b);
  if (!isNumber(left) || !isNumber(right)) return badOperands(sign, a, b);
  return left < right ? -1 : left > right ? 1 : 0;
}

export function below(a: Value, b: Value): boolean {
  return typeof a === "number" && typeof b === "number" ? a < b : order("<", a, b) < 0;
}

export function notAbove(a: Value, b: Value): boolean {
  return typeof a === "number" && typeof b === "number" ? a <= b : order("<=", a, b) <= 0;
}

export function above(a: Value, b: Value): boolean {
  return typeof a === "number" && typeof b === "number" ? a > b : order(">", a, b) > 0;
}

export function notBelow(a: Value, b: Value): boolean {
  return typeof a === "number" && typeof b === "number" ? a >= b : order(">=", a, b) >= 0;
}

export function isTruthy(value: Value): boolean {
  return value !== false && value !== NUL;
}

/** What `for` walks. */
export function each(subject: Value): Iterable<Value> {
  if (isList(subject) || typeof subject === "string") return subject;
  if (isMap(subject)) return subject.keys;
  return subject instanceof Pattern
    ? subject.events(0).map(({ value }) => value)
    : fail(problems.notLoopable(describeType(subject)));
}
