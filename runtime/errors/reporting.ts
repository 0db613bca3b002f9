import type { Diagnostic, Problem } from "../core/diagnostics/diagnostic.js";
import * as problems from "./messages.js";

/** An engine, a library and the system each have their own words for it. */
const NO_MEMORY = /ENOMEM|_MEMORY|\bOOM\b|out of memory|allocation failed|not (allocate|enlarge|grow)\b.* memory/i;

/** Undefined for any other error. */
export function lackOfMemory(error: unknown): Problem | undefined {
  const { code = "", message = String(error) } = (error ?? {}) as Partial<Record<"code" | "message", string>>;
  if (!NO_MEMORY.test(`${code} ${message}`)) return undefined;
  return message.includes("WebAssembly") ? problems.outOfAddresses() : problems.outOfMemory();
}

/** What to show of an error that ended a program. One that carries no diagnostics is ours. */
export function diagnosticsOf(error: unknown): readonly Diagnostic[] {
  const { diagnostics, stack } = (error ?? {}) as { diagnostics?: Diagnostic[]; stack?: string };
  if (diagnostics) return diagnostics;
  // A script that is run in place has its whole module for an address.
  const details = (stack ?? String(error)).replace(/data:text\/javascript;base64,[\w+/=]*/g, "<script>");
  return [{ severity: "error", ...(lackOfMemory(error) ?? problems.ourBug(details.split("\n", 12).join("\n"))) }];
}
