/** Which functions can reach something that waits. Only those are `async`, and only their calls awaited. */
import { Kind } from "../../runtime/core/kinds.js";
import type { Node, Overload, UserFunction } from "../resolve/tree.js";
import { may } from "../types/types.js";
import type { Site } from "./inference.js";

/** Stands for all the functions that are used as values. */
const ANY_VALUE = Symbol("any function value");

type Callee = Overload | typeof ANY_VALUE;
type Graph = Map<Callee, Set<Callee>>;

function calleesOf({ targets, isOpen, passed }: Site): Callee[] {
  const callsBack = targets.some((target) => target.origin === "library" && target.entry.waits === "callback");
  // A spread list may hold functions too.
  const callbacks = callsBack
    ? passed.flatMap((type, index) =>
        may(type, Kind.Function)
          ? [type.callee ?? ANY_VALUE]
          : index > 0 && may(type, Kind.List) && passed.length === 2
            ? [ANY_VALUE]
            : [],
      )
    : [];
  return [...targets, ...callbacks, ...(isOpen ? [ANY_VALUE] : [])] as Callee[];
}

function connect(graph: Graph, from: Callee, to: Callee): void {
  graph.set(from, (graph.get(from) ?? new Set<Callee>()).add(to));
}

export class Waiting {
  private readonly waiting = new Set<Callee>();
  private readonly recursive: Set<Callee>;
  /** Whether any function, waiting or not, may call itself. */
  readonly hasRecursion: boolean;

  constructor(
    private readonly sites: ReadonlyMap<Node, Site>,
    escaped: ReadonlySet<Overload>,
  ) {
    const callers: Graph = new Map();
    const callees: Graph = new Map();
    const addCall = (caller: Callee | undefined, callee: Callee): void => {
      if (callee !== ANY_VALUE && callee.origin === "library" && callee.entry.waits === true) this.waiting.add(callee);
      if (!caller) return;
      connect(callers, callee, caller);
      connect(callees, caller, callee);
    };
    for (const site of sites.values()) for (const callee of calleesOf(site)) addCall(site.owner, callee);
    for (const overload of escaped) addCall(ANY_VALUE, overload);
    for (const callee of this.waiting) for (const caller of callers.get(callee) ?? []) this.waiting.add(caller);
    this.hasRecursion = withoutLooseEnds(new Set(callees.keys()), callees, callers).size > 0;
    this.recursive = withoutLooseEnds(withoutLooseEnds(this.waiting, callees, callers), callers, callees);
  }

  waits(overload: Overload): boolean {
    return this.waiting.has(overload);
  }

  mayRecurse(definition: UserFunction): boolean {
    return this.recursive.has(definition);
  }

  awaits(node: Node): boolean {
    const site = this.sites.get(node);
    return site !== undefined && calleesOf(site).some((callee) => this.waiting.has(callee));
  }
}

/** Drops members with no edge to another member until none is left to drop. What stays leads to a cycle. */
function withoutLooseEnds(members: ReadonlySet<Callee>, edges: Graph, reversed: Graph): Set<Callee> {
  const degrees = new Map(
    [...members].map((member) => [member, [...(edges.get(member) ?? [])].filter((to) => members.has(to)).length]),
  );
  const loose = new Set([...members].filter((member) => degrees.get(member) === 0));
  for (const member of loose) {
    for (const from of reversed.get(member) ?? []) {
      const degree = degrees.get(from);
      if (degree !== undefined && degrees.set(from, degree - 1) && degree === 1) loose.add(from);
    }
  }
  return new Set([...members].filter((member) => !loose.has(member)));
}
