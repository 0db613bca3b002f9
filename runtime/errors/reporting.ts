import type { Diagnostic } from "../core/diagnostics/diagnostic.js";
import * as problems from "./messages.js";

/** What to show of an error that ended a program. One that carries no diagnostics is ours. */
export function diagnosticsOf(error: unknown): readonly Diagnostic[] {
  const { diagnostics, stack } = (error ?? {}) as { diagnostics?: Diagnostic[]; stack?: string };
  if (diagnostics) return diagnostics;
  // A script that is run in place has its whole module for an address.
  const details = (stack ?? String(error)).replace(/data:text\/javascript;base64,[\w+/=]*/g, "<script>");
  return [{ severity: "error", ...problems.ourBug(details.split("\n", 12).join("\n")) }];
}
