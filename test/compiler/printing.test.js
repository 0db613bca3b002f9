// Recast prints some trees as a different program, so whatever our builders make must parse back the same.
import { parseExpression } from "@babel/parser";
import * as t from "@babel/types";
import fc from "fast-check";
import { print } from "recast";
import { test } from "uvu";
import * as assert from "uvu/assert";
import * as js from "../../transpiler/javascript/js.ts";
import { propertyRuns } from "../support/random.js";

const { expression } = fc.letrec((tie) => {
  const inner = tie("expression");
  const built = (build, ...parts) => fc.tuple(...parts).map((values) => build(...values));
  return {
    expression: fc.oneof(
      { maxDepth: 5 },
      built(t.identifier, fc.constantFrom("a", "b")),
      built(js.number, fc.constantFrom(0, 1, -1, 2.5, 2n ** 60n, -(2n ** 60n))),
      built(js.unary, fc.constantFrom("-", "!"), inner),
      built(js.not, inner),
      built(js.awaited, inner),
      built(js.binary, fc.constantFrom("+", "-", "*", "/", "%", "**", "<", "==="), inner, inner),
      built(js.logical, fc.constantFrom("&&", "||", "??"), inner, inner),
      built(js.conditional, inner, inner, inner),
      built(js.call, inner, fc.array(inner, { maxLength: 2 })),
      built((object) => js.member(object, "size"), inner),
      built((value) => js.assign(t.identifier("x"), value), inner),
      built((body) => t.arrowFunctionExpression([], body, true), inner),
    ),
  };
});

function shape(node) {
  if (node.type === "ParenthesizedExpression") return shape(node.expression);
  const children = t.VISITOR_KEYS[node.type].flatMap((key) => node[key] ?? []).map(shape);
  return `${node.type} ${node.operator ?? node.name ?? node.value ?? ""}(${children})`;
}

test("random expressions print and parse back the same", () => {
  const survives = (tree) => {
    const { code } = print(tree);
    assert.is(shape(parseExpression(code, { allowAwaitOutsideFunction: true })), shape(tree), code);
  };
  fc.assert(fc.property(expression, survives), propertyRuns(2000));
});

test.run();
