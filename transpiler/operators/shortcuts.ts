/** Where JavaScript's own operators, or a narrower function, give just what the dialect's function would. */
import { Kind, type Kinds } from "../../runtime/core/kinds.js";
import { hasPlainRemainder, is, isBare, isNumeric, isSmall, may } from "../types.js";
import type { Form, Operand, Passing, Shortcut, Use } from "./operator.js";

/** Values of these kinds are equal exactly when JavaScript says so. */
export const PRIMITIVE = Kind.String | Kind.Bool | Kind.Type | Kind.Nul;

const native = (sign: Extract<Form, { kind: "native" }>["sign"], takes: Passing = "values"): Form => ({
  kind: "native",
  sign,
  takes,
  givesBare: takes === "doubles",
});

const runtimeCall = (name: string): Form => ({ kind: "call", callee: { from: "runtime", name }, takes: "values" });

const areIntegers = ({ a, b }: Use): boolean => is(a.type, Kind.Integer) && is(b.type, Kind.Integer);

const areNumbers = ({ a, b }: Use): boolean => isNumeric(a.type) && isNumeric(b.type);

/** Checking the left operand early must not get ahead of anything that the right one does. */
const givesFloat = ({ a, b, result }: Use): boolean =>
  isBare(result) && (isNumeric(a.type) || (isNumeric(b.type) && b.isPlain));

export function ofFloats(sign: "+" | "-" | "*" | "/"): Shortcut {
  return (use) => (givesFloat(use) ? native(sign, "doubles") : undefined);
}

/** `exact` is the runtime's function for integers of any size. */
export function ofIntegers(sign: "+" | "-" | "*", exact: string): Shortcut {
  return (use) => {
    if (!areIntegers(use)) return undefined;
    const { a, b, result } = use;
    const mayGiveNegativeZero = sign === "*" && (a.type.min < 0 || b.type.min < 0);
    return [a.type, b.type, result].every(isSmall) && !mayGiveNegativeZero ? native(sign) : runtimeCall(exact);
  };
}

/** `kinds` are those that the dialect joins to a string, and that JavaScript prints as it does. */
export function joining(kinds: Kinds): Shortcut {
  return ({ a, b }) => (is(a.type, Kind.String) && is(b.type, kinds) ? native("+") : undefined);
}

export const appending: Shortcut = ({ a, b }) =>
  is(a.type, Kind.List) && b.isOneItem ? { kind: "append", takes: "values" } : undefined;

export const concatenating: Shortcut = ({ a, b }) =>
  is(a.type, Kind.List) && is(b.type, Kind.List) ? { kind: "concat", takes: "values" } : undefined;

export const dividingOrFailing: Shortcut = (use) => {
  if (!givesFloat(use)) return undefined;
  const { b, operator } = use;
  if (b.isNonZero || (is(b.type, Kind.Integer) && b.type.min > 0)) return native("/", "doubles");
  return { kind: "native", sign: "/", takes: "doubles", givesBare: true, guard: { ...operator, name: "nonZero" } };
};

export const wholeQuotient: Shortcut = (use) => (areIntegers(use) ? runtimeCall("intQuotient") : undefined);

export const wholeRemainder: Shortcut = ({ a, b }) => (hasPlainRemainder(a.type, b.type) ? native("%") : undefined);

export const negating: Shortcut = ({ a: { type } }) => {
  if (isBare(type)) return { kind: "minus", takes: "unmarked", givesBare: true };
  // `-x` would turn 0 into -0, which no integer is.
  return isSmall(type) ? { kind: type.min > 0 ? "minus" : "from-zero", takes: "values" } : undefined;
};

/** For a function that takes numbers by value alone, so that a float needs no mark. */
export const byValue: Shortcut = (use) => {
  const { operator } = use;
  const givesBare = operator.givesBare === true;
  return areNumbers(use) ? { kind: "call", callee: operator, takes: "unmarked", givesBare } : undefined;
};

type Order = "<" | "<=" | ">" | ">=";

/** In `d * d <= n` the product need not be exact: where it is rounded, it is beyond any small `n` either way. */
export function comparingRoughly(sign: Order): Shortcut {
  return ({ a, b }) => (a.isSmallProduct && isSmall(b.type) ? { kind: "rough", sign, takes: "values" } : undefined);
}

/** JavaScript compares a BigInt with a double exactly, but knows nothing of a marked float. */
export function comparing(sign: Order): Shortcut {
  const isComparable = ({ type }: Operand): boolean => is(type, Kind.Integer) || isBare(type);
  return ({ a, b }) => (isComparable(a) && isComparable(b) ? native(sign, "unmarked") : undefined);
}

/** For a dialect whose numbers carry no mark. */
export function comparingAny(sign: Order | "==="): Shortcut {
  return (use) => (areNumbers(use) ? native(sign) : undefined);
}

/** A value of `kinds` equals no other value than JavaScript says. */
export function equating(kinds: Kinds): Shortcut {
  return ({ a: { type: a }, b: { type: b } }) => {
    if (isBare(a) && isBare(b)) return native("===", "unmarked");
    // The function `chord` equals the type of that name.
    if ((may(a, Kind.Type) && may(b, Kind.Function)) || (may(b, Kind.Type) && may(a, Kind.Function))) return undefined;
    const arePrimitive = is(a, PRIMITIVE | Kind.Integer) && is(b, PRIMITIVE | Kind.Integer);
    return is(a, kinds) || is(b, kinds) || arePrimitive ? native("===") : undefined;
  };
}

/** An operand of no type never gives a value to test. */
export const knownBool: Shortcut = ({ a }) =>
  !may(a.type, ~Kind.Bool) ? { kind: "operand", takes: "values" } : undefined;
