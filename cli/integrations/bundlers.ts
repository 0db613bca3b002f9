/** What the plug-ins do beyond compiling: they keep a script's declarations, and carry its files into a page. */
import { path } from "#process";
import type { Diagnostic } from "../../runtime/core/diagnostics/diagnostic.js";
import type { Compiled } from "../../transpiler/internal.js";
import { protectForeign } from "../building/ownership.js";
import { scriptDeclarations } from "../building/targets.js";
import { updateFile } from "../building/writing.js";
import { mendable } from "../terminal/failure.js";
import { type Loaded, loadScript, placedBy } from "./core.js";
import type { PluginOptions } from "./options.js";

function keepDeclarations(script: string, module: Compiled): readonly Diagnostic[] {
  if (path.resolve(script).split(path.sep).includes("node_modules")) return [];
  try {
    protectForeign(scriptDeclarations(script));
    updateFile(scriptDeclarations(script), module.declarations());
    return [];
  } catch (error) {
    return mendable(error).map((diagnostic) => ({ ...diagnostic, severity: "warning" }));
  }
}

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
  const diagnostics = [...loaded.diagnostics, ...placedBy(file, dts ? keepDeclarations(file, module) : [])];
  if (!isPage || module.assets.length === 0) return { ...loaded, diagnostics };
  const { files, warnings, inputs } = (await import("../bundling/assets.js")).gatherAssets(module);
  return {
    module: withFiles(module, files),
    diagnostics: [...diagnostics, ...placedBy(file, warnings)],
    inputs: [...loaded.inputs, ...inputs],
  };
}
