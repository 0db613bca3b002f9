/** `smnp/vite`. */
import { isInside } from "#process";
import type { PluginOptions } from "./options.js";
import rollup, { type RollupPlugin } from "./rollup.js";

/** Filled in by the build. */
declare const SMNP_LIBRARIES: string[];

interface ServerContext<Module> {
  environment: {
    moduleGraph: { getModulesByFile(file: string): Set<Module> | undefined };
    hot: { send(message: { type: "full-reload" }): void };
  };
}

export interface VitePlugin extends RollupPlugin {
  enforce: "pre";
  config(): { optimizeDeps: { include: string[] }; worker: { plugins(): VitePlugin[] } };
  hotUpdate<Module>(this: ServerContext<Module>, change: { file: string; modules: Module[] }): Module[] | undefined;
}

export default function smnp(options: PluginOptions = {}): VitePlugin {
  const plugin = rollup(options);
  return {
    ...plugin,
    enforce: "pre",
    config: () => ({
      // Vite cannot see these imports before a script is loaded, and would reload the page on finding them.
      optimizeDeps: {
        include: ["smnp/runtime", "smnp/audio", ...SMNP_LIBRARIES.map((name) => `smnp/stdlib/${name}`)],
      },
      // A worker is built apart, without the page's plug-ins.
      worker: { plugins: () => [smnp(options)] },
    }),
    hotUpdate({ file, modules }) {
      const { moduleGraph, hot } = this.environment;
      const affected = [...plugin.api.scripts].filter(([, { inputs }]) =>
        inputs.some((input) => isInside(file, input)),
      );
      if (affected.length === 0) return undefined;
      // Vite passes on no update from a module that has never loaded.
      if (affected.some(([, { hasFailed }]) => hasFailed)) hot.send({ type: "full-reload" });
      const stale = affected.flatMap(([script]) => [...(moduleGraph.getModulesByFile(script) ?? [])]);
      return [...new Set([...modules, ...stale])];
    },
  };
}
