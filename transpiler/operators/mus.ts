/** The operators of both editions of `.mus`. */
import { Kind, NUMBER_KINDS } from "../../runtime/core/kinds.js";
import { BOOL, FLOAT, itemsOf, join, joinAll, keysOf, listOf, mapOf, may, NEVER, ofKinds, only } from "../types.js";
import type { Operator, Operators, Rule } from "./operator.js";
import { arithmetic, both, difference, opposite, product, quotient, sum, when } from "./rules.js";
import {
  appending,
  byValue,
  comparing,
  comparingRoughly,
  concatenating,
  dividingOrFailing,
  equating,
  joining,
  knownBool,
  negating,
  ofFloats,
  ofIntegers,
  PRIMITIVE,
  wholeQuotient,
} from "./shortcuts.js";

const added: Rule = (a, b) => {
  const items = join(itemsOf(a), itemsOf(b));
  return joinAll([
    arithmetic(sum, FLOAT)(a, b),
    when(both(a, b, Kind.String), ofKinds(Kind.String)),
    both(a, b, Kind.List) ? listOf(items, (a.surely ?? 0) | (b.surely ?? 0)) : NEVER,
    both(a, b, Kind.Map) ? mapOf(join(keysOf(a), keysOf(b)), items, join(a, b).knownKeys) : NEVER,
  ]);
};

const ADDING = [appending, concatenating, ofFloats("+"), ofIntegers("+", "intAdd")];

const powerOf: Rule = (a, b) => when(both(a, b, NUMBER_KINDS), FLOAT);

const order = (sign: "<" | "<=" | ">" | ">=", name: string): Operator => ({
  sign,
  from: "runtime",
  name,
  result: (a, b) => when(both(a, b, NUMBER_KINDS), BOOL),
  shortcuts: [comparingRoughly(sign), comparing(sign), byValue],
  computes: true,
});

const NOTES = Kind.Note | Kind.Chord;

const SHARED: Operators = {
  "&": {
    sign: "&",
    from: "runtime",
    name: "together",
    result: (a, b) => when(both(a, b, NOTES), ofKinds(Kind.Chord)),
    shortcuts: [],
  },
  "~": {
    sign: "~",
    from: "runtime",
    name: "tie",
    result: (a, b) =>
      join(
        when(may(b, NOTES), only(a, NOTES)),
        when(may(join(a, b), Kind.List), listOf(joinAll([only(join(a, b), NOTES), itemsOf(a), itemsOf(b)]))),
      ),
    shortcuts: [],
  },
  "-": {
    sign: "-",
    from: "runtime",
    name: "subtract",
    result: arithmetic(difference, FLOAT),
    shortcuts: [ofFloats("-"), ofIntegers("-", "intSubtract")],
    computes: true,
  },
  "*": {
    sign: "*",
    from: "runtime",
    name: "multiply",
    result: arithmetic(product, FLOAT),
    shortcuts: [ofFloats("*"), ofIntegers("*", "intMultiply")],
    computes: true,
  },
  negate: {
    sign: "-",
    from: "runtime",
    name: "negate",
    result: (a) => join(may(a, Kind.Integer) ? opposite(a) : NEVER, only(a, Kind.Float | Kind.String | Kind.List)),
    shortcuts: [negating],
  },
  "<": order("<", "less"),
  "<=": order("<=", "atMost"),
  ">": order(">", "greater"),
  ">=": order(">=", "atLeast"),
  test: { from: "runtime", name: "isTrue", result: (a) => when(may(a, Kind.Bool), BOOL), shortcuts: [knownBool] },
};

export const OPERATORS_2019: Operators = {
  ...SHARED,
  "+": {
    sign: "+",
    from: "runtime",
    name: "add",
    result: added,
    shortcuts: [...ADDING, joining(Kind.String)],
    computes: true,
  },
  "/": {
    sign: "/",
    from: "2019",
    name: "divide",
    result: arithmetic((a, b) => join(quotient(a, b), FLOAT), FLOAT),
    shortcuts: [dividingOrFailing],
    refusesZero: NUMBER_KINDS,
    computes: true,
  },
  "**": { sign: "**", from: "2019", name: "power", result: powerOf, shortcuts: [], givesBare: true, computes: true },
  "==": { sign: "==", from: "runtime", name: "equal", result: () => BOOL, shortcuts: [equating(PRIMITIVE)] },
};

export const OPERATORS_2020: Operators = {
  ...SHARED,
  "+": {
    sign: "+",
    from: "2020",
    name: "plus",
    result: (a, b) => joinAll([added(a, b), only(a, Kind.String), when(may(b, Kind.Integer), only(a, NOTES))]),
    shortcuts: [...ADDING, joining(Kind.String | Kind.Integer | Kind.Bool)],
    computes: true,
  },
  "/": {
    sign: "/",
    from: "2020",
    name: "quotient",
    result: arithmetic(quotient, FLOAT),
    shortcuts: [ofFloats("/"), wholeQuotient],
    refusesZero: Kind.Integer,
    computes: true,
  },
  // JavaScript's own power is off in its last bit.
  "**": {
    sign: "**",
    from: "2020",
    name: "floatPower",
    result: powerOf,
    shortcuts: [byValue],
    givesBare: true,
    computes: true,
  },
  "==": {
    sign: "==",
    from: "runtime",
    name: "identical",
    result: () => BOOL,
    shortcuts: [equating(PRIMITIVE | Kind.Integer)],
  },
};
