/** Which functions can reach something that waits. Only those are `async`, and only their calls awaited. */
import { Kind } from "../../runtime/core/kinds.js";
import type * as R from "../resolve/tree.js";
import { may } from "../types/types.js";
import { Graph } from "./graph.js";
import { calleeOf, type Site } from "./sites.js";

/** Stands for all the functions that are used as values. */
const ANY_VALUE = Symbol("any function value");

type Callee = R.Overload | typeof ANY_VALUE;

function calleesOf({ targets, isOpen, passed, isSpread }: Site): Callee[] {
  const callees: Callee[] = isOpen ? [...targets, ANY_VALUE] : [...targets];
  if (!targets.some((target) => target.origin === "library" && target.entry.calls === "argument")) return callees;
  const given = passed.filter((type) => may(type, Kind.Function)).map((type) => calleeOf(type) ?? ANY_VALUE);
  return [...callees, ...given, ...(isSpread ? ([ANY_VALUE] as const) : [])];
}

export class Waiting {
  private readonly waiting: ReadonlySet<Callee>;
  private readonly recursive: ReadonlySet<Callee>;
  /** What may run while JavaScript waits for an exported function. */
  private readonly behindPromises: ReadonlySet<Callee | undefined>;
  /** Whether any function, waiting or not, may call itself. */
  readonly hasRecursion: boolean;

  constructor(
    private readonly sites: ReadonlyMap<R.Node, Site>,
    escaped: ReadonlySet<R.Overload>,
    { hooks, exports, mayMeetWaiting }: R.Program,
  ) {
    const calls = new Graph<Callee>();
    const waitThemselves: Callee[] = mayMeetWaiting ? [ANY_VALUE] : [];
    const addCall = (caller: Callee | undefined, callee: Callee): void => {
      if (callee !== ANY_VALUE && callee.origin === "library" && callee.entry.waits) waitThemselves.push(callee);
      if (caller) calls.connect(caller, callee);
    };
    for (const site of sites.values()) {
      for (const callee of [...calleesOf(site), ...(site.runsHooks ? hooks : [])]) addCall(site.owner, callee);
    }
    for (const overload of escaped) addCall(ANY_VALUE, overload);
    const callers = calls.reversed();
    this.waiting = callers.reachedFrom(waitThemselves);
    this.hasRecursion = calls.leadingToCycle(calls.starts).size > 0;
    this.recursive = callers.leadingToCycle(calls.leadingToCycle(this.waiting));
    const exported = exports.flatMap((entry) => ("overloads" in entry ? entry.overloads : []));
    this.behindPromises = calls.reachedFrom(exported.filter((overload) => this.waits(overload)));
  }

  waits(overload: R.Overload): boolean {
    return this.waiting.has(overload);
  }

  mayRecurse(definition: R.UserFunction): boolean {
    return this.recursive.has(definition);
  }

  /**
   * A function from another module may wait although none of this one's do. So a call of an unknown function is awaited
   * wherever that is free, and elsewhere refuses one that waits. The runtime sees to that by itself for an exported
   * function that gives no promise.
   */
  treatmentOf(node: R.Node): "await" | "refuse" | undefined {
    const site = this.sites.get(node);
    const callees = site ? calleesOf(site) : [];
    if (callees.some((callee) => this.waiting.has(callee))) return "await";
    if (!site?.owner || !callees.includes(ANY_VALUE)) return undefined;
    if (this.waits(site.owner)) return "await";
    return this.behindPromises.has(site.owner) ? "refuse" : undefined;
  }
}
