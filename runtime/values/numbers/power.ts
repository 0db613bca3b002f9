/** JavaScript's `**` is off in its last bit even for `10 ** -4`, so whole exponents are worked out at twice the precision. */

/** A sum of two floats, the second too small to change the first. */
type Wide = readonly [high: number, low: number];

const SPLITTER = 2 ** 27 + 1;
const LARGEST_EXPONENT = 1024;
/** Nearer to the ends of the floats, the low parts would overflow or vanish. */
const SMALLEST = 1e-280;
const LARGEST = 1e280;

/** Dekker's product. */
function times([a, aLow]: Wide, [b, bLow]: Wide): Wide {
  const aTop = SPLITTER * a - (SPLITTER * a - a);
  const bTop = SPLITTER * b - (SPLITTER * b - b);
  const aRest = a - aTop;
  const bRest = b - bTop;
  const rough = a * b;
  const missed = aTop * bTop - rough + aTop * bRest + aRest * bTop + aRest * bRest + (a * bLow + aLow * b);
  const high = rough + missed;
  return [high, missed - (high - rough)];
}

function wholePower(base: number, exponent: number): number {
  let power: Wide = [1, 0];
  for (let bit = 1 << (31 - Math.clz32(Math.abs(exponent))); bit > 0; bit >>= 1) {
    power = times(power, power);
    if (Math.abs(exponent) & bit) power = times(power, [base, 0]);
  }
  if (exponent > 0) return power[0];
  const guess = 1 / power[0];
  const [high, low] = times(power, [guess, 0]);
  return guess + guess * (1 - high - low);
}

/** As C's `pow`. */
export function raised(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  if (base === 1 || exponent === 0 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  const estimate = base ** exponent;
  const isRefinable = Number.isInteger(exponent) && Math.abs(exponent) <= LARGEST_EXPONENT;
  return isRefinable && Math.abs(estimate) > SMALLEST && Math.abs(estimate) < LARGEST
    ? wholePower(base, exponent)
    : estimate;
}
