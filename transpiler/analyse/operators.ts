/** The result type of each operator. An empty one means that it is sure to fail. */
import { Kind, NUMBER_KINDS } from "../../runtime/core/kinds.js";
import type { OperatorName } from "../dialects.js";
import {
  BOOL,
  COUNTER_LIMIT,
  FLOAT,
  integer,
  itemsOf,
  join,
  joinAll,
  keysOf,
  listOf,
  mapOf,
  may,
  NEVER,
  ofKinds,
  only,
  type Type,
} from "../types/types.js";

type Rule = (a: Type, b: Type) => Type;

const when = (condition: boolean, type: Type): Type => (condition ? type : NEVER);
const both = (a: Type, b: Type, kinds: number): boolean => may(a, kinds) && may(b, kinds);
const mixesFloat = (a: Type, b: Type): boolean =>
  both(a, b, NUMBER_KINDS) && (may(a, Kind.Float) || may(b, Kind.Float));

const SMALL_STEP = 16;
const magnitude = ({ min, max }: Type): number => Math.max(-min, max);

function sum(a: Type, b: Type): Type {
  const [small, large] = [magnitude(a), magnitude(b)].sort((x, y) => (x < y ? -1 : 1)) as [number, number];
  const limit = small <= SMALL_STEP && large <= COUNTER_LIMIT ? COUNTER_LIMIT : Infinity;
  return integer(Math.max(a.min + b.min, -limit), Math.min(a.max + b.max, limit));
}

const opposite = ({ min, max }: Type): Type => integer(0 - max, 0 - min);

function product(a: Type, b: Type): Type {
  const corners = [a.min * b.min, a.min * b.max, a.max * b.min, a.max * b.max].map((corner) => corner || 0);
  return integer(Math.min(...corners), Math.max(...corners));
}

function quotient(a: Type, b: Type): Type {
  return integer(a.min >= 0 && b.min >= 0 ? 0 : -magnitude(a), magnitude(a));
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

const arithmetic =
  (ofIntegers: Rule): Rule =>
  (a, b) =>
    join(both(a, b, Kind.Integer) ? ofIntegers(a, b) : NEVER, when(mixesFloat(a, b), FLOAT));

const add: Rule = (a, b) => {
  const items = join(itemsOf(a), itemsOf(b));
  return joinAll([
    arithmetic(sum)(a, b),
    when(both(a, b, Kind.String), ofKinds(Kind.String)),
    both(a, b, Kind.List) ? listOf(items, (a.surely ?? 0) | (b.surely ?? 0)) : NEVER,
    both(a, b, Kind.Map) ? mapOf(join(keysOf(a), keysOf(b)), items) : NEVER,
  ]);
};

const order: Rule = (a, b) => when(both(a, b, NUMBER_KINDS), BOOL);

const NUMBER = ofKinds(NUMBER_KINDS);
const KEY_KINDS = NUMBER_KINDS | Kind.Note;

/** `.non` has one type of number: two that are not whole may give one that is. */
const numeric =
  (ofIntegers: Rule): Rule =>
  (a, b) =>
    join(both(a, b, Kind.Integer) ? ofIntegers(a, b) : NEVER, when(mixesFloat(a, b), NUMBER));

const onlyIf = (a: Type, kinds: number, b: Type, others: number): Type => when(may(b, others), only(a, kinds));
const ofPatterns: Rule = (a, b) =>
  when(may(a, Kind.Object) && may(b, NUMBER_KINDS | Kind.Object), ofKinds(Kind.Object));
const keyOrder: Rule = (a, b) => when(both(a, b, KEY_KINDS) || both(a, b, Kind.String), BOOL);

export const OPERATOR_RULES: Readonly<Record<OperatorName, Rule>> = {
  add,
  subtract: arithmetic((a, b) => sum(a, opposite(b))),
  multiply: arithmetic(product),
  divide: arithmetic((a, b) => join(quotient(a, b), FLOAT)),
  power: (a, b) => when(both(a, b, NUMBER_KINDS), FLOAT),
  negate: (a) => join(may(a, Kind.Integer) ? opposite(a) : NEVER, only(a, Kind.Float | Kind.String | Kind.List)),
  plus: (a, b) => joinAll([add(a, b), only(a, Kind.String), when(may(b, Kind.Integer), only(a, Kind.Note))]),
  quotient: arithmetic(quotient),
  floatPower: (a, b) => when(both(a, b, NUMBER_KINDS), FLOAT),
  equal: () => BOOL,
  identical: () => BOOL,
  less: order,
  atMost: order,
  greater: order,
  atLeast: order,
  isTrue: (a) => when(may(a, Kind.Bool), BOOL),
  sum: (a, b) =>
    joinAll([
      numeric(sum)(a, b),
      ...[onlyIf(a, Kind.String, b, ~Kind.Nul), onlyIf(b, Kind.String, a, ~Kind.Nul)],
      ...[onlyIf(a, Kind.Note, b, NUMBER_KINDS), onlyIf(b, Kind.Note, a, NUMBER_KINDS)],
    ]),
  difference: (a, b) =>
    joinAll([
      numeric((x, y) => sum(x, opposite(y)))(a, b),
      onlyIf(a, Kind.Note, b, NUMBER_KINDS),
      when(both(a, b, Kind.Note), integer(-256, 256)),
    ]),
  product: (a, b) => join(numeric(product)(a, b), ofPatterns(a, b)),
  ratio: (a, b) => join(when(both(a, b, NUMBER_KINDS), NUMBER), ofPatterns(a, b)),
  remainder: numeric(remainder),
  opposite: (a) => (may(a, Kind.Float) ? NUMBER : may(a, Kind.Integer) ? opposite(a) : NEVER),
  same: () => BOOL,
  below: keyOrder,
  notAbove: keyOrder,
  above: keyOrder,
  notBelow: keyOrder,
  isTruthy: () => BOOL,
};

/** The kinds that each operator refuses to divide by zero. */
export const REFUSES_ZERO: Readonly<Partial<Record<OperatorName, number>>> = {
  divide: NUMBER_KINDS,
  quotient: Kind.Integer,
  ratio: NUMBER_KINDS,
  remainder: NUMBER_KINDS,
};
