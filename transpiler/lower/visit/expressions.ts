/**
 * Nodes as JavaScript expressions. A loop or a branch is an expression in the scripts but a
 * statement in JavaScript, so lowering a node may first emit statements into the current block.
 */
import type * as t from "@babel/types";
import { Kind } from "../../../runtime/core/kinds.js";
import { isBareFloat } from "../../../runtime/core/signatures/type-pattern.js";
import { lowerDsp } from "../../dsp/index.js";
import { Effect, variableRead } from "../../resolve/effects.js";
import type * as R from "../../resolve/tree.js";
import { fits, isBare, may, VOID } from "../../types.js";
import { Block, Priority } from "../output/bindings.js";
import type { Emitter, Lowered } from "../output/emitter.js";
import * as js from "../../javascript/js.js";
import type { Expression } from "../../javascript/js.js";
import { lowerCall, lowerInvocation } from "./calls.js";
import { functionValue, lowerClosure } from "./functions.js";
import { lowerConstant, lowerList, lowerMap, lowerNote } from "./literals.js";
import { lowerLoopValue } from "./loops.js";
import { lowerField, lowerReference } from "./objects.js";
import { lowerOperation } from "./operators.js";
import { patternValue } from "./type-tests.js";
import { into } from "./statements.js";
import { assignment, holdsBare, inScope, isPlainTarget, lowerRead, store } from "./variables.js";

/** More branches than this read better as statements. */
const LONGEST_CHOICE = 2;

export function lower(out: Emitter, node: R.Node): Lowered {
  const lowered = peek(out, node);
  return out.facts.ownership.mayBeOwned(node) ? { code: out.runtime("shared", [lowered.code]) } : lowered;
}

/** For code that only looks at the value, so that a place which owns it goes on doing so. */
function peek(out: Emitter, node: R.Node): Lowered {
  const { span } = node;
  const change = out.facts.ownership.changeIn(node);
  if (change) return { code: out.call(out.imported(change.from, change.name), values(out, change.args, true), span) };
  switch (node.kind) {
    case "literal":
      return lowerConstant(out, node.constant);
    case "note":
      return { code: lowerNote(out, node) };
    case "list":
      return { code: lowerList(out, node) };
    case "map":
      return { code: lowerMap(out, node) };
    case "read":
      return lowerRead(out, node);
    case "assignment":
      return lowerAssignment(out, node);
    case "operation":
      return lowerOperation(out, node);
    case "not":
      return { code: js.not(value(out, node.operand)) };
    case "logical":
      return { code: lowerLogical(out, node) };
    case "call":
      return lowerCall(out, node);
    case "invocation":
      return lowerInvocation(out, node);
    case "function":
      return { code: functionValue(out, node.overloads) };
    case "closure":
      return { code: lowerClosure(out, node) };
    case "dsp":
      return { code: lowerDsp(node, (helper) => out.use(out.imported("non", helper))) };
    case "field":
      return lowerField(out, node);
    case "reference":
      return { code: lowerReference(out, node) };
    case "absent":
      return { code: js.undefinedValue() };
    case "required":
      return may(out.facts.typeOf(node.value), VOID)
        ? { code: out.runtime("valueOf", [out.asValue(peek(out, node.value))], span) }
        : peek(out, node.value);
    case "check": {
      if (fits(out.facts.typeOf(node.value), node.pattern) === "always") return lower(out, node.value);
      const code = out.runtime(
        "checked",
        [value(out, node.value), patternValue(out, node.pattern), js.string(node.subject)],
        span,
      );
      return isBareFloat(node.pattern) ? { code: out.asBare({ code }), isBare: true } : { code };
    }
    case "failure": {
      const { code, message, hint } = node.problem;
      return { code: out.runtime("raise", [code, message, ...(hint ? [hint] : [])].map(js.string), span) };
    }
    case "unset":
      return { code: out.runtime("unset", [js.string(node.name)], span) };
    case "loop":
      return { code: lowerLoopValue(out, node) };
    case "block":
      return inScope(out, node.scope, () => {
        for (const statement of node.statements) into(out, statement);
        return node.result ? lower(out, node.result) : { code: js.undefinedValue() };
      });
    case "if":
      return node.branches.length <= LONGEST_CHOICE ? lowerChoice(out, node, 0) : throughTemporary(out, node);
    default:
      return throughTemporary(out, node);
  }
}

export function value(out: Emitter, node: R.Node): Expression {
  return out.asValue(lower(out, node));
}

/** Whether a node gives the same after code with these effects has run, and does nothing itself. */
function isUnchangedBy(out: Emitter, node: R.Node, effects: R.Effects): boolean {
  if (node.kind === "list") return node.items.every((item) => isUnchangedBy(out, item, effects));
  const variable = variableRead(node);
  if (!variable) return node.kind === "literal" || node.kind === "note";
  if (may(out.facts.held(variable), VOID) || effects & Effect.Writes) return false;
  return effects === 0 || !out.facts.usageOf(variable).isSetElsewhere;
}

/**
 * Lowers operands in order. If one needs statements first, those before it are saved in time. With `peeks`, whatever
 * takes the operands keeps no hold on the first.
 */
export function operands(out: Emitter, nodes: readonly R.Node[], peeks = false): Lowered[] {
  const { statements } = out.block;
  const lowered = nodes.map((node, index) => {
    const isPeeked = peeks && index === 0 && out.facts.ownership.staysUnchanged(nodes);
    return { node, operand: isPeeked ? peek(out, node) : lower(out, node), end: statements.length };
  });
  const last = statements.length;
  let later = 0;
  for (const entry of lowered.toReversed()) {
    const { node, operand, end } = entry;
    if (end < last && !js.isConstant(operand.code) && !isUnchangedBy(out, node, later)) {
      const binding = out.declared("earlier", Priority.Helper);
      statements.splice(end, 0, js.declaration("const", out.use(binding), operand.code));
      entry.operand = { ...operand, code: out.use(binding) };
    }
    later |= node.effects;
  }
  return lowered.map(({ operand }) => operand);
}

export function values(out: Emitter, nodes: readonly R.Node[], peeks = false): Expression[] {
  return operands(out, nodes, peeks).map((operand) => out.asValue(operand));
}

/** Evaluates it now, for code that needs it later or more than once. */
export function stable(out: Emitter, lowered: Lowered, wanted = "value"): () => Lowered {
  if (js.isConstant(lowered.code)) return () => ({ ...lowered, code: { ...lowered.code } });
  const held = out.temporary(wanted, lowered.code);
  return () => ({ ...lowered, code: held() });
}

/** A conditional from the branch at `index` on: as `a ? b : c`, unless a branch needs statements. */
function lowerChoice(out: Emitter, node: R.Conditional, index: number): Lowered {
  const branch = node.branches[index];
  if (!branch) return lower(out, node.otherwise);
  const isBareResult = isBare(out.facts.typeOf(node));
  const test = value(out, branch[0]);
  const arm = (lowerArm: () => Lowered): { block: Block; code: Expression } => {
    const block = new Block(out.block);
    return { block, code: out.inBlock(block, () => out.as(isBareResult, lowerArm())) };
  };
  const taken = arm(() => lower(out, branch[1]));
  const other = arm(() => lowerChoice(out, node, index + 1));
  if (taken.block.statements.length + other.block.statements.length === 0) {
    return { code: js.conditional(test, taken.code, other.code), isBare: isBareResult };
  }
  const result = out.temporary("result", undefined, "let");
  for (const { block, code } of [taken, other]) out.inBlock(block, () => out.discard(js.assign(result(), code)));
  out.emit(js.ifStatement(test, taken.block.statements, other.block.statements));
  return { code: result(), isBare: isBareResult };
}

function throughTemporary(out: Emitter, node: R.Node): Lowered {
  const isBareResult = isBare(out.facts.typeOf(node));
  const result = out.temporary("result", undefined, "let");
  into(out, node, (given) => out.discard(js.assign(result(), out.as(isBareResult, given))));
  return { code: result(), isBare: isBareResult };
}

/** The value to assign. A string that grows in a loop is checked against its limit here, which keeps `+` native. */
export function assignedValue(out: Emitter, { targets, value: node }: R.Assignment): Lowered {
  const lowered =
    node.kind === "loop" ? { code: lowerLoopValue(out, node, `${targets[0].name}Items`) } : lower(out, node);
  const mayGrow =
    out.current.loops > 0 && lowered.code.type === "BinaryExpression" && out.facts.typeOf(node).kinds === Kind.String;
  return mayGrow ? { code: out.runtime("limited", [lowered.code], node.span) } : lowered;
}

function lowerAssignment(out: Emitter, node: R.Assignment): Lowered {
  const given = assignedValue(out, node);
  const [variable] = node.targets;
  if (isPlainTarget(out, node.targets))
    return { code: assignment(out, variable, given, node.span), isBare: holdsBare(out, variable) };
  const held = stable(out, given);
  store(out, node.targets, held(), node.span);
  return held();
}

function lowerLogical(out: Emitter, { sign, left, right }: R.Logical): Expression {
  const first = value(out, left);
  let second = first;
  let result: (() => t.Identifier) | undefined;
  const outer = out.block;
  const statements = out.nested(() => {
    second = value(out, right);
    if (out.block.statements.length === 0) return;
    result = out.inBlock(outer, () => out.temporary("holds", first, "let"));
    out.discard(js.assign(result(), second));
  });
  if (!result) return js.logical(sign, first, second);
  out.emit(js.ifStatement(sign === "&&" ? result() : js.not(result()), statements));
  return result();
}
