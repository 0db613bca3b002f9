import type { Diagnostic } from "../core/diagnostics/diagnostic.js";
import * as problems from "./messages.js";

/** An engine, a library and the system each have their own words for it. */
export function isLackOfMemory(error: unknown): boolean {
  const { code = "", message = String(error) } = (error ?? {}) as Partial<Record<"code" | "message", string>>;
  return /ENOMEM|_MEMORY|\bOOM\b|out of memory|allocation failed|(not|n't) (allocate|enlarge|grow)\b.* memory/i.test(
    `${code} ${message}`,
  );
}

/** What to show of an error that ended a program. One that carries no diagnostics is ours. */
export function diagnosticsOf(error: unknown): readonly Diagnostic[] {
  const { diagnostics, stack } = (error ?? {}) as { diagnostics?: Diagnostic[]; stack?: string };
  if (diagnostics) return diagnostics;
  if (isLackOfMemory(error)) return [{ severity: "error", ...problems.memoryRefused() }];
  // A script that is run in place has its whole module for an address.
  const details = (stack ?? String(error)).replace(/data:text\/javascript;base64,[\w+/=]*/g, "<script>");
  return [{ severity: "error", ...problems.ourBug(details.split("\n", 12).join("\n")) }];
}
