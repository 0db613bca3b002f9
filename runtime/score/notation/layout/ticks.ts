/** Time on paper as whole numbers, and the note values that can be drawn. */
import type { Time } from "../../score.js";

export type Ticks = number;

/** Exact for the shortest note in every tuplet up to 15. */
export const WHOLE: Ticks = 128 * 9 * 5 * 7 * 11 * 13;
export const QUARTER: Ticks = WHOLE / 4;
export const EIGHTH: Ticks = WHOLE / 8;
export const SHORTEST: Ticks = WHOLE / 128;

export interface Span {
  readonly start: Ticks;
  readonly end: Ticks;
}

export const ticksOf = (time: Time): Ticks => Math.round(time.toNumber() * WHOLE);

export const isWholeTicks = (time: Time): boolean => WHOLE % Number(time.denominator) === 0;

/** Whether it can be reached without a tuplet. */
export const isPlain = (ticks: Ticks): boolean => ticks % SHORTEST === 0;

export const roundedTo = (step: Ticks, ticks: Ticks): Ticks => Math.round(ticks / step) * step;

export const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

export const oddPart = (count: number): number => (count % 2 === 0 ? oddPart(count / 2) : count);

export interface NoteValue {
  /** 0 for a whole note, 1 for a half, and so on. A breve is -1. */
  readonly halvings: number;
  readonly dots: number;
}

/** Undefined for a length that needs a tie, or more dots. */
export function noteValueOf(length: Ticks, mostDots = 1): NoteValue | undefined {
  const dots = isPlain(length) && length > 0 ? Math.log2(oddPart(length / SHORTEST) + 1) - 1 : NaN;
  if (!Number.isInteger(dots) || dots > mostDots || length >= 4 * WHOLE) return undefined;
  return { halvings: Math.ceil(Math.log2(WHOLE / length)), dots };
}

/** The spans from each point to the next. */
export const spansBetween = (points: readonly Ticks[]): Span[] =>
  points.slice(1).map((end, index) => ({ start: points[index] as Ticks, end }));
