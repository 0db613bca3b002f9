/** Which functions can reach something that waits. Only those are `async`, and only their calls awaited. */
import { Kind } from "../../runtime/core/kinds.js";
import type * as R from "../resolve/tree.js";
import { may } from "../types.js";
import { Graph } from "./graph.js";
import { calleeOf, type CallSite } from "./plans.js";

/** Stands for all the functions that are used as values. */
const ANY_VALUE = Symbol("any function value");

type Callee = R.Overload | typeof ANY_VALUE;

function calleesOf({ targets, isIndirect, passed, isSpread }: CallSite): Callee[] {
  const callees: Callee[] = isIndirect ? [...targets, ANY_VALUE] : [...targets];
  if (!targets.some((target) => target.origin === "library" && target.entry.calls === "argument")) return callees;
  const given = passed.filter((type) => may(type, Kind.Function)).map((type) => calleeOf(type) ?? ANY_VALUE);
  return [...callees, ...given, ...(isSpread ? ([ANY_VALUE] as const) : [])];
}

/** Narrower: of its arguments, `map` and its like call only the one after the receiver. */
function likelyCalleesOf(node: R.Node, site: CallSite): Callee[] {
  const isInOrder = node.kind === "call" && node.args.every(({ name }) => name === undefined);
  return calleesOf(isInOrder ? { ...site, passed: site.passed.slice(1, 2) } : site);
}

function mayCallParameter(node: R.Node, { owner, isIndirect }: CallSite): boolean {
  if (node.kind !== "call" && node.kind !== "invocation") return false;
  const callee = node.kind === "call" ? node.shadow : node.callee;
  const isParameter = (part: R.Node | undefined): boolean =>
    part?.kind === "read" && owner?.body.parameters.some(({ variable }) => part.variables.includes(variable)) === true;
  return isIndirect ? isParameter(callee) : node.args.some(({ value }) => isParameter(value));
}

export class Waiting {
  private readonly waiting: ReadonlySet<Callee>;
  private readonly recursive: ReadonlySet<Callee>;
  /** What may run while JavaScript waits for an exported function. */
  private readonly behindPromises: ReadonlySet<Callee | undefined>;
  /** What calls an unknown function, where none of the program's own wait; and all that calls or makes such a function. */
  private readonly resumable: ReadonlySet<Callee>;
  private readonly parameterCallers = new Set<R.UserFunction>();
  /** Whether any function, waiting or not, may call itself. */
  readonly hasRecursion: boolean;

  constructor(
    private readonly sites: ReadonlyMap<R.Node, CallSite>,
    escaped: ReadonlySet<R.Overload>,
    makers: ReadonlyMap<R.UserFunction, R.UserFunction>,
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
    this.resumable = new Set(this.waiting.has(ANY_VALUE) ? [] : this.resumablesAmong(makers));
    for (const [node, site] of sites) {
      if (site.owner && this.mayYield(node) && mayCallParameter(node, site)) this.parameterCallers.add(site.owner);
    }
  }

  private resumablesAmong(makers: ReadonlyMap<R.UserFunction, R.UserFunction>): Set<Callee> {
    const users = new Graph<Callee>();
    for (const [node, site] of this.sites) {
      if (site.owner) for (const callee of likelyCalleesOf(node, site)) users.connect(callee, site.owner);
    }
    for (const [closure, maker] of makers) users.connect(closure, maker);
    return users.reachedFrom([ANY_VALUE]);
  }

  /** Whether it needs a generator form for JavaScript callers: see `runtime/dispatch/resuming.ts`. */
  isResumable(overload: R.Overload): boolean {
    return this.resumable.has(overload);
  }

  /** Whether a call in such a generator form may give a promise. */
  mayYield(node: R.Node): boolean {
    const site = this.sites.get(node);
    const mayWait = (callee: Callee): boolean => this.waiting.has(callee) || this.resumable.has(callee);
    return site !== undefined && likelyCalleesOf(node, site).some(mayWait);
  }

  /** Whether it calls one of its own parameters, or hands one to what may call it. */
  callsParameter(definition: R.UserFunction): boolean {
    return this.parameterCallers.has(definition);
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
