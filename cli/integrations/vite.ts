/** `smnp/vite`. */
import { fs, isFolder, isInside } from "#process";
import { type Diagnostic, placeText, printable, renderDiagnostic } from "../../runtime/core/diagnostics/diagnostic.js";
import type { SourceMap } from "../../transpiler/index.js";
import { SCRIPT_EXTENSION } from "../compiling/scripts.js";
import { loadForBundler } from "./core.js";
import type { PluginOptions } from "./options.js";

const LIBRARIES = ["2019", "2020", "non", "packages", "theory", "hearing"];

interface Log {
  message: string;
  frame: string;
  id: string;
  loc: { file: string; line: number; column: number };
}

/** As much of Vite's types as is used, so that ours do not depend on Vite being installed. */
interface Context {
  addWatchFile(file: string): void;
  warn(log: Log): void;
  error(log: Log): never;
}

interface ServerContext<Module> {
  environment: {
    moduleGraph: { getModulesByFile(file: string): Set<Module> | undefined };
    hot: { send(message: { type: "full-reload" }): void };
  };
}

export interface VitePlugin {
  name: string;
  enforce: "pre";
  config(): { optimizeDeps: { include: string[] }; worker: { plugins(): VitePlugin[] } };
  transform(
    this: Context,
    source: string,
    id: string,
    target?: { ssr?: boolean | undefined },
  ): Promise<{ code: string; map: SourceMap; moduleType: "js" } | undefined>;
  hotUpdate<Module>(this: ServerContext<Module>, change: { file: string; modules: Module[] }): Module[] | undefined;
}

function logOf(diagnostic: Diagnostic): Log {
  const { file = "", line = 1, column = 1, hint, ...rest } = diagnostic;
  // Vite says itself whether it is an error, and would draw a second excerpt unless it gets ours as the frame.
  const frame = renderDiagnostic({ ...rest, file, line, column })
    .split("\n")
    .slice(2)
    .join("\n");
  const message = `${placeText(diagnostic)}: ${diagnostic.message}${hint ? `\n${hint}` : ""}`;
  return { message: printable(message), frame, id: file, loc: { file, line, column: column - 1 } };
}

export default function smnp(options: PluginOptions = {}): VitePlugin {
  const scripts = new Map<string, { inputs: readonly string[]; hasFailed: boolean }>();
  return {
    name: "smnp",
    enforce: "pre",
    config: () => ({
      // Vite cannot see these imports before a script is loaded, and would reload the page on finding them.
      optimizeDeps: {
        include: ["smnp/runtime", ...LIBRARIES.map((name) => `smnp/stdlib/${name}`)],
      },
      // A worker is built apart, without the page's plug-ins.
      worker: { plugins: () => [smnp(options)] },
    }),
    async transform(_, id, target) {
      const file = id.replace(/\?(import|t=\d+|&)+$/, "");
      if (!SCRIPT_EXTENSION.test(file)) return undefined;
      const { module, diagnostics, inputs } = await loadForBundler(file, options, !target?.ssr);
      scripts.set(file, { inputs, hasFailed: !module });
      for (const input of inputs.slice(1)) {
        // Vite can watch only files that exist. In the server, `hotUpdate` sees to the others.
        if (fs.existsSync(input) && !isFolder(input)) this.addWatchFile(input);
      }
      for (const diagnostic of diagnostics) {
        if (diagnostic.severity === "error") this.error(logOf(diagnostic));
        this.warn(logOf(diagnostic));
      }
      return module && { code: module.code, map: module.map, moduleType: "js" };
    },
    hotUpdate({ file, modules }) {
      const { moduleGraph, hot } = this.environment;
      const affected = [...scripts].filter(([, { inputs }]) => inputs.some((input) => isInside(file, input)));
      if (affected.length === 0) return undefined;
      // Vite passes on no update from a module that has never loaded.
      if (affected.some(([, { hasFailed }]) => hasFailed)) hot.send({ type: "full-reload" });
      const stale = affected.flatMap(([script]) => [...(moduleGraph.getModulesByFile(script) ?? [])]);
      return [...new Set([...modules, ...stale])];
    },
  };
}
