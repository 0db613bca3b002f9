import { UsageError, warn } from "#process";
import type { Diagnostic, Problem } from "../../runtime/core/diagnostics/diagnostic.js";
import type { Reporter } from "../../runtime/formats/toml.js";

/** An error of the command that has no place in a script, or one in another kind of file. */
export class Failure extends Error {
  readonly diagnostics: readonly Diagnostic[];

  constructor(problem: Problem & Partial<Diagnostic>) {
    super(problem.message);
    this.diagnostics = [{ severity: "error", ...problem }];
  }
}

/** How the command reports on a TOML file. */
export const TOML_REPORTER: Reporter = {
  warn,
  fail(problem, place) {
    throw new Failure({ ...problem, ...place });
  },
};

/** The diagnostics of an error that the user can mend. Any other is thrown on. */
export function userDiagnostics(error: unknown): readonly Diagnostic[] {
  const { diagnostics } = (error ?? {}) as { diagnostics?: Diagnostic[] };
  if (diagnostics && !(error instanceof UsageError)) return diagnostics;
  throw error;
}
