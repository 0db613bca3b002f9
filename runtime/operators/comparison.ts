import * as problems from "../errors/messages.js";
import { fail } from "../errors/script-error.js";
import { describeType } from "../values/describe.js";
import { isNumber, type Numeric, type Value } from "../values/value.js";
import { badOperands } from "./arithmetic.js";

/** JavaScript compares a BigInt with a double exactly, so neither is converted. */
const bare = (value: Numeric): number | bigint => (typeof value === "object" ? value.value : value);

/** Negative, zero or positive; NaN if either is. */
function order(operator: string, a: Value, b: Value): number {
  if (!isNumber(a) || !isNumber(b)) return badOperands(operator, a, b);
  const [left, right] = [bare(a), bare(b)];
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
