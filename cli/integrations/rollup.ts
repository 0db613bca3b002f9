/** `smnp/rollup`, on which the plug-in for Vite is built. */
import { fs, isFolder } from "#process";
import { type Diagnostic, placeText, printable, renderDiagnostic } from "../../runtime/core/diagnostics/diagnostic.js";
import type { SourceMap } from "../../transpiler/index.js";
import { SCRIPT_EXTENSION } from "../compiling/scripts.js";
import { ASSET_PREFIX, assetModule, loadForBundler } from "./core.js";
import type { PluginOptions } from "./options.js";

interface Log {
  message: string;
  frame: string;
  id: string;
  loc: { file: string; line: number; column: number };
}

/** As much of Rollup's types as is used, so that ours do not depend on it being installed. */
interface Context {
  addWatchFile(file: string): void;
  warn(log: Log): void;
  error(log: Log): never;
}

export interface RollupOptions extends PluginOptions {
  /** Rollup does not know what a bundle is for. One for Node reads its sounds from disk, and does not carry them. */
  readonly platform?: "browser" | "node";
}

export interface RollupPlugin {
  name: string;
  /** What each script has read, or looked for in vain. */
  api: { scripts: Map<string, { inputs: readonly string[]; hasFailed: boolean }> };
  resolveId(specifier: string): string | undefined;
  /** Not `transform`, whose map can name only one source. */
  load(
    this: Context,
    id: string,
    target?: { ssr?: boolean | undefined },
  ): Promise<{ code: string; map?: SourceMap; moduleType: "js" } | undefined>;
}

function logOf(diagnostic: Diagnostic): Log {
  const { file = "", line = 1, column = 1, hint, ...rest } = diagnostic;
  // The bundler says itself whether it is an error, and would draw a second excerpt unless it gets ours as the frame.
  const frame = renderDiagnostic({ ...rest, file, line, column })
    .split("\n")
    .slice(2)
    .join("\n");
  const message = `${placeText(diagnostic)}: ${diagnostic.message}${hint ? `\n${hint}` : ""}`;
  return { message: printable(message), frame, id: file, loc: { file, line, column: column - 1 } };
}

export default function smnp(options: RollupOptions = {}): RollupPlugin {
  const scripts: RollupPlugin["api"]["scripts"] = new Map();
  return {
    name: "smnp",
    api: { scripts },
    resolveId: (specifier) => (specifier.startsWith(ASSET_PREFIX) ? `\0${specifier}` : undefined),
    async load(id, target) {
      const asset = assetModule(id.slice(1));
      if (asset) return { code: asset, moduleType: "js" };
      const file = id.replace(/\?(import|t=\d+|&)+$/, "");
      if (!SCRIPT_EXTENSION.test(file)) return undefined;
      const isPage = options.platform !== "node" && !target?.ssr;
      const { module, diagnostics, inputs } = await loadForBundler(file, options, isPage);
      scripts.set(file, { inputs, hasFailed: !module });
      for (const input of inputs) {
        // Vite can watch only files that exist. In its server, `hotUpdate` sees to the others.
        if (fs.existsSync(input) && !isFolder(input)) this.addWatchFile(input);
      }
      for (const diagnostic of diagnostics) {
        if (diagnostic.severity === "error") this.error(logOf(diagnostic));
        this.warn(logOf(diagnostic));
      }
      return module && { code: module.code, map: module.map, moduleType: "js" };
    },
  };
}
