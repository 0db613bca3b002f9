import { UsageError } from "#host";
import type { Diagnostic, Problem } from "../runtime/errors/diagnostic.js";

/** An error of the command that has no place in a script, or one in another kind of file. */
export class Failure extends Error {
  readonly diagnostics: readonly Diagnostic[];

  constructor(problem: Problem & Partial<Diagnostic>) {
    super(problem.message);
    this.diagnostics = [{ severity: "error", ...problem }];
  }
}

/** The diagnostics of an error that the user can mend. Any other is thrown on. */
export function diagnosticsOf(error: unknown): readonly Diagnostic[] {
  const { diagnostics } = (error ?? {}) as { diagnostics?: Diagnostic[] };
  if (diagnostics && !(error instanceof UsageError)) return diagnostics;
  throw error;
}
