import { flushOutput, writeOutput } from "#process";
import { printable } from "../../runtime/core/diagnostics/diagnostic.js";

/** Lines for the user, at once. They may hold a package's own text. */
export function say(...lines: string[]): void {
  writeOutput(printable(`${lines.join("\n")}\n`));
  flushOutput();
}
