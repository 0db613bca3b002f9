/** What the plug-ins do beyond compiling: they keep a script's declarations, and carry its files into a page. */
import { uninterrupted } from "#process";
import type { Compiled } from "../../transpiler/internal.js";
import { keepDeclarations } from "../building/writing.js";
import { type Loaded, loadScript, placedBy } from "./core.js";
import type { PluginOptions } from "./options.js";

/** Adds one line at the top, and so an empty one to the map. */
function withFiles(module: Compiled, files: readonly [string, string][]): Compiled {
  if (files.length === 0) return module;
  return {
    ...module,
    code: `import { embed as $embed } from "smnp/runtime"; $embed(${JSON.stringify(files)});\n${module.code}`,
    map: { ...module.map, mappings: `;${module.map.mappings}` },
  };
}

export async function loadForBundler(file: string, { edition, dts }: PluginOptions, isPage: boolean): Promise<Loaded> {
  const loaded = loadScript(file, { edition, traced: true });
  const { module } = loaded;
  if (!module) return loaded;
  const unwritten = dts ? await uninterrupted(() => keepDeclarations(file, module)) : [];
  const diagnostics = [...loaded.diagnostics, ...placedBy(file, unwritten)];
  if (!isPage || module.assets.length === 0) return { ...loaded, diagnostics };
  const { files, warnings, inputs } = (await import("../bundling/assets.js")).gatherAssets(module);
  return {
    module: withFiles(module, files),
    diagnostics: [...diagnostics, ...placedBy(file, warnings)],
    inputs: [...loaded.inputs, ...inputs],
  };
}
