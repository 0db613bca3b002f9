/** What can be proven about a resolved program: types, where calls go, and what waits. */
import type { Warnings } from "../diagnostics.js";
import type { Call, Node, Program, UserFunction, Variable } from "../resolve/tree.js";
import { type Asset, assetsOf } from "./assets.js";
import { Inference } from "./inference.js";
import { Ownership } from "./ownership.js";
import { type Plan, planCall } from "./plans.js";
import { NEVER, type Type } from "../types/types.js";
import { Waiting } from "./waiting.js";

export interface Facts {
  typeOf(node: Node): Type;
  /** Of all that a variable ever holds, or that a function gives. */
  held(by: Variable | UserFunction): Type;
  planOf(call: Call): Plan;
  readonly waiting: Waiting;
  readonly ownership: Ownership;
  readonly assets: readonly Asset[];
}

export function analyse(program: Program, warnings: Warnings, optimise: boolean): Facts {
  const inference = new Inference(optimise);
  inference.run(program);
  const { types, plans, solver, sites, escaped, mistakes } = inference;
  for (const [span, problem] of mistakes.values()) warnings.addMistake(span, problem);
  for (const call of mistakes.keys()) {
    const [overload, ...others] = call.kind === "call" ? (call.foreign?.overloads ?? []) : [];
    if (call.kind !== "call" || !call.foreign || !overload) continue;
    const argumentTypes = call.args.map(({ value }) => types.get(value) ?? NEVER);
    const { candidates } = planCall({ ...call, overloads: [overload, ...others] }, argumentTypes);
    if (candidates?.length) warnings.add(call.span, call.foreign.problem);
  }
  const known = { typeOf: (node: Node) => types.get(node) ?? NEVER, planOf: (call: Call) => plans.get(call) as Plan };
  return {
    ...known,
    held: (by) => solver.read(by),
    ownership: new Ownership(optimise && !program.inspection ? types.keys() : [], known),
    waiting: new Waiting(sites, escaped),
    assets: assetsOf(types.keys(), plans),
  };
}
