import type { Variable } from "../tree.js";

/** What a branch is sure to have set, or undefined if it never gets to its end. */
export type Outcome = readonly Variable[] | undefined;

/** Definite assignment: which variables are sure to be set at the point being resolved. */
export class Flow {
  private readonly certain = new Set<Variable>();
  /** In the order set, so that leaving a branch costs only what the branch added. */
  readonly trail: Variable[] = [];
  private isReachable = true;

  has(variable: Variable): boolean {
    return this.certain.has(variable);
  }

  set(variable: Variable): void {
    if (this.certain.has(variable)) return;
    this.certain.add(variable);
    this.trail.push(variable);
  }

  /** Nothing runs after a `return` or `throw`. */
  stop(): void {
    this.isReachable = false;
  }

  /** Resolves code that may not run, and takes back what it set. */
  branch<Result>(resolve: () => Result): [Result, Outcome] {
    const start = this.trail.length;
    const wasReachable = this.isReachable;
    const result = resolve();
    const added = this.trail.splice(start);
    for (const variable of added) this.certain.delete(variable);
    const outcome = this.isReachable ? added : undefined;
    this.isReachable = wasReachable;
    return [result, outcome];
  }

  /** One of the branches has run. */
  merge(outcomes: readonly Outcome[]): void {
    const [first, ...others] = outcomes.flatMap((outcome) => (outcome ? [new Set(outcome)] : []));
    if (!first) return this.stop();
    for (const variable of first) if (others.every((other) => other.has(variable))) this.set(variable);
  }
}
