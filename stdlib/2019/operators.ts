/** What edition 2019's own operators, literals and loops compile to. */
import { nearestRatio } from "../../runtime/core/integer.js";
import { fail } from "../../runtime/errors/script-error.js";
import { badOperands } from "../../runtime/operators/arithmetic.js";
import { Counter, notLoopable } from "../../runtime/operators/loops.js";
import type { Notes } from "../../runtime/values/chord.js";
import { isMap } from "../../runtime/values/collections/dict.js";
import { isList, type List } from "../../runtime/values/collections/list.js";
import { describeType } from "../../runtime/values/describe.js";
import { intQuotient, intRemainder } from "../../runtime/values/numbers/integer.js";
import { raised } from "../../runtime/values/numbers/power.js";
import { float, type Integer, isInteger, isNumber, toNumber, type Value } from "../../runtime/values/value.js";
import { literalNote, literalNotes } from "../mus/notes.js";
import * as problems from "../shared/messages.js";

export function note(literal: string): Notes {
  return literalNote(literal);
}

export function notes(lines: readonly string[]): List {
  return literalNotes(lines, note);
}

/** The divisor of a division that is native otherwise. */
export function nonZero(divisor: number): number {
  return divisor === 0 ? fail(problems.divisionByZero()) : divisor;
}

export function divide(a: Value, b: Value): Value {
  if (typeof a !== "number" || typeof b !== "number") return divideOthers(a, b);
  const quotient = a / b;
  if (!Number.isInteger(quotient)) return b === 0 ? divideOthers(a, b) : quotient;
  return Number.isInteger(a) && Number.isInteger(b) ? quotient + 0 : float(quotient);
}

function divideOthers(a: Value, b: Value): Value {
  if (!isNumber(a) || !isNumber(b)) return badOperands("/", a, b);
  if (!isInteger(a) || !isInteger(b)) return float(toNumber(a) / nonZero(toNumber(b)));
  return intRemainder(a, b) === 0 ? intQuotient(a, b) : float(nearestRatio(a, b));
}

/** Beyond this many bits a power is 0 or too large for a float, however it is rounded. */
const FLOAT_BITS = 1100;

function exactPower(base: Integer, exponent: Integer): number {
  const estimate = Number(base) ** Number(exponent);
  if (base === 1 || base === -1) return intRemainder(exponent, 2) === 0 ? 1 : base;
  if (base === 0) return estimate;
  if (Math.abs(Number(exponent) * Math.log2(Math.abs(Number(base)))) > FLOAT_BITS) return estimate;
  // JavaScript's power may be off in its last bit, but not by a whole 1 at this size.
  if (exponent >= 0 && Math.abs(estimate) < 2 ** 48) return Math.round(estimate);
  return exponent < 0 ? nearestRatio(1, BigInt(base) ** -BigInt(exponent)) : Number(BigInt(base) ** BigInt(exponent));
}

export function power(a: Value, b: Value): number {
  if (!isNumber(a) || !isNumber(b)) return badOperands("**", a, b);
  const [base, exponent] = [toNumber(a), toNumber(b)];
  const result = isInteger(a) && isInteger(b) ? exactPower(a, b) : raised(base, exponent);
  const fromFinite = (isInteger(a) || Number.isFinite(base)) && (isInteger(b) || Number.isFinite(exponent));
  if (Number.isFinite(result) || !fromFinite) return result;
  return fail(base === 0 ? problems.divisionByZero() : problems.noSuchNumber(`${base} ** ${exponent}`));
}

/** What `as a` takes in turn. */
export function each(subject: Value): Iterable<Value> {
  if (isList(subject)) return subject;
  if (isInteger(subject)) return new Counter(Number(subject));
  return isMap(subject) ? subject.values : notLoopable(subject);
}

/** What `as (a, b)` or `as (a, b, c)` takes in turn. */
export function eachOf(subject: Value, names: number): Value[][] {
  if (isList(subject) && names === 2) return subject.toArray().map((item, index) => [index, item]);
  if (isMap(subject) && names <= 3)
    return subject.entries().map((entry, index) => (names === 2 ? entry : [index, ...entry]));
  const most = isInteger(subject) ? 1 : isList(subject) ? 2 : isMap(subject) ? 3 : notLoopable(subject);
  return fail(problems.tooManyLoopNames(describeType(subject), most));
}
