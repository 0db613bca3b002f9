/** The integers of scripts, with their limit and errors. The fast paths are kept tiny so that V8 inlines them. */
import { exactQuotient, exactRemainder, type Integer } from "../../core/integer.js";
import { MAX_INTEGER_DIGITS } from "../../core/limits.js";
import * as problems from "../../errors/messages.js";
import { fail } from "../../errors/script-error.js";

const MAX_SAFE = 9007199254740991;
let tooLarge: bigint | undefined;

export function narrowBigInt(value: bigint): Integer {
  if (value >= -MAX_SAFE && value <= MAX_SAFE) return Number(value);
  tooLarge ??= 1n << BigInt(Math.ceil(MAX_INTEGER_DIGITS * Math.log2(10)));
  if ((value < 0n ? -value : value) >= tooLarge) {
    fail(problems.tooLarge("integer", MAX_INTEGER_DIGITS, "digits"));
  }
  return value;
}

/** A whole double as an integer. */
export function fromWhole(value: number): Integer {
  return Math.abs(value) <= MAX_SAFE ? value + 0 : BigInt(value);
}

const bigSum = (a: Integer, b: Integer): Integer => narrowBigInt(BigInt(a) + BigInt(b));
const bigDifference = (a: Integer, b: Integer): Integer => narrowBigInt(BigInt(a) - BigInt(b));
const bigProduct = (a: Integer, b: Integer): Integer => narrowBigInt(BigInt(a) * BigInt(b));

export function intAdd(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number") {
    const sum = a + b;
    if (sum <= 9007199254740991 && sum >= -9007199254740991) return sum;
  }
  return bigSum(a, b);
}

export function intSubtract(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number") {
    const difference = a - b;
    if (difference <= 9007199254740991 && difference >= -9007199254740991) return difference;
  }
  return bigDifference(a, b);
}

export function intMultiply(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number") {
    const product = a * b + 0; // Adding 0 turns -0 into 0.
    if (product <= 9007199254740991 && product >= -9007199254740991) return product;
  }
  return bigProduct(a, b);
}

function bigRemainder(a: Integer, b: Integer): Integer {
  return b === 0 ? fail(problems.divisionByZero()) : exactRemainder(a, b);
}

/** The remainder with the sign of `a`. */
export function intRemainder(a: Integer, b: Integer): Integer {
  return typeof a === "number" && typeof b === "number" && b !== 0 ? (a % b) + 0 : bigRemainder(a, b);
}

function signedModulo(a: Integer, b: Integer): Integer {
  const remainder = intRemainder(a, b);
  return remainder !== 0 && remainder < 0 !== b < 0 ? intAdd(remainder, b) : remainder;
}

/** The remainder with the sign of `b`. */
export function intModulo(a: Integer, b: Integer): Integer {
  return typeof a === "number" && typeof b === "number" && a >= 0 && b > 0 ? a % b : signedModulo(a, b);
}

/** The quotient, cut towards zero. */
export function intQuotient(a: Integer, b: Integer): Integer {
  return b === 0 ? fail(problems.divisionByZero()) : exactQuotient(a, b);
}

/** A double as a number of `.non`, where a whole one is an integer. */
export function numeric(value: number): number | bigint {
  if (value <= 9007199254740991 && value >= -9007199254740991) return value + 0;
  return Number.isFinite(value) ? fromWhole(value) : fail(problems.noSuchNumber("This"));
}
