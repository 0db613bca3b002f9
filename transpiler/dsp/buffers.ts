/** Reading a buffer. An index wraps, so none can lie outside. */
import * as t from "@babel/types";
import * as js from "../javascript/js.js";
import { mathCall, operation } from "./arithmetic.js";
import { constantOf, type Loop, numberOf, Rate, type Value } from "./loop.js";

export interface Buffer {
  readonly buffer: t.Identifier;
  readonly length: number;
}

export function element(loop: Loop, { buffer, length }: Buffer, index: Value): t.MemberExpression {
  return t.memberExpression(buffer, loop.helper("wrap", numberOf(index), js.number(length)), true);
}

/** At a place between two frames. */
export function between(loop: Loop, buffer: Buffer, given: Value): Value {
  const place = loop.held("place", given);
  const near = loop.held("near", { code: element(loop, buffer, place), rate: Rate.AnyTime });
  const far = { code: element(loop, buffer, operation("+", [place, constantOf(1)])), rate: Rate.AnyTime };
  return operation("+", [
    near,
    operation("*", [operation("-", [far, near]), operation("-", [place, mathCall("floor", [place])])]),
  ]);
}
