/**
 * Code that keeps replacing a list or a map with a changed copy of itself, as `out = out + [x]` and `this.grid[y][x] = v`
 * do, may change it in place for as long as nothing else holds it. So the list of such a variable, field or element
 * carries a mark, and every read that might keep the list takes the mark off.
 */
import { Kind } from "../../runtime/core/kinds.js";
import { possibleKinds } from "../../runtime/core/signatures/type-pattern.js";
import type { Form, ImportedFunction } from "../operators/operator.js";
import { Effect, effectsOfAll, valuesOf, variableRead } from "../resolve/effects.js";
import type * as R from "../resolve/tree.js";
import type { Usage } from "../resolve/variables.js";
import { fits, may, type Type } from "../types.js";
import { bareArrays } from "./building.js";
import { isSureToHave, keepsItsName } from "./fields.js";
import type { Plan } from "./plans.js";

const COLLECTION = Kind.List | Kind.Map;

/** The in-place function that does a node's work, and its arguments. */
export interface Change extends ImportedFunction {
  readonly args: readonly R.Node[];
  /** Its name for when the last argument is the first one's own item, changed in place. */
  readonly keeping?: string | undefined;
}

interface Known {
  readonly typeOf: (node: R.Node) => Type;
  planOf(call: R.Call): Plan;
  formOf(operation: R.Operation): Form;
  usageOf(variable: R.Variable): Usage;
}

function changeOf(node: R.Node, facts: Known): Change | undefined {
  if (node.kind === "operation") {
    if (facts.formOf(node).kind !== "append") return undefined;
    const [left, right] = node.operands as [R.Node, R.ListLiteral];
    return { from: "runtime", name: "grow", args: [left, ...right.items] };
  }
  if (node.kind !== "call" || node.args.some(({ name }) => name !== undefined)) return undefined;
  const plan = facts.planOf(node);
  const [overload, ...others] = node.overloads;
  if (plan.kind === "dispatch" || others.length > 0 || overload.origin !== "library") return undefined;
  const { inPlace, keepsInPlace } = overload.entry;
  return inPlace
    ? { from: overload.library, name: inPlace, keeping: keepsInPlace, args: valuesOf(node.args) }
    : undefined;
}

/** The list and the index of `list[index]`. */
function indexing(node: R.Node): R.Node[] | undefined {
  if (node.kind !== "call") return undefined;
  const [overload] = node.overloads;
  return overload.origin === "library" && overload.entry.syntax === "index" ? valuesOf(node.args) : undefined;
}

/** Whether two nodes do nothing, and give the same. */
function isSame(a: R.Node | undefined, b: R.Node | undefined): boolean {
  if (!a || !b) return false;
  if (a.kind === "literal") return a === b;
  if (a.kind === "field") return b.kind === "field" && a.name === b.name && isSame(a.object, b.object);
  if (a.kind === "read") return variableRead(a) !== undefined && variableRead(a) === variableRead(b);
  return isItemOf(a, indexing(b) ?? []);
}

function isItemOf(node: R.Node, [list, index]: readonly R.Node[]): boolean {
  const [ownList, ownIndex] = indexing(node) ?? [];
  return isSame(ownList, list) && isSame(ownIndex, index);
}

export class Ownership {
  private readonly changes = new Map<R.Node, Change>();
  /** How many levels a variable, or any field of a name, may own: 1 for its list, 2 for the lists in that too. */
  private readonly levels = new Map<R.Variable | string, number>();
  private readonly bare: ReadonlySet<R.Variable>;

  constructor(
    nodes: readonly R.Node[],
    private readonly facts: Known,
    program: R.Program,
  ) {
    for (const node of nodes) {
      if (node.kind === "assignment" && node.targets.length === 1) {
        const [variable] = node.targets;
        const { isSetInLoop, isSetElsewhere } = facts.usageOf(variable);
        if (isSetInLoop && !isSetElsewhere) this.own(variable, node.value, (read) => variableRead(read) === variable);
      } else if (node.kind === "fieldAssignment" && keepsItsName(program, node.name) && !this.mayBeForeign(node)) {
        // Older modules reach such a field through a getter that shares it. Any other, they read as it is.
        const { name, object, value } = node;
        this.own(name, value, (read) => read.kind === "field" && read.name === name && isSame(read.object, object));
      }
    }
    this.bare = bareArrays(nodes, program.globals, (node) => this.addedBy(node), facts.typeOf);
    for (const variable of this.bare) this.levels.delete(variable);
  }

  /** Whether it holds a bare array in place of a list: see `building.ts`. */
  isBareArray(variable: R.Variable): boolean {
    return this.bare.has(variable);
  }

  /** The item that it appends in place. */
  addedBy({ value }: R.Assignment): R.Node | undefined {
    const change = this.changes.get(value.kind === "required" ? value.value : value);
    return change?.name === "grow" ? change.args[1] : undefined;
  }

  changeIn(node: R.Node): Change | undefined {
    return this.changes.get(node);
  }

  owns(variable: R.Variable): boolean {
    return this.levels.has(variable);
  }

  /** Whether the node may give a list or a map that some place owns. */
  mayBeOwned(node: R.Node): boolean {
    return may(this.facts.typeOf(node), COLLECTION) && this.levelsOf(node) > 0;
  }

  /** Whether the call keeps no hold on its first argument, if that is a list or a map. */
  peeks(call: R.Call): boolean {
    const plan = this.facts.planOf(call);
    if (plan.kind === "dispatch") return false;
    return plan.candidates.every(
      ({ overload, parameters: [first] }) =>
        (overload.origin === "library" && overload.entry.peeks) ||
        (first && !(possibleKinds(first.pattern) & COLLECTION)),
    );
  }

  /** Whether what the first operand gives stays as it is while the others are evaluated. */
  staysUnchanged(operands: readonly R.Node[]): boolean {
    let [root] = operands;
    while (root?.kind === "call" || root?.kind === "required")
      root = root.kind === "call" ? root.args[0]?.value : root.value;
    // No call can reach a variable that owns, but any can reach a field.
    const changing = root?.kind === "read" ? Effect.Writes : Effect.Writes | Effect.Calls | Effect.Waits;
    return (effectsOfAll(operands.slice(1)) & changing) === 0;
  }

  /** JavaScript may pass in an instance of another module, which decides for itself what its fields own. */
  private mayBeForeign(node: R.Field | R.FieldAssignment): boolean {
    return !isSureToHave(this.facts.typeOf(node.object), node);
  }

  private levelsOf(node: R.Node): number {
    const most = (variables: readonly R.Variable[]): number =>
      Math.max(...variables.map((variable) => this.levels.get(variable) ?? 0));
    if (node.kind === "read") return most(node.variables);
    if (node.kind === "required") return this.levelsOf(node.value);
    if (node.kind === "assignment") return most(node.targets);
    if (node.kind === "field") return this.mayBeForeign(node) ? Infinity : (this.levels.get(node.name) ?? 0);
    return node.kind === "call" && node.args[0] && this.peeks(node) ? this.levelsOf(node.args[0].value) - 1 : 0;
  }

  private own(owner: R.Variable | string, value: R.Node, isPlace: (read: R.Node) => boolean): void {
    const levels = this.change(value, isPlace);
    if (levels > (this.levels.get(owner) ?? 0)) this.levels.set(owner, levels);
  }

  /** Notes the change if the node makes one to what the place holds, and gives the number of levels that it reaches. */
  private change(node: R.Node, isPlace: (read: R.Node) => boolean): number {
    const isCertainCheck = node.kind === "check" && fits(this.facts.typeOf(node.value), node.pattern) === "always";
    if (node.kind === "required" || isCertainCheck) return this.change(node.value, isPlace);
    const change = changeOf(node, this.facts);
    if (!change?.args[0] || !isPlace(change.args[0])) return 0;
    const { args, keeping } = change;
    const inner = keeping ? this.change(args.at(-1) as R.Node, (read) => isItemOf(read, args)) : 0;
    this.changes.set(node, keeping && inner > 0 ? { ...change, name: keeping } : change);
    return inner + 1;
  }
}
