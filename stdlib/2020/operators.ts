/** What edition 2020's own operators, literals and loops compile to. */
import { add, badOperands } from "../../runtime/operators/arithmetic.js";
import { Counter, notLoopable } from "../../runtime/operators/loops.js";
import { isNotes, type Notes } from "../../runtime/values/chord.js";
import { isMap } from "../../runtime/values/collections/dict.js";
import { isList, type List } from "../../runtime/values/collections/list.js";
import { intQuotient } from "../../runtime/values/numbers/integer.js";
import { raised } from "../../runtime/values/numbers/power.js";
import { joinStrings } from "../../runtime/values/strings.js";
import { float, isInteger, isNumber, toNumber, type Value } from "../../runtime/values/value.js";
import { literalNote, literalNotes } from "../mus/notes.js";
import { fraction } from "./music/items.js";
import { text } from "./text.js";

export function note(literal: string): Notes {
  return literalNote(literal).withoutDot();
}

export function notes(lines: readonly string[]): List {
  return literalNotes(lines, note);
}

export function plus(a: Value, b: Value): Value {
  if (typeof a === "string") return joinStrings(a, text(b));
  return typeof a === "object" && isNotes(a) ? lengthened(a, b) : add(a, b);
}

function lengthened(note: Notes, duration: Value): Notes {
  if (!isInteger(duration)) return badOperands("+", note, duration);
  return note.lasting(note.fullLength.plus(fraction(1, duration)), false);
}

export function quotient(a: Value, b: Value): Value {
  if (isInteger(a) && isInteger(b)) return intQuotient(a, b);
  return isNumber(a) && isNumber(b) ? float(toNumber(a) / toNumber(b)) : badOperands("/", a, b);
}

export function floatPower(a: Value, b: Value): number {
  return isNumber(a) && isNumber(b) ? raised(toNumber(a), toNumber(b)) : badOperands("**", a, b);
}

/** What `as a` takes in turn. */
export function each(subject: Value): Iterable<Value> {
  if (isList(subject) || typeof subject === "string") return subject;
  if (isInteger(subject)) return new Counter(Number(subject));
  return isMap(subject) ? subject.values : notLoopable(subject);
}

/** What several names take in turn. Those that get nothing stay unset. */
export function eachOf(subject: Value): Iterable<Value[]> {
  if (isMap(subject)) return subject.entries().map(([key, value], index) => [value, key, index]);
  return numbered(each(subject), !isInteger(subject));
}

function* numbered(items: Iterable<Value>, hasIndex: boolean): Generator<Value[]> {
  let index = 0;
  for (const item of items) yield hasIndex ? [item, index++] : [item];
}
