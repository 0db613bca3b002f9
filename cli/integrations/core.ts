/** What the bundler plug-ins and the Node loader share. */
import { path } from "#process";
import type { Diagnostic } from "../../runtime/core/diagnostics/diagnostic.js";
import type { Compiled, CompileOptions } from "../../transpiler/internal.js";
import { compiler } from "../compiling/compiler.js";
import { ScriptReader } from "../compiling/scripts.js";
import { userDiagnostics } from "../terminal/failure.js";

export interface Loaded {
  /** Undefined if there are errors. The map's sources are absolute paths. */
  readonly module: Compiled | undefined;
  /** Their files are absolute paths. */
  readonly diagnostics: readonly Diagnostic[];
  /** The absolute paths of all that was read, or looked for in vain. */
  readonly inputs: readonly string[];
}

/** Makes the paths absolute. One without a place is put on the script itself. */
export function placedBy(script: string, diagnostics: readonly Diagnostic[]): Diagnostic[] {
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
