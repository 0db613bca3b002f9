/**
 * Types take no notice of conditions. So `if cb != NUL { cb(); }` may look sure to fail, when the test is there to keep it
 * from running. Code is therefore not blamed for a variable that has been tested before it, in its function or statement.
 */
import type { Variable } from "../resolve/tree.js";

export class Guards {
  private readonly reads: Variable[] = [];
  private readonly tested = new Set<Variable>();

  /** Marks the present moment for the methods below. */
  get now(): number {
    return this.reads.length;
  }

  noteRead(variables: readonly Variable[]): void {
    this.reads.push(...variables);
  }

  noteTestSince(moment: number): void {
    for (const variable of this.reads.slice(moment)) this.tested.add(variable);
  }

  hasReadTestedSince(moment: number): boolean {
    return this.reads.slice(moment).some((variable) => this.tested.has(variable));
  }
}
