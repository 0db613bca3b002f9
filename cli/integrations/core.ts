/** What the bundler plug-ins and the Node loader share. */
import { path, uninterrupted } from "#process";
import type { Diagnostic } from "../../runtime/core/diagnostics/diagnostic.js";
import type { Compiled, CompileOptions } from "../../transpiler/internal.js";
import { keepDeclarations } from "../building/writing.js";
import { compiler } from "../compiling/compiler.js";
import { ScriptReader } from "../compiling/scripts.js";
import { userDiagnostics } from "../terminal/failure.js";
import type { PluginOptions } from "./options.js";

export interface Loaded {
  /** Undefined if there are errors. The map's sources are absolute paths. */
  readonly module: Compiled | undefined;
  /** Their files are absolute paths. */
  readonly diagnostics: readonly Diagnostic[];
  /** The absolute paths of all that was read, or looked for in vain. */
  readonly inputs: readonly string[];
}

/** Makes the paths absolute. One without a place is put on the script itself. */
function placedBy(script: string, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.map((diagnostic) => ({
    ...diagnostic,
    file: path.resolve(path.dirname(script), diagnostic.file ?? script),
  }));
}

export function loadScript(file: string, options: Pick<CompileOptions, "edition" | "specifier" | "traced">): Loaded {
  const reader = new ScriptReader(options.edition);
  let module: Loaded["module"];
  let found: readonly Diagnostic[];
  try {
    const compiled = compiler().compile(reader.readEntry(file), { ...options, ...reader.options(file) });
    module = { ...compiled, map: { ...compiled.map, sources: compiled.paths.map((source) => path.resolve(source)) } };
    found = compiled.warnings;
  } catch (error) {
    found = userDiagnostics(error);
  }
  return {
    module,
    diagnostics: placedBy(file, [...reader.warnings, ...found]),
    inputs: [...reader.files.keys()].map((name) => path.resolve(name)),
  };
}

/** The code with its source map inside. `address` turns a path into what the map is to hold. */
export function withInlineMap({ code, map }: Compiled, address: (file: string) => string): string {
  const json = JSON.stringify({ ...map, sources: map.sources.map(address) });
  return `${code}//# sourceMappingURL=data:application/json;base64,${Buffer.from(json).toString("base64")}\n`;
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

/** Beyond compiling, a plug-in keeps a script's declarations, and carries its files into a page. */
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
