/** What can be proven about a resolved program: types, where calls go, and what waits. */
import { getOrInsert } from "../../runtime/core/maps.js";
import type { Warnings } from "../diagnostics.js";
import type { Form, Operand } from "../operators/operator.js";
import { variableRead } from "../resolve/effects.js";
import type * as R from "../resolve/tree.js";
import type { Call, Node, Operation, Program, UserFunction, Variable } from "../resolve/tree.js";
import { type Usage, usageOf } from "../resolve/variables.js";
import { isSmall, NEVER, type Type } from "../types.js";
import { type Asset, assetsOf, mayPlayKit } from "./assets.js";
import { Inference } from "./inference.js";
import { Linter } from "./lints.js";
import { Ownership } from "./ownership.js";
import { type Plan, planCall } from "./plans.js";
import { Waiting } from "./waiting.js";

export interface Facts {
  /** All of the program's, each after its parts. */
  nodes(): Iterable<Node>;
  typeOf(node: Node): Type;
  /** Of all that a variable ever holds, or that a function gives. */
  held(by: Variable | UserFunction): Type;
  planOf(call: Call): Plan;
  formOf(operation: Operation): Form;
  usageOf(variable: Variable): Usage;
  readonly waiting: Waiting;
  readonly ownership: Ownership;
  readonly assets: readonly Asset[];
  readonly mayPlayKit: boolean;
}

export function analyse(program: Program, warnings: Warnings, optimise: boolean): Facts {
  const inference = new Inference(program, optimise);
  inference.run();
  const { types, plans, solver, sites, escaped, mistakes } = inference;
  const typeOf = (node: Node): Type => types.get(node) ?? NEVER;
  const verdictOn = inference.guards.judge();
  for (const [node, all] of mistakes.entries()) {
    const found = all.filter((mistake) => verdictOn(mistake) !== "excused");
    for (const mistake of found) {
      if (verdictOn(mistake) === "proven") warnings.addMistake(mistake.span, mistake.problem);
      else if (!program.isOpen) warnings.add(mistake.span, mistake.problem);
    }
    if (found.length > 0 && node.kind === "call" && node.foreign && fitsOtherEdition(node, typeOf))
      warnings.add(node.span, node.foreign.problem);
  }
  const linter = new Linter(program, warnings, types.keys());
  for (const [call, plan] of plans) {
    if (program.isOpen) linter.checkCallAtPrompt(call);
    else linter.checkCall(call, plan);
  }
  for (const node of types.keys()) {
    if (node.kind === "operation") linter.checkComparison(node, typeOf);
    if (node.kind === "loop") linter.checkLoop(node, typeOf);
    if (node.kind === "assignment" && !program.isOpen) linter.checkAssignment(node);
  }
  for (const node of program.isOpen ? [] : program.statements)
    linter.checkStatement(node, typeOf(node), (call) => plans.get(call));
  const usages = new Map<Variable, Usage>();
  const known = {
    typeOf,
    planOf: (call: Call) => plans.get(call) as Plan,
    formOf: (operation: Operation) => formOf(operation, typeOf),
    usageOf: (variable: Variable) => getOrInsert(usages, variable, usageOf),
  };
  return {
    ...known,
    nodes: () => types.keys(),
    held: (by) => solver.read(by),
    ownership: new Ownership(optimise && !program.inspection ? [...types.keys()] : [], known, program),
    waiting: new Waiting(sites, escaped, inference.makers, program),
    assets: assetsOf(types.keys(), plans),
    mayPlayKit: mayPlayKit(sites.values(), escaped),
  };
}

function fitsOtherEdition(call: Call, typeOf: (node: Node) => Type): boolean {
  const [overload, ...others] = call.foreign?.overloads ?? [];
  const types = call.args.map(({ value }) => typeOf(value));
  return (
    overload !== undefined && Boolean(planCall({ ...call, overloads: [overload, ...others] }, types).candidates?.length)
  );
}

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

/** What an operation compiles to, by the types of its operands. */
function formOf(node: R.Operation, typeOf: TypeOf): Form {
  const { operator } = node;
  const [a, b = a] = node.operands.map((operand) => operandOf(operand, typeOf)) as [Operand, Operand?];
  const use = { operator, a, b, result: typeOf(node) };
  for (const shortcut of operator.shortcuts) {
    const form = shortcut(use);
    if (form) return form;
  }
  return { kind: "call", callee: operator, takes: "values", givesBare: operator.givesBare === true };
}
