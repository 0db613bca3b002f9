/** Operations, in the form that the analysis chose for each. */
import type * as t from "@babel/types";
import type { Form, ImportedFunction, Passing } from "../../operators/operator.js";
import type * as R from "../../resolve/tree.js";
import { isBare, isNumeric, isSmall, type Type } from "../../types.js";
import type { Emitter, Lowered } from "../output/emitter.js";
import * as js from "../../javascript/js.js";
import type { Expression } from "../../javascript/js.js";
import { operands, values } from "./expressions.js";

export function lowerOperation(out: Emitter, node: R.Operation): Lowered {
  const form = out.facts.formOf(node);
  return { code: codeOf(out, node, form), isBare: form.givesBare === true };
}

function codeOf(out: Emitter, node: R.Operation, form: Form): Expression {
  const [left, right] = node.operands as [R.Node, R.Node];
  const called = ({ from, name }: ImportedFunction, args: Expression[]): Expression =>
    out.call(out.imported(from, name), args, node.span);
  if (form.kind === "append") {
    return out.runtime("append", values(out, [left, ...(right as R.ListLiteral).items]), node.span);
  }
  if (form.kind === "rough") {
    const [a, b, limit] = values(out, [...(left as R.Operation).operands, right]) as [
      Expression,
      Expression,
      Expression,
    ];
    return js.binary(form.sign, js.binary("*", a, b), limit);
  }
  const args = operands(out, node.operands).map((operand, index) =>
    passed(out, node, form.takes, operand, out.facts.typeOf(index === 0 ? left : right)),
  );
  const [a, b] = args as [Expression, Expression];
  switch (form.kind) {
    case "call":
      return called(form.callee, args);
    case "concat": {
      // A traced call takes its function apart from the receiver.
      if (out.options.traced) return called(node.operator, args);
      const method = js.member(a, "concat");
      out.mark(method.property as t.Identifier, node.span);
      return js.call(method, [b]);
    }
    case "native":
      return js.binary(form.sign, a, form.guard ? called(form.guard, [b]) : b);
    case "minus":
      return js.unary("-", a);
    case "from-zero":
      return js.binary("-", js.number(0), a);
    case "operand":
      return a;
  }
}

function passed(
  out: Emitter,
  { operator, span }: R.Operation,
  takes: Passing,
  operand: Lowered,
  type: Type,
): Expression {
  if (takes === "values") return out.asValue(operand);
  if (takes === "unmarked") return isBare(type) ? out.asBare(operand) : operand.code;
  if (operand.isBare || isSmall(type)) return operand.code;
  return isNumeric(type)
    ? out.runtime("toNumber", [operand.code])
    : out.runtime("operand", [operand.code, js.string(operator.sign ?? "")], span);
}
