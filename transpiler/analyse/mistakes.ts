/**
 * Types take no notice of conditions. So `if cb != NUL { cb(); }` may look sure to fail, when the test is there to keep it
 * from running. No attempt is made to understand such tests. A mistake is proven only if it is one whatever the variables
 * hold, or if nothing can come between setting them and reaching it.
 */
import type { Problem } from "../../runtime/core/diagnostics/diagnostic.js";
import { variableRead } from "../resolve/effects.js";
import type * as R from "../resolve/tree.js";
import type { Span } from "../source.js";
import { Graph } from "./graph.js";

/** What a value's type can come from. */
export type FlowSource = R.Variable | R.UserFunction;

/** Where a mistake stands, and what makes it one. */
export interface MistakeContext {
  readonly owner: R.UserFunction | undefined;
  /** Whether its function, or the top level, may run without reaching it. */
  readonly isGuarded: boolean;
  readonly sources: readonly FlowSource[];
}

/** `likely` is for guarded code that no condition seems to be about. */
export type Verdict = "proven" | "likely" | "excused";

type Known = string | number | bigint | boolean | undefined;

const COMPARISONS: Readonly<Record<string, (a: number, b: number) => boolean>> = {
  "==": (a, b) => a === b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

export class Guards {
  isGuarded = false;
  /** How many ways out of a function, a loop or the program have been passed. */
  exits = 0;
  private reads: FlowSource[] = [];
  private readonly origins = new Graph<FlowSource>();
  private readonly tested = new Set<FlowSource>();
  /** Variables whose values come from outside their function. */
  private readonly handedIn = new Set<FlowSource>();
  private readonly sureCalls = new Graph<R.UserFunction | undefined>();
  /** Undefined for a parameter. */
  private readonly firstValues = new Map<FlowSource, R.Node | undefined>();

  constructor(private readonly globals: R.Scope) {}

  /** Starts on a function or a top-level statement. */
  begin(): void {
    this.isGuarded = false;
    this.reads = [];
  }

  /** Marks the present moment for `since`. */
  get now(): number {
    return this.reads.length;
  }

  since(moment: number): FlowSource[] {
    return this.reads.slice(moment);
  }

  noteRead(sources: readonly FlowSource[]): void {
    this.reads.push(...sources);
  }

  noteFlow(target: FlowSource, sources: readonly FlowSource[], value?: R.Node): void {
    for (const source of sources) this.origins.connect(target, source);
    if (!this.firstValues.has(target)) this.firstValues.set(target, value);
  }

  noteHandedIn(variable: R.Variable, sources: readonly FlowSource[]): void {
    this.handedIn.add(variable);
    this.noteFlow(variable, sources);
  }

  noteTested(sources: readonly FlowSource[]): void {
    for (const source of sources) this.tested.add(source);
  }

  noteCall(caller: R.UserFunction | undefined, callee: R.UserFunction): void {
    if (!this.isGuarded) this.sureCalls.connect(caller, callee);
  }

  /** Looks at code that is known to run, known not to, or neither. What follows a way out that it holds is guarded too. */
  within<Result>(runs: boolean | undefined, look: () => Result): Result {
    const { isGuarded, exits, now } = this;
    this.isGuarded ||= runs !== true;
    const result = look();
    if (runs === false) this.noteTested(this.since(now));
    if (this.exits === exits) this.isGuarded = isGuarded;
    return result;
  }

  /** What a condition gives, if constants settle that. */
  outcomeOf(condition: R.Node): boolean | undefined {
    const value = this.valueOf(condition);
    return typeof value === "boolean" ? value : undefined;
  }

  private valueOf(node: R.Node, depth = 0): Known {
    const inner = (part: R.Node | undefined): Known => (part && depth < 20 ? this.valueOf(part, depth + 1) : undefined);
    if (node.kind === "literal") return node.constant.type === "note" ? undefined : node.constant.value;
    if (node.kind === "required") return inner(node.value);
    if (node.kind === "not") {
      const operand = inner(node.operand);
      return typeof operand === "boolean" ? !operand : undefined;
    }
    if (node.kind === "operation") {
      const [a, b] = node.operands.map(inner);
      if (node.operator.sign === undefined) return a;
      const areComparable = a !== undefined && typeof a === typeof b;
      return areComparable ? COMPARISONS[node.operator.sign]?.(a as number, b as number) : undefined;
    }
    const variable = variableRead(node);
    const isSetOnce = variable?.uses.filter(({ access }) => access !== "read").length === 1;
    return isSetOnce ? inner(this.firstValues.get(variable)) : undefined;
  }

  /** For use once all code has been looked at. */
  judge(): (context: MistakeContext) => Verdict {
    const running = this.sureCalls.reachedFrom([undefined]);
    let suspects: Set<FlowSource> | undefined;
    return ({ owner, isGuarded, sources }) => {
      const isOutside = (source: FlowSource): boolean =>
        this.handedIn.has(source) || ("scope" in source && source.scope === this.globals);
      const hangsOnCaller = !running.has(owner) && [...this.origins.reachedFrom(sources)].some(isOutside);
      if (sources.length === 0 || (!isGuarded && !hangsOnCaller)) return "proven";
      suspects ??= this.origins.reversed().reachedFrom(this.origins.reachedFrom(this.tested));
      return [...sources, ...(owner ? [owner] : [])].some((source) => suspects?.has(source)) ? "excused" : "likely";
    };
  }
}

/** Code that is sure to fail if it runs. */
export interface Mistake extends MistakeContext {
  readonly span: Span;
  readonly problem: Problem;
}

/** A node may be inferred many times, and only the last counts. */
export class Mistakes {
  private found = new Map<R.Node, readonly Mistake[]>();

  entries(): Iterable<readonly [R.Node, readonly Mistake[]]> {
    return this.found;
  }

  set(node: R.Node, mistakes: readonly Mistake[]): void {
    this.found.set(node, mistakes);
  }

  forget(node: R.Node): void {
    this.found.delete(node);
  }

  /** Gives the mistakes that `look` finds, instead of keeping them. */
  apart<Result>(look: () => Result): [Result, Mistake[]] {
    const outer = this.found;
    this.found = new Map();
    const result = look();
    const inner = [...this.found.values()].flat();
    this.found = outer;
    return [result, inner];
  }
}

/** Text that has two meanings is wrong only where both are. */
export function inBoth(some: readonly Mistake[], others: readonly Mistake[]): Mistake[] {
  return others.filter(({ span }) => some.some((other) => other.span.start === span.start));
}
