/** Code that is sure to fail if it runs. A node may be looked at many times, and only the last look counts. */
import type { Problem } from "../../runtime/core/diagnostics/diagnostic.js";
import type * as R from "../resolve/tree.js";
import type { Span } from "../source.js";
import type { MistakeContext } from "./guards.js";

export interface Mistake extends MistakeContext {
  readonly span: Span;
  readonly problem: Problem;
}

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
    const inner = (this.found = new Map<R.Node, readonly Mistake[]>());
    const result = look();
    this.found = outer;
    return [result, [...inner.values()].flat()];
  }
}

/** Text that has two meanings is wrong only where both are. */
export function inBoth(some: readonly Mistake[], others: readonly Mistake[]): Mistake[] {
  return others.filter(({ span }) => some.some((other) => other.span.start === span.start));
}
