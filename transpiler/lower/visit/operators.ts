/** Operators: native where the types allow it, and otherwise a call of the dialect's function. */
import type * as t from "@babel/types";
import { Kind } from "../../../runtime/core/kinds.js";
import type { OperatorName } from "../../dialects.js";
import type * as R from "../../resolve/tree.js";
import { hasPlainRemainder, is, isBare, isNumeric, isSmall, type Type } from "../../types/types.js";
import type { Emitter, Lowered } from "../output/emitter.js";
import * as js from "../output/js.js";
import type { Expression } from "../output/js.js";
import { operands, values } from "./expressions.js";

interface Operand extends Lowered {
  readonly type: Type;
}

/** An operation whose operands are lowered. A unary one has its operand on both sides. */
interface Use {
  readonly out: Emitter;
  readonly node: R.Operation;
  readonly sign: t.BinaryExpression["operator"];
  readonly a: Operand;
  readonly b: Operand;
  readonly result: Type;
}

type Shortcut = (use: Use) => Lowered | undefined;

/** Values of these kinds are equal exactly when JavaScript says so. */
const PRIMITIVE = Kind.String | Kind.Bool | Kind.Type | Kind.Nul;
const EXACT_HELPERS: Readonly<Record<string, string>> = { "+": "intAdd", "-": "intSubtract", "*": "intMultiply" };

/** An operand as a double, checked unless it is known to be a number. */
function double({ out, node }: Use, operand: Operand): Expression {
  if (operand.isBare || isSmall(operand.type)) return operand.code;
  return isNumeric(operand.type)
    ? out.runtime("toNumber", [operand.code])
    : out.runtime("operand", [operand.code, js.string(node.sign)], node.span);
}

/** Checking the left operand early must not get ahead of anything that the right one does. */
function givesFloat({ a, b, result }: Use): boolean {
  return (
    isBare(result) &&
    (isNumeric(a.type) || (isNumeric(b.type) && (js.isConstant(b.code) || b.code.type === "Identifier")))
  );
}

const floatArithmetic: Shortcut = (use) =>
  givesFloat(use) ? { code: js.binary(use.sign, double(use, use.a), double(use, use.b)), isBare: true } : undefined;

const integerArithmetic: Shortcut = ({ out, node, sign, a, b, result }) => {
  if (!is(a.type, Kind.Integer) || !is(b.type, Kind.Integer)) return undefined;
  const mayGiveNegativeZero = sign === "*" && (a.type.min < 0 || b.type.min < 0);
  if (!isSmall(result) || !isSmall(a.type) || !isSmall(b.type) || mayGiveNegativeZero) {
    return { code: out.runtime(EXACT_HELPERS[sign] as string, [a.code, b.code], node.span) };
  }
  return { code: js.binary(sign, a.code, b.code) };
};

/** `kinds` are those that the dialect joins to a string, and that JavaScript prints as it does. */
const joinTo =
  (kinds: number): Shortcut =>
  ({ a, b }) =>
    is(a.type, Kind.String) && is(b.type, kinds) ? { code: js.binary("+", a.code, b.code) } : undefined;

const divideOrFail: Shortcut = (use) => {
  const { out, node, b } = use;
  if (!givesFloat(use)) return undefined;
  const isNeverZero =
    b.code.type === "NumericLiteral" ? b.code.value !== 0 : is(b.type, Kind.Integer) && b.type.min > 0;
  const divisor = isNeverZero
    ? double(use, b)
    : out.call(out.imported(node.operator.from, "nonZero"), [double(use, b)], node.span);
  return { code: js.binary("/", double(use, use.a), divisor), isBare: true };
};

const wholeQuotient: Shortcut = ({ out, node, a, b }) =>
  is(a.type, Kind.Integer) && is(b.type, Kind.Integer)
    ? { code: out.runtime("intQuotient", [a.code, b.code], node.span) }
    : undefined;

const negateNumber: Shortcut = ({ out, a }) => {
  if (isBare(a.type)) return { code: js.unary("-", out.asBare(a)), isBare: true };
  // `-x` would turn 0 into -0, which no integer is.
  return isSmall(a.type)
    ? { code: a.type.min > 0 ? js.unary("-", a.code) : js.binary("-", js.number(0), a.code) }
    : undefined;
};

const unmarked = (out: Emitter, operand: Operand): Expression =>
  isBare(operand.type) ? out.asBare(operand) : operand.code;

/** Numbers are compared by value alone, so a float needs no mark even where the call is generic. */
const compareNumbers: Shortcut = ({ out, node, sign, a, b }) => {
  const isPlain = ({ type }: Operand): boolean => is(type, Kind.Integer) || isBare(type);
  const [left, right] = [unmarked(out, a), unmarked(out, b)];
  if (isPlain(a) && isPlain(b)) return { code: js.binary(sign, left, right) };
  return { code: out.call(out.imported(node.operator.from, node.operator.name), [left, right], node.span) };
};

const sameBy =
  (kinds: number): Shortcut =>
  ({ out, a, b }) => {
    if (isBare(a.type) && isBare(b.type)) return { code: js.binary("===", out.asBare(a), out.asBare(b)) };
    const isNative =
      is(a.type, kinds) ||
      is(b.type, kinds) ||
      (is(a.type, PRIMITIVE | Kind.Integer) && is(b.type, PRIMITIVE | Kind.Integer));
    return isNative ? { code: js.binary("===", out.asValue(a), out.asValue(b)) } : undefined;
  };

/** The numbers of `.non` carry no mark, so JavaScript can compare any two. */
const compareUnmarked: Shortcut = ({ sign, a, b }) =>
  isNumeric(a.type) && isNumeric(b.type)
    ? { code: js.binary(sign === "==" ? "===" : sign, a.code, b.code) }
    : undefined;

const wholeRemainder: Shortcut = ({ a, b }) =>
  hasPlainRemainder(a.type, b.type) ? { code: js.binary("%", a.code, b.code) } : undefined;

const knownBool: Shortcut = ({ a }) => (is(a.type, Kind.Bool) ? a : undefined);

const ARITHMETIC = [floatArithmetic, integerArithmetic];

const SHORTCUTS: Readonly<Record<OperatorName, readonly Shortcut[]>> = {
  add: [...ARITHMETIC, joinTo(Kind.String)],
  plus: [...ARITHMETIC, joinTo(Kind.String | Kind.Integer | Kind.Bool)],
  quotient: [floatArithmetic, wholeQuotient],
  floatPower: [floatArithmetic],
  subtract: ARITHMETIC,
  multiply: ARITHMETIC,
  divide: [divideOrFail],
  power: [],
  negate: [negateNumber],
  equal: [sameBy(PRIMITIVE)],
  identical: [sameBy(PRIMITIVE | Kind.Integer)],
  less: [compareNumbers],
  atMost: [compareNumbers],
  greater: [compareNumbers],
  atLeast: [compareNumbers],
  isTrue: [knownBool],
  sum: [integerArithmetic, joinTo(Kind.String | Kind.Integer | Kind.Bool)],
  difference: [integerArithmetic],
  product: [integerArithmetic],
  ratio: [],
  remainder: [wholeRemainder],
  opposite: [negateNumber],
  same: [compareUnmarked, sameBy(PRIMITIVE)],
  below: [compareUnmarked],
  notAbove: [compareUnmarked],
  above: [compareUnmarked],
  notBelow: [compareUnmarked],
  isTruthy: [knownBool],
};

/** These always give a float, and so return it bare. */
const BARE_RESULTS: readonly OperatorName[] = ["power", "floatPower"];

export function lowerOperation(out: Emitter, node: R.Operation): Lowered {
  const { name, from } = node.operator;
  const appended = lowerAppend(out, node) ?? lowerRoughComparison(out, node);
  if (appended) return appended;
  const lowered = operands(out, node.operands).map((operand, index) => ({
    ...operand,
    type: out.facts.typeOf(node.operands[index] as R.Node),
  }));
  const [a, b = a] = lowered as [Operand, ...Operand[]];
  const use: Use = { out, node, sign: node.sign as Use["sign"], a, b, result: out.facts.typeOf(node) };
  for (const shortcut of SHORTCUTS[name]) {
    const short = shortcut(use);
    if (short) return short;
  }
  const args = lowered.map((operand) => out.asValue(operand));
  return { code: out.call(out.imported(from, name), args, node.span), isBare: BARE_RESULTS.includes(name) };
}

/** In `d * d <= n` the product need not be exact: where it is rounded, it is beyond any small `n` either way. */
function lowerRoughComparison(out: Emitter, { sign, operands: [left, right] }: R.Operation): Lowered | undefined {
  if (!/^[<>]/.test(sign) || left?.kind !== "operation" || left.sign !== "*" || !right) return undefined;
  if (![...left.operands, right].every((operand) => isSmall(out.facts.typeOf(operand)))) return undefined;
  const [a, b, limit] = values(out, [...left.operands, right]) as [Expression, Expression, Expression];
  return { code: js.binary(sign as Use["sign"], js.binary("*", a, b), limit) };
}

/** `items + [item]` needs no list for the one item. */
function lowerAppend(out: Emitter, { operator, operands: [left, right], span }: R.Operation): Lowered | undefined {
  if (
    (operator.name !== "add" && operator.name !== "plus") ||
    !left ||
    right?.kind !== "list" ||
    right.items.length !== 1
  )
    return undefined;
  return is(out.facts.typeOf(left), Kind.List)
    ? { code: out.runtime("append", values(out, [left, ...right.items]), span) }
    : undefined;
}
