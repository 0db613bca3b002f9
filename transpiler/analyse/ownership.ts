/**
 * A loop that keeps replacing a list with a changed copy of itself, as `out = out + [x]` does,
 * may change it in place for as long as nothing else holds it. So such a variable's list carries a
 * mark, and every read that might keep the list takes the mark off.
 */
import type { Form, ImportedFunction } from "../operators/operator.js";
import { variableRead } from "../resolve/effects.js";
import type * as R from "../resolve/tree.js";
import type { Usage } from "../resolve/variables.js";
import type { Plan } from "./plans.js";

/** The in-place function that does an assignment's work, and its arguments. */
export interface Change extends ImportedFunction {
  readonly args: readonly R.Node[];
  readonly span: R.Node["span"];
}

interface Known {
  planOf(call: R.Call): Plan;
  formOf(operation: R.Operation): Form;
  usageOf(variable: R.Variable): Usage;
}

function changeOf(node: R.Node, facts: Known): Change | undefined {
  const { span } = node;
  if (node.kind === "required") return changeOf(node.value, facts);
  if (node.kind === "operation") {
    if (facts.formOf(node).kind !== "append") return undefined;
    const [left, right] = node.operands as [R.Node, R.ListLiteral];
    return { from: "runtime", name: "grow", args: [left, ...right.items], span };
  }
  if (node.kind !== "call" || node.args.some(({ name }) => name !== undefined)) return undefined;
  const plan = facts.planOf(node);
  const overload = plan.kind === "direct" ? plan.candidates[0].overload : undefined;
  if (overload?.origin !== "library" || overload.entry.inPlace === undefined) return undefined;
  return { from: overload.library, name: overload.entry.inPlace, args: node.args.map(({ value }) => value), span };
}

export class Ownership {
  private readonly changes = new Map<R.Assignment, Change>();
  private readonly owners = new Set<R.Variable>();

  constructor(nodes: Iterable<R.Node>, facts: Known) {
    for (const node of nodes) {
      if (node.kind !== "assignment" || node.targets.length > 1) continue;
      const variable = node.targets[0];
      const change = changeOf(node.value, facts);
      const [subject] = change?.args ?? [];
      if (!change || !subject || variableRead(subject) !== variable) continue;
      const { isSetInLoop, isSetElsewhere } = facts.usageOf(variable);
      if (!isSetInLoop || isSetElsewhere) continue;
      this.changes.set(node, change);
      this.owners.add(variable);
    }
  }

  changeIn(node: R.Assignment): Change | undefined {
    return this.changes.get(node);
  }

  owns(variable: R.Variable): boolean {
    return this.owners.has(variable);
  }
}
