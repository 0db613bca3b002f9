/**
 * A loop that keeps replacing a list with a changed copy of itself, as `out = out + [x]` does,
 * may change it in place for as long as nothing else holds it. So such a variable's list carries a
 * mark, and every read that might keep the list takes the mark off.
 */
import { Kind } from "../../runtime/core/kinds.js";
import type * as R from "../resolve/tree.js";
import { is } from "../types/types.js";
import type { Facts } from "./index.js";

/** The in-place function that does an assignment's work, and its arguments. */
export interface Change {
  readonly module: R.Operation["operator"]["from"];
  readonly name: string;
  readonly args: readonly R.Node[];
  readonly span: R.Node["span"];
}

type Known = Pick<Facts, "typeOf" | "planOf">;

function changeOf(node: R.Node, facts: Known): Change | undefined {
  const { span } = node;
  if (node.kind === "required") return changeOf(node.value, facts);
  if (node.kind === "operation") {
    const [left, right] = node.operands;
    const isAppend =
      (node.operator.name === "add" || node.operator.name === "plus") &&
      right?.kind === "list" &&
      right.items.length === 1;
    return isAppend && left && is(facts.typeOf(left), Kind.List)
      ? { module: "runtime", name: "grow", args: [left, ...right.items], span }
      : undefined;
  }
  if (node.kind !== "call" || node.args.some(({ name }) => name !== undefined)) return undefined;
  const plan = facts.planOf(node);
  const overload = plan.kind === "direct" ? plan.candidates[0].overload : undefined;
  if (overload?.origin !== "library" || overload.entry.inPlace === undefined) return undefined;
  return { module: overload.library, name: overload.entry.inPlace, args: node.args.map(({ value }) => value), span };
}

export class Ownership {
  private readonly changes = new Map<R.Assignment, Change>();
  private readonly owners = new Set<R.Variable>();

  constructor(nodes: Iterable<R.Node>, facts: Known) {
    for (const node of nodes) {
      if (node.kind !== "assignment" || node.targets.length > 1) continue;
      const [variable, change] = [node.targets[0], changeOf(node.value, facts)];
      const [subject] = change?.args ?? [];
      const isOfItself =
        subject?.kind === "read" &&
        subject.variables[0] === variable &&
        !subject.fallback &&
        subject.variables.length === 1;
      if (!change || !isOfItself || !variable.isSetInLoop || variable.isSetElsewhere) continue;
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
