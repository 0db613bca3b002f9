/** What each operation compiles to, by the types of its operands. */
import type { Form, Operand } from "../operators/operator.js";
import { variableRead } from "../resolve/effects.js";
import type * as R from "../resolve/tree.js";
import { isSmall, type Type } from "../types.js";

type TypeOf = (node: R.Node) => Type;

function operandOf(node: R.Node, typeOf: TypeOf): Operand {
  const value = node.kind === "literal" ? node.constant.value : undefined;
  const isProduct = node.kind === "operation" && node.operator.sign === "*";
  return {
    type: typeOf(node),
    isPlain: node.kind === "literal" || variableRead(node) !== undefined,
    isNonZero: typeof value === "number" && value !== 0,
    isOneItem: node.kind === "list" && node.items.length === 1,
    isSmallProduct: isProduct && node.operands.every((factor) => isSmall(typeOf(factor))),
  };
}

export function formOf(node: R.Operation, typeOf: TypeOf): Form {
  const { operator } = node;
  const [a, b = a] = node.operands.map((operand) => operandOf(operand, typeOf)) as [Operand, Operand?];
  const use = { operator, a, b, result: typeOf(node) };
  for (const shortcut of operator.shortcuts) {
    const form = shortcut(use);
    if (form) return form;
  }
  return { kind: "call", callee: operator, takes: "values", givesBare: operator.givesBare === true };
}
