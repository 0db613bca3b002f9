import { path } from "#process";
import type { Diagnostic } from "../../runtime/core/diagnostics/diagnostic.js";
import type { Compiled } from "../../transpiler/internal.js";
import { userDiagnostics } from "../terminal/failure.js";
import { protectUserFile } from "./ownership.js";
import { scriptDeclarations } from "./targets.js";
import { updateFile } from "./writing.js";

/** Writes the types for `import "./NAME.mus"` beside the script. Gives warnings if it cannot. */
export function keepDeclarations(script: string, module: Compiled): readonly Diagnostic[] {
  if (path.resolve(script).split(path.sep).includes("node_modules")) return [];
  try {
    protectUserFile(scriptDeclarations(script));
    updateFile(scriptDeclarations(script), module.declarations());
    return [];
  } catch (error) {
    return userDiagnostics(error).map((diagnostic) => ({ ...diagnostic, severity: "warning" }));
  }
}
