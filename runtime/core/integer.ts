/** Whole numbers of any size, with no limit and no errors. The scripts' own arithmetic adds those. */

/** A JavaScript number up to 2^53 and never -0, a BigInt only beyond. */
export type Integer = number | bigint;

const MAX_SAFE = 9007199254740991;

function fromBigInt(value: bigint): Integer {
  return value >= -MAX_SAFE && value <= MAX_SAFE ? Number(value) : value;
}

export function exactSum(a: Integer, b: Integer): Integer {
  const isPlain = typeof a === "number" && typeof b === "number" && Math.abs(a + b) <= MAX_SAFE;
  return isPlain ? a + b : fromBigInt(BigInt(a) + BigInt(b));
}

export function exactProduct(a: Integer, b: Integer): Integer {
  const isPlain = typeof a === "number" && typeof b === "number" && Math.abs(a * b) <= MAX_SAFE;
  // Adding 0 turns -0 into 0.
  return isPlain ? a * b + 0 : fromBigInt(BigInt(a) * BigInt(b));
}

/** Cut towards zero. Below 2^53 a quotient is never close enough to the next integer to be rounded up to it. */
export function exactQuotient(a: Integer, b: Integer): Integer {
  return typeof a === "number" && typeof b === "number" ? Math.trunc(a / b) + 0 : fromBigInt(BigInt(a) / BigInt(b));
}

/** With the sign of `a`. */
export function exactRemainder(a: Integer, b: Integer): Integer {
  return typeof a === "number" && typeof b === "number" ? (a % b) + 0 : fromBigInt(BigInt(a) % BigInt(b));
}

export function greatestCommonDivisor(a: Integer, b: Integer): Integer {
  while (b !== 0) {
    const rest = exactRemainder(a, b);
    a = b;
    b = rest;
  }
  return a < 0 ? -a : a;
}

const bitLength = (value: bigint): number => value.toString(2).length;

/** The double nearest to `a / b`, rounded once however large the two are. */
export function nearestRatio(a: Integer, b: Integer): number {
  if (typeof a === "number" && typeof b === "number") return a / b;
  const sign = a < 0 !== b < 0 ? -1 : 1;
  let top = BigInt(a < 0 ? -a : a);
  let bottom = BigInt(b < 0 ? -b : b);
  const shift = 64 - (bitLength(top) - bitLength(bottom));
  if (shift > 0) top <<= BigInt(shift);
  else bottom <<= BigInt(-shift);
  // A last bit that stands for the remainder keeps a near tie from looking like an exact one.
  const quotient = (top / bottom) | (top % bottom === 0n ? 0n : 1n);
  const half = Math.trunc(shift / 2);
  return sign * Number(quotient) * 2 ** -half * 2 ** (half - shift);
}
