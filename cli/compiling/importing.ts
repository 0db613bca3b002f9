/** The readers of scores. They are one CommonJS bundle, loaded when the first such file is met. */
import { createRequire } from "node:module";
import { path, readWithin } from "#process";
import type { Diagnostic } from "../../runtime/core/diagnostics/diagnostic.js";
import { MAX_IMPORTED_BYTES } from "../../runtime/core/limits.js";
import type * as Importer from "../../transpiler/import/index.js";
import { Failure } from "../terminal/failure.js";
import { distFolder } from "./installation.js";

export const SCORE_EXTENSION = /\.(musicxml|xml|mxl|abc|midi?)$/i;

/** Adds to `warnings` what the script lacks. */
export function scriptFrom(
  options: Importer.ImportOptions,
  warnings: Diagnostic[],
  bytes: Uint8Array = readWithin(options.filename, MAX_IMPORTED_BYTES),
): string {
  const file = path.join(distFolder, "import.cjs");
  const { script, diagnostics } = (createRequire(file)(file) as typeof Importer).importScore(bytes, options);
  if (script === undefined) throw new Failure(diagnostics[0] as Diagnostic);
  warnings.push(...diagnostics);
  return script;
}
