/** The operators of `.non`. It has one type of number: two that are not whole may give one that is. */
import { Kind, type Kinds, NUMBER_KINDS } from "../../runtime/core/kinds.js";
import { BOOL, integer, join, joinAll, may, ofKinds, only, type Type } from "../types.js";
import type { Operator, Operators, Rule } from "./operator.js";
import { arithmetic, both, difference, opposite, product, remainder, sum, when } from "./rules.js";
import {
  comparingAny,
  comparingRoughly,
  equating,
  joining,
  knownBool,
  negating,
  ofIntegers,
  PRIMITIVE,
  wholeRemainder,
} from "./shortcuts.js";

const NUMBER = ofKinds(NUMBER_KINDS);

/** The `kinds` of `a`, if `b` may be one of `others`. */
const beside = (a: Type, kinds: Kinds, b: Type, others: Kinds): Type => when(may(b, others), only(a, kinds));

/** Of patterns and signals. */
const ofObjects: Rule = (a, b) =>
  when(both(a, b, NUMBER_KINDS | Kind.Object) && may(join(a, b), Kind.Object), ofKinds(Kind.Object));

const order = (sign: "<" | "<=" | ">" | ">=", name: string): Operator => ({
  sign,
  from: "non",
  name,
  result: (a, b) => when(both(a, b, NUMBER_KINDS | Kind.Note) || both(a, b, Kind.String), BOOL),
  shortcuts: [comparingRoughly(sign), comparingAny(sign)],
  computes: true,
});

export const OPERATORS_NON: Operators = {
  "+": {
    sign: "+",
    from: "non",
    name: "sum",
    result: (a, b) =>
      joinAll([
        arithmetic(sum, NUMBER)(a, b),
        ofObjects(a, b),
        beside(a, Kind.String, b, ~Kind.Nul),
        beside(b, Kind.String, a, ~Kind.Nul),
        beside(a, Kind.Note, b, NUMBER_KINDS),
        beside(b, Kind.Note, a, NUMBER_KINDS),
      ]),
    shortcuts: [ofIntegers("+", "intAdd"), joining(Kind.String | Kind.Integer | Kind.Bool)],
    computes: true,
    calls: "hooks",
  },
  "-": {
    sign: "-",
    from: "non",
    name: "difference",
    result: (a, b) =>
      joinAll([
        arithmetic(difference, NUMBER)(a, b),
        ofObjects(a, b),
        beside(a, Kind.Note, b, NUMBER_KINDS),
        when(both(a, b, Kind.Note), integer(-256, 256)),
      ]),
    shortcuts: [ofIntegers("-", "intSubtract")],
    computes: true,
  },
  "*": {
    sign: "*",
    from: "non",
    name: "product",
    result: (a, b) => join(arithmetic(product, NUMBER)(a, b), ofObjects(a, b)),
    shortcuts: [ofIntegers("*", "intMultiply")],
    computes: true,
  },
  "/": {
    sign: "/",
    from: "non",
    name: "ratio",
    result: (a, b) => join(when(both(a, b, NUMBER_KINDS), NUMBER), ofObjects(a, b)),
    shortcuts: [],
    refusesZero: NUMBER_KINDS,
    computes: true,
  },
  "%": {
    sign: "%",
    from: "non",
    name: "remainder",
    result: arithmetic(remainder, NUMBER),
    shortcuts: [wholeRemainder],
    refusesZero: NUMBER_KINDS,
    computes: true,
  },
  negate: {
    sign: "-",
    from: "non",
    name: "opposite",
    result: (a) => join(may(a, Kind.Float) ? NUMBER : when(may(a, Kind.Integer), opposite(a)), ofObjects(a, a)),
    shortcuts: [negating],
  },
  "==": {
    sign: "==",
    from: "non",
    name: "same",
    result: () => BOOL,
    shortcuts: [comparingAny("==="), equating(PRIMITIVE)],
  },
  ">>": {
    sign: ">>",
    from: "non",
    name: "route",
    result: (a, b) => when(may(a, Kind.Object), only(b, Kind.Object)),
    shortcuts: [],
  },
  "<": order("<", "below"),
  "<=": order("<=", "notAbove"),
  ">": order(">", "above"),
  ">=": order(">=", "notBelow"),
  test: { from: "non", name: "isTruthy", result: () => BOOL, shortcuts: [knownBool] },
};
