/** What can be proven about a resolved program: types, where calls go, and what waits. */
import type { Warnings } from "../diagnostics.js";
import type { Call, Node, Program, UserFunction, Variable } from "../resolve/tree.js";
import { Inference } from "./inference.js";
import type { Plan } from "./plans.js";
import { NEVER, type Type } from "./types.js";
import { Waiting } from "./waiting.js";

export interface Facts {
  typeOf(node: Node): Type;
  /** Of all that a variable ever holds, or that a function gives. */
  held(by: Variable | UserFunction): Type;
  planOf(call: Call): Plan;
  readonly waiting: Waiting;
}

export function analyse(program: Program, warnings: Warnings, optimise: boolean): Facts {
  const inference = new Inference(optimise);
  inference.run(program);
  const { types, plans, solver, sites, escaped, mistakes } = inference;
  for (const [span, problem] of mistakes.values()) warnings.addMistake(span, problem);
  return {
    typeOf: (node) => types.get(node) ?? NEVER,
    held: (by) => solver.read(by),
    planOf: (call) => plans.get(call) as Plan,
    waiting: new Waiting(sites, escaped),
  };
}
