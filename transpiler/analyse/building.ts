/**
 * A local that starts as an empty list, only grows, and is then read once, needs no list until that read. It is a bare
 * array before it.
 */
import { Kind } from "../../runtime/core/kinds.js";
import { getOrInsert } from "../../runtime/core/maps.js";
import { valuesOf, variableRead } from "../resolve/effects.js";
import type * as R from "../resolve/tree.js";
import { is, type Type } from "../types.js";

/** The parts that are evaluated at most once when the node is. Not all are listed. */
function singleParts(node: R.Node): readonly R.Node[] {
  switch (node.kind) {
    case "return":
    case "required":
    case "check":
    case "assignment":
    case "fieldAssignment":
      return [node.value];
    case "call":
      return valuesOf(node.args);
    case "list":
      return node.items;
    case "block":
      return node.result ? [...node.statements, node.result] : node.statements;
    default:
      return [];
  }
}

const readsIn = (node: R.Node, variable: R.Variable): number =>
  singleParts(node).reduce((count, part) => count + readsIn(part, variable), Number(variableRead(node) === variable));

/** The nodes whose value nothing takes. `nodes` come after their parts. */
function discardedAmong(nodes: readonly R.Node[]): Set<R.Node | undefined> {
  const discarded = new Set<R.Node | undefined>();
  for (const node of nodes.toReversed()) {
    if (node.kind === "block") for (const statement of node.statements) discarded.add(statement);
    if (!discarded.has(node)) continue;
    if (node.kind === "block") discarded.add(node.result);
    if (node.kind === "loop") discarded.add(node.body);
    if (node.kind === "if")
      for (const body of [...node.branches.map(([, body]) => body), node.otherwise]) discarded.add(body);
  }
  return discarded;
}

/** `addedBy` gives the item that an assignment appends in place to its variable's list. */
export function bareArrays(
  nodes: readonly R.Node[],
  globals: R.Scope,
  addedBy: (node: R.Assignment) => R.Node | undefined,
  typeOf: (node: R.Node) => Type,
): Set<R.Variable> {
  const discarded = discardedAmong(nodes);
  const growths = new Map<R.Variable, R.Assignment[]>();
  for (const node of nodes) {
    if (node.kind !== "assignment" || !discarded.has(node)) continue;
    const item = addedBy(node);
    // A list keeps floats better than a bare array of values does.
    if (item && !is(typeOf(item), Kind.Float)) getOrInsert(growths, node.targets[0], () => []).push(node);
  }
  const isBuiltIn = (block: R.Block, { targets, value, span }: R.Assignment): boolean => {
    const [variable] = targets;
    const growing = growths.get(variable);
    if (!growing || targets.length > 1 || value.kind !== "list" || value.items.length > 0) return false;
    // Each growth reads and writes it, which leaves this write and one read.
    if (variable.scope === globals || variable.uses.length !== 2 * growing.length + 2) return false;
    const [leaving, ...others] = singleParts(block).filter(
      (part) => readsIn(part, variable) === 1 && !growing.some((growth) => isWithin(growth, part)),
    );
    const isBetween = (growth: R.Node): boolean =>
      leaving !== undefined && growth.span.start >= span.end && growth.span.end <= leaving.span.start;
    return others.length === 0 && growing.every(isBetween);
  };
  const bare = new Set<R.Variable>();
  for (const block of nodes) {
    if (block.kind !== "block") continue;
    for (const node of block.statements)
      if (node.kind === "assignment" && isBuiltIn(block, node)) bare.add(node.targets[0]);
  }
  return bare;
}

const isWithin = ({ span }: R.Node, outer: R.Node): boolean =>
  span.start >= outer.span.start && span.end <= outer.span.end;
