/** What the type rules of several operators are made of. */
import { Kind, type Kinds, NUMBER_KINDS } from "../../runtime/core/kinds.js";
import { counter, integer, join, magnitude, may, mayCount, NEVER, type Type } from "../types.js";
import type { Rule } from "./operator.js";

const SMALL_STEP = 16;

export const when = (condition: boolean, type: Type): Type => (condition ? type : NEVER);

export const both = (a: Type, b: Type, kinds: Kinds): boolean => may(a, kinds) && may(b, kinds);

/** `ofIntegers` gives the bounds for two integers. With a float on either side the result is `mixed`. */
export function arithmetic(ofIntegers: Rule, mixed: Type): Rule {
  return (a, b) => {
    const mixesFloat = both(a, b, NUMBER_KINDS) && (may(a, Kind.Float) || may(b, Kind.Float));
    return join(both(a, b, Kind.Integer) ? ofIntegers(a, b) : NEVER, when(mixesFloat, mixed));
  };
}

export function sum(a: Type, b: Type): Type {
  const counts = (start: Type, step: Type): boolean => mayCount(start) && magnitude(step) <= SMALL_STEP;
  return (counts(a, b) || counts(b, a) ? counter : integer)(a.min + b.min, a.max + b.max);
}

export function opposite(a: Type): Type {
  return (mayCount(a) ? counter : integer)(0 - a.max, 0 - a.min);
}

export const difference: Rule = (a, b) => sum(a, opposite(b));

export function product(a: Type, b: Type): Type {
  const corners = [a.min * b.min, a.min * b.max, a.max * b.min, a.max * b.max].map((corner) => corner || 0);
  return integer(Math.min(...corners), Math.max(...corners));
}

export function quotient(a: Type, b: Type): Type {
  return (mayCount(a) ? counter : integer)(a.min >= 0 && b.min >= 0 ? 0 : -magnitude(a), magnitude(a));
}

/** With the sign of `a`. */
export function remainder(a: Type, b: Type): Type {
  const limit = Math.max(0, magnitude(b) - 1);
  return integer(Math.max(Math.min(a.min, 0), -limit), Math.min(Math.max(a.max, 0), limit));
}

/** With the sign of `b`. */
export function modulo(b: Type): Type {
  return integer(Math.min(b.min + 1, 0), Math.max(b.max - 1, 0));
}
