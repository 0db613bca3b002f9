/**
 * The operators that both editions of `.mus` share, for operands whose types the compiler could
 * not prove. Each has a short path for plain numbers, which V8 inlines, and leaves the rest to
 * another function.
 */
import * as problems from "../errors/messages.js";
import { fail } from "../errors/script-error.js";
import { isMap } from "../values/collections/dict.js";
import { isList } from "../values/collections/list.js";
import { describeType } from "../values/describe.js";
import { intAdd, intMultiply, intSubtract } from "../values/numbers/integer.js";
import { joinStrings } from "../values/strings.js";
import { float, isInteger, isNumber, toNumber, type Value } from "../values/value.js";

export function badOperands(operator: string, ...operands: Value[]): never {
  return fail(problems.badOperands(operator, operands.map(describeType)));
}

/** Whether JavaScript's result is ours too: a small integer from integers, or a float that needs no mark. */
function isPlain(result: number, a: number, b: number): boolean {
  return Number.isInteger(result) ? Number.isSafeInteger(result) && Number.isInteger(a) && Number.isInteger(b) : true;
}

export function add(a: Value, b: Value): Value {
  return typeof a === "number" && typeof b === "number" && isPlain(a + b, a, b) ? a + b : addOthers(a, b);
}

function addOthers(a: Value, b: Value): Value {
  if (isNumber(a) && isNumber(b)) {
    return isInteger(a) && isInteger(b) ? intAdd(a, b) : float(toNumber(a) + toNumber(b));
  }
  if (isList(a) && isList(b)) return a.concat(b);
  if (typeof a === "string" && typeof b === "string") return joinStrings(a, b);
  return isMap(a) && isMap(b) ? a.merged(b) : badOperands("+", a, b);
}

export function subtract(a: Value, b: Value): Value {
  return typeof a === "number" && typeof b === "number" && isPlain(a - b, a, b) ? a - b : subtractOthers(a, b);
}

function subtractOthers(a: Value, b: Value): Value {
  if (isInteger(a) && isInteger(b)) return intSubtract(a, b);
  return isNumber(a) && isNumber(b) ? float(toNumber(a) - toNumber(b)) : badOperands("-", a, b);
}

export function multiply(a: Value, b: Value): Value {
  return typeof a === "number" && typeof b === "number" && isPlain(a * b, a, b) ? a * b + 0 : multiplyOthers(a, b);
}

function multiplyOthers(a: Value, b: Value): Value {
  if (isInteger(a) && isInteger(b)) return intMultiply(a, b);
  return isNumber(a) && isNumber(b) ? float(toNumber(a) * toNumber(b)) : badOperands("*", a, b);
}

/** An operand whose other side is known to be a float. */
export function operand(value: Value, operator: string): number {
  return typeof value === "number" ? value : isNumber(value) ? toNumber(value) : badOperands(operator, value, 0.5);
}

export function negate(value: Value): Value {
  if (isNumber(value)) return isInteger(value) ? intSubtract(0, value) : float(-toNumber(value));
  if (typeof value === "string") return Array.from(value).reverse().join("");
  return isList(value) ? value.reversed() : badOperands("-", value);
}
