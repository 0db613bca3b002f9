/** `smnp`: the compiler's public face. */
import type { Diagnostic } from "../stdlib/signatures.js";
import { compile } from "./compile.js";
import type { SourceMap } from "./print/source-map.js";

export { CompileError } from "./diagnostics.js";
export type { Diagnostic, SourceMap };

export interface TranspileOptions {
  /** Its extension picks the language, and imports are found relative to it. */
  readonly filename: string;
  /** Gives the text of an imported file. If there is no such file it gives undefined, or throws. */
  readonly readFile?: (path: string) => string | undefined;
}

export interface Transpiled {
  /** An ES module that imports `smnp/runtime` and `smnp/stdlib/…`. */
  readonly code: string;
  readonly map: SourceMap;
  readonly warnings: Diagnostic[];
}

/** Throws a `CompileError`, which carries `diagnostics`, if the script cannot be compiled. */
export function transpile(source: string, options: TranspileOptions): Transpiled {
  const { filename = "script.mus", readFile } = (options as Partial<TranspileOptions> | undefined) ?? {};
  const { code, map, warnings } = compile(source, { filename, readFile });
  return { code, map, warnings };
}
