/** What the bundler plug-ins and the Node loader share. */
import { createHash } from "node:crypto";
import { path, uninterrupted } from "#process";
import type { Diagnostic } from "../../runtime/core/diagnostics/diagnostic.js";
import type { EmbeddedFiles } from "../../runtime/run/host.js";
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

export const ASSET_PREFIX = "smnp-asset:";

/** The module of each kit and file that a script has named, by a digest. Scripts that name the same import the same. */
const assetModules = new Map<string, string>();

export const assetModule = (specifier: string): string | undefined => assetModules.get(specifier);

/** Adds one line at the top, and so an empty one to the map. */
function withAssets(
  module: Compiled,
  assets: readonly EmbeddedFiles[],
  address: (specifier: string) => string,
): Compiled {
  const imports = assets.map((files) => {
    const code = `import { embed } from "smnp/runtime";\nembed(${JSON.stringify(files)});\n`;
    const specifier = ASSET_PREFIX + createHash("sha256").update(code).digest("hex").slice(0, 16);
    assetModules.set(specifier, code);
    return `import ${JSON.stringify(address(specifier))};`;
  });
  return {
    ...module,
    code: `${imports.join(" ")}\n${module.code}`,
    map: { ...module.map, mappings: `;${module.map.mappings}` },
  };
}

/** Beyond compiling, a plug-in keeps a script's declarations, and carries its files into a page. */
export async function loadForBundler(
  file: string,
  { edition, dts }: PluginOptions,
  isPage: boolean,
  address = (specifier: string): string => specifier,
): Promise<Loaded> {
  const loaded = loadScript(file, { edition, traced: true });
  const { module } = loaded;
  if (!module) return loaded;
  const unwritten = dts ? await uninterrupted(() => keepDeclarations(file, module)) : [];
  const diagnostics = [...loaded.diagnostics, ...placedBy(file, unwritten)];
  if (!isPage || module.assets.length === 0) return { ...loaded, diagnostics };
  const { gatherAssets } = await import("../bundling/assets.js");
  const { assets, warnings, inputs } = gatherAssets(module, { staysCompressed: !module.readsSamples });
  return {
    module: withAssets(module, assets, address),
    diagnostics: [...diagnostics, ...placedBy(file, warnings)],
    inputs: [...loaded.inputs, ...inputs],
  };
}
