import * as problems from "./catalogue/index.js";
import type { Diagnostic } from "../core/diagnostics/diagnostic.js";

/** What to show of an error that ended a program. One that carries no diagnostics is ours. */
export function diagnosticsOf(error: unknown): readonly Diagnostic[] {
  const { diagnostics, stack } = (error ?? {}) as { diagnostics?: Diagnostic[]; stack?: string };
  return (
    diagnostics ?? [{ severity: "error", ...problems.ourBug((stack ?? String(error)).split("\n", 12).join("\n")) }]
  );
}
