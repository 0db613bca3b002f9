/** What the bundler plug-ins and the Node loader share. */
import { fs, path } from "#process";
import type { Diagnostic } from "../../runtime/core/diagnostics/diagnostic.js";
import type { Compiled, CompileOptions } from "../../transpiler/internal.js";
import { compiler } from "../compiling/compiler.js";
import { ScriptReader } from "../compiling/scripts.js";
import { mendable } from "../terminal/failure.js";

export interface PluginOptions {
  /** For `.mus`. Without it, a file is edition 2020 if it has an `import smnp.…` line. */
  readonly edition?: 2019 | 2020;
}

export interface Loaded {
  /** Undefined if there are errors. The map's sources are absolute paths. */
  readonly module: Pick<Compiled, "code" | "map"> | undefined;
  /** Their files are absolute paths. */
  readonly diagnostics: readonly Diagnostic[];
  /** All that was read, and the folders where something was looked for in vain. */
  readonly files: readonly string[];
  readonly folders: readonly string[];
}

export function loadScript(
  file: string,
  options: PluginOptions & Pick<CompileOptions, "specifier" | "traced">,
): Loaded {
  const reader = new ScriptReader(options.edition);
  let module: Loaded["module"];
  let found: readonly Diagnostic[];
  try {
    const { code, map, paths, warnings } = compiler().compile(reader.readEntry(file), {
      ...options,
      ...reader.options(file),
    });
    module = { code, map: { ...map, sources: paths.map((source) => path.resolve(source)) } };
    found = warnings;
  } catch (error) {
    found = mendable(error);
  }
  const diagnostics = [...reader.warnings, ...found].map((diagnostic) => ({
    ...diagnostic,
    file: path.resolve(path.dirname(file), diagnostic.file ?? file),
  }));
  const tried = [...reader.files.keys()].map((name) => path.resolve(name));
  const files = tried.filter((name) => fs.existsSync(name));
  const folders = tried.filter((name) => !files.includes(name)).map((name) => path.dirname(name));
  return { module, diagnostics, files, folders };
}

/** The code with its source map inside. `address` turns a path into what the map is to hold. */
export function withInlineMap({ code, map }: NonNullable<Loaded["module"]>, address: (file: string) => string): string {
  const json = JSON.stringify({ ...map, sources: map.sources.map(address) });
  return `${code}//# sourceMappingURL=data:application/json;base64,${Buffer.from(json).toString("base64")}\n`;
}
