/** `smnp/vite`. */
import { type Diagnostic, renderDiagnostic } from "../../runtime/core/diagnostics/diagnostic.js";
import type { SourceMap } from "../../transpiler/index.js";
import { SCRIPT_EXTENSION } from "../compiling/scripts.js";
import { loadScript, type PluginOptions } from "./core.js";

interface Log {
  message: string;
  id: string;
  loc: { file: string; line: number; column: number };
}

/** As much of Vite's types as is used, so that ours do not depend on Vite being installed. */
interface Context {
  addWatchFile(file: string): void;
  warn(log: Log): void;
  error(log: Log): never;
}

export interface VitePlugin {
  name: string;
  enforce: "pre";
  config(): { optimizeDeps: { include: string[] } };
  transform(this: Context, source: string, id: string): { code: string; map: SourceMap; moduleType: "js" } | undefined;
}

function logOf(diagnostic: Diagnostic): Log {
  const { file = "", line = 1, column = 1 } = diagnostic;
  return { message: renderDiagnostic(diagnostic), id: file, loc: { file, line, column: column - 1 } };
}

export default function smnp(options: PluginOptions = {}): VitePlugin {
  return {
    name: "smnp",
    enforce: "pre",
    // Vite cannot see these imports before a script is loaded, and would reload the page on finding them.
    config: () => ({
      optimizeDeps: {
        include: ["runtime", "stdlib/2019", "stdlib/2020", "stdlib/non", "stdlib/packages"].map(
          (name) => `smnp/${name}`,
        ),
      },
    }),
    transform(_, id) {
      const file = id.replace(/\?(import|t=\d+|&)+$/, "");
      if (!SCRIPT_EXTENSION.test(file)) return undefined;
      const { module, diagnostics, files } = loadScript(file, { ...options, traced: true });
      for (const read of files.slice(1)) this.addWatchFile(read);
      for (const diagnostic of diagnostics) {
        if (diagnostic.severity === "error") this.error(logOf(diagnostic));
        this.warn(logOf(diagnostic));
      }
      return module && { ...module, moduleType: "js" };
    },
  };
}
