/** Node's hook for importing scripts. It must not wait, since newer versions of Node call it synchronously. */
import type { LoadHook } from "node:module";
import { report, url } from "#process";
import { renderDiagnostic } from "../../runtime/core/diagnostics/diagnostic.js";
import { installedSpecifier } from "../compiling/installation.js";
import { SCRIPT_EXTENSION } from "../compiling/scripts.js";
import { loadScript, withInlineMap } from "./core.js";

export const load: LoadHook = (address, context, nextLoad) => {
  if (!address.startsWith("file:") || !SCRIPT_EXTENSION.test(new URL(address).pathname))
    return nextLoad(address, context);
  const { module, diagnostics } = loadScript(url.fileURLToPath(address), { specifier: installedSpecifier });
  if (!module) {
    const error = new Error(diagnostics.map((diagnostic) => renderDiagnostic(diagnostic)).join("\n"));
    throw Object.defineProperty(Object.assign(error, { name: "CompileError", stack: error.message }), "diagnostics", {
      value: diagnostics,
      enumerable: true,
    });
  }
  diagnostics.forEach(report);
  return {
    format: "module",
    source: withInlineMap(module, (file) => url.pathToFileURL(file).href),
    shortCircuit: true,
  };
};
