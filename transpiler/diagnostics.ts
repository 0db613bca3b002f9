import { type Diagnostic, placeText, type Problem } from "../runtime/core/diagnostics/diagnostic.js";
import { withHabit } from "./habits.js";
import { CompileError } from "./results.js";
import { placeOf, type Span } from "./source.js";

/** A syntax error in a file that would parse as the other edition. */
export class WrongEditionError extends CompileError {}

export function reject(span: Span, problem: Problem): never {
  throw new CompileError([{ severity: "error", ...withHabit(problem, span), ...placeOf(span) }]);
}

export function byPlace({ file = "", line = 0, column = 0 }: Diagnostic, other: Diagnostic): number {
  const byFile = Number(file > (other.file ?? "")) - Number(file < (other.file ?? ""));
  return byFile || line - (other.line ?? 0) || column - (other.column ?? 0);
}

/** One warning for each place, however often the compiler passes it. */
export class Warnings {
  private readonly found = new Map<string, Diagnostic>();

  add(span: Span, problem: Problem): void {
    this.keep({ severity: "warning", ...withHabit(problem, span), ...placeOf(span) });
  }

  /** For code that is sure to fail if it runs. */
  addMistake(span: Span, problem: Problem): void {
    this.keep({ severity: "warning", provable: true, ...withHabit(problem, span), ...placeOf(span) });
  }

  sorted(): Diagnostic[] {
    return [...this.found.values()].sort(byPlace);
  }

  private keep(diagnostic: Diagnostic): void {
    this.found.set(`${placeText(diagnostic)} ${diagnostic.code}`, diagnostic);
  }
}
