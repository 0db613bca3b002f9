/** The operators, functions and constants of a block. */
import * as t from "@babel/types";
import * as js from "../javascript/js.js";
import { constantOf, numberOf, Rate, type Value } from "./loop.js";

export const SAMPLE_RATE = 44100;

const ARITHMETIC: Readonly<Record<string, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
};

/** Those of JavaScript's `Math`, with their numbers of arguments. */
// prettier-ignore
export const MATH: Readonly<Record<string, number>> = {
  sin: 1, cos: 1, tan: 1, tanh: 1, exp: 1, log: 1, log2: 1, log10: 1, sqrt: 1, abs: 1, floor: 1, ceil: 1, pow: 2, min: 2, max: 2,
};

function derived(code: js.Expression, operands: readonly Value[], fold?: (...all: number[]) => number): Value {
  const constants = operands.flatMap(({ constant }) => constant ?? []);
  const constant = constants.length === operands.length ? fold?.(...constants) : undefined;
  return { code, rate: Math.max(...operands.map(({ rate }) => rate)), constant };
}

export function operation(sign: string, operands: readonly Value[]): Value {
  const [a, b] = operands.map(numberOf) as [js.Expression, js.Expression];
  if (sign === "negate") return derived(js.unary("-", a), operands, (x) => -x);
  const code = js.binary(sign.replace(/^[=!]=$/, "$&=") as t.BinaryExpression["operator"], a, b);
  return { ...derived(code, operands, ARITHMETIC[sign]), isTest: !ARITHMETIC[sign] };
}

export const mathCall = (name: string, args: readonly Value[]): Value =>
  derived(js.call(js.member(t.identifier("Math"), name), args.map(numberOf)), args, (...values) =>
    Math[name as "max"](...values),
  );

export const ofClock = (name: string): Value => ({
  code: js.member(t.identifier("clock"), name),
  rate: Rate.WithParameters,
});

const PI = { ...constantOf(Math.PI), code: js.member(t.identifier("Math"), "PI") };
const SR = constantOf(SAMPLE_RATE);
const passed = (): Value => ({
  code: js.binary("/", js.binary("-", t.identifier("frame"), t.identifier("from")), SR.code),
  rate: Rate.EachFrame,
});

export const CONSTANTS: Readonly<Record<string, () => Value>> = {
  SR: () => SR,
  INV_SR: () => operation("/", [constantOf(1), SR]),
  PI: () => PI,
  TWOPI: () => operation("*", [constantOf(2), PI]),
  CPS: () => ofClock("cps"),
  TIME: () => operation("+", [ofClock("seconds"), passed()]),
  CYCLE: () =>
    operation("%", [operation("+", [ofClock("cycle"), operation("*", [ofClock("cps"), passed()])]), constantOf(1)]),
};
