/** Fields and references. */
import * as t from "@babel/types";
import { Kind } from "../../../runtime/core/kinds.js";
import { isSureToHave } from "../../analyse/fields.js";
import type * as R from "../../resolve/tree.js";
import { may } from "../../types.js";
import { Block } from "../output/bindings.js";
import type { Emitter, Lowered } from "../output/emitter.js";
import * as js from "../../javascript/js.js";
import type { Expression } from "../../javascript/js.js";
import { fieldKey } from "./classes.js";
import { lower, value } from "./expressions.js";
import { into } from "./statements.js";
import { declareVariable } from "./variables.js";

function property(out: Emitter, node: R.Field | R.FieldAssignment): t.MemberExpression {
  const object = value(out, node.object);
  const key = fieldKey(out, node.name);
  // Only a field has a `$` before its name, but anything may have a property with a plain one.
  const isSafe = key !== node.name || !node.otherwise || isSureToHave(out.facts.typeOf(node.object), node);
  return js.member(isSafe ? object : out.call(out.imported("non", "fieldsOf"), [object]), key);
}

export function lowerField(out: Emitter, node: R.Field): Lowered {
  if (!may(out.facts.typeOf(node.object), Kind.Object)) return lower(out, node.otherwise);
  const code = property(out, node);
  return {
    code: isSureToHave(out.facts.typeOf(node.object), node) ? code : js.logical("??", code, value(out, node.otherwise)),
  };
}

export function lowerFieldAssignment(out: Emitter, node: R.FieldAssignment): void {
  if (node.otherwise && !isSureToHave(out.facts.typeOf(node.object), node))
    out.discard(js.logical("??", property(out, node), value(out, node.otherwise)));
  const given = value(out, node.value);
  out.discard(js.assign(property(out, node), given));
}

function arrow(out: Emitter, parameters: readonly R.Variable[], emitBody: () => void): Expression {
  const block = new Block(out.block, true);
  const params = out.inBlock(block, () => {
    const declared = parameters.map((variable) => declareVariable(out, variable));
    // It runs when its maker's `catch` is waiting for another call.
    out.tracing.within(undefined, emitBody);
    return declared;
  });
  const [only, ...others] = block.statements;
  const expression =
    only?.type === "ReturnStatement"
      ? only.argument
      : only?.type === "ExpressionStatement"
        ? only.expression
        : undefined;
  return t.arrowFunctionExpression(
    params,
    expression && others.length === 0 ? expression : t.blockStatement(block.statements),
  );
}

export function lowerReference(out: Emitter, { read, write }: R.Reference): Expression {
  const getter = arrow(out, [], () => out.emit(t.returnStatement(value(out, read))));
  return out.runtime(
    "reference",
    write ? [getter, arrow(out, [write.given], () => into(out, write.setter))] : [getter],
  );
}
