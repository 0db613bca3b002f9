/** Nodes as statements. A node's value, if it is wanted, is handed to a destination. */
import * as t from "@babel/types";
import type * as R from "../../resolve/tree.js";
import type { Emitter, Lowered } from "../output/emitter.js";
import * as js from "../../javascript/js.js";
import { assignedValue, lower, value } from "./expressions.js";
import { givesBare } from "./functions.js";
import { lowerLoop } from "./loops.js";
import { lowerFieldAssignment } from "./objects.js";
import { bindingOf, inScope, isElided, store } from "./variables.js";

export type Destination = (given: Lowered) => void;

/** Recast recurses through `else if`, and gives out after a few hundred. */
const LONGEST_CHAIN = 40;

export function isNoValue({ code }: Lowered): boolean {
  return t.isIdentifier(code, { name: "undefined" });
}

/** At the very end of a function, giving no value needs no statement. */
export function returning(out: Emitter, isAtEnd: boolean): Destination {
  const isBare = givesBare(out, out.current.definition as R.UserFunction);
  return (given) => {
    if (!isNoValue(given)) out.emit(t.returnStatement(out.as(isBare, given)));
    else if (!isAtEnd) out.emit(t.returnStatement());
  };
}

export function into(out: Emitter, node: R.Node, destination?: Destination): void {
  switch (node.kind) {
    case "block":
      return inScope(out, node.scope, () => {
        for (const statement of node.statements) {
          into(out, statement);
          if (statement.kind === "return" || statement.kind === "jump") return;
        }
        if (node.result) into(out, node.result, destination);
        else destination?.({ code: js.undefinedValue() });
      });
    case "if":
      return node.branches.length > LONGEST_CHAIN
        ? lowerLongConditional(out, node, destination)
        : lowerConditional(out, node, 0, destination);
    case "return":
      return into(out, node.value, returning(out, false));
    case "jump":
      return out.emit((node.isBreak ? t.breakStatement : t.continueStatement)(node.exit && out.labelOf(node.exit)));
    case "fieldAssignment":
      return lowerFieldAssignment(out, node);
    case "throw":
      return out.discard(out.runtime("throwError", [value(out, node.value)], node.span));
    case "comment":
      return out.comment(node.text);
    case "definition":
    case "file": {
      const placeholder = t.emptyStatement();
      out.functions.positions.set(placeholder, node.kind === "file" ? node.file.name : node.definition);
      return out.emit(placeholder);
    }
    case "loop":
      if (!destination) return lowerLoop(out, node);
      break;
    case "assignment":
      if (out.facts.ownership.isBareArray(node.targets[0])) return buildArray(out, node);
      if (!destination && isElided(out, node)) return;
      if (!destination) return store(out, node.targets, assignedValue(out, node), node.span);
      break;
    default:
  }
  const lowered = lower(out, node);
  return destination ? destination(lowered) : out.discard(lowered.code);
}

function buildArray(out: Emitter, node: R.Assignment): void {
  const item = out.facts.ownership.addedBy(node);
  if (!item) return store(out, node.targets, { code: js.array([]) }, node.span);
  const args = [out.use(bindingOf(out, node.targets[0])), value(out, item)];
  out.discard(out.runtime("pushTo", args, node.value.span));
}

function lowerConditional(out: Emitter, node: R.Conditional, index: number, destination?: Destination): void {
  const branch = node.branches[index];
  if (!branch) return into(out, node.otherwise, destination);
  const test = value(out, branch[0]);
  const taken = out.nested(() => into(out, branch[1], destination));
  out.emit(
    js.ifStatement(
      test,
      taken,
      out.nested(() => lowerConditional(out, node, index + 1, destination)),
    ),
  );
}

function lowerLongConditional(out: Emitter, { branches, otherwise }: R.Conditional, destination?: Destination): void {
  const label = out.label("choice");
  const statements = out.nested(() => {
    for (const [condition, body] of branches) {
      const test = value(out, condition);
      const taken = out.nested(() => {
        into(out, body, destination);
        out.emit(t.breakStatement({ ...label }));
      });
      out.emit(js.ifStatement(test, taken));
    }
    into(out, otherwise, destination);
  });
  out.emit(t.labeledStatement(label, t.blockStatement(statements)));
}
