import type { Diagnostic } from "../core/diagnostics/diagnostic.js";
import * as problems from "./messages.js";

/** What to show of an error that ended a program. One that carries no diagnostics is ours. */
export function diagnosticsOf(error: unknown): readonly Diagnostic[] {
  const { diagnostics, stack } = (error ?? {}) as { diagnostics?: Diagnostic[]; stack?: string };
  return (
    diagnostics ?? [{ severity: "error", ...problems.ourBug((stack ?? String(error)).split("\n", 12).join("\n")) }]
  );
}
