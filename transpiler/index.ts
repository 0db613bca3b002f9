/** `smnp`: the compiler's public face. */
import type { Diagnostic } from "../runtime/core/diagnostics/diagnostic.js";
import { compile } from "./compile.js";
import type { SourceMap } from "./results.js";

export { CompileError } from "./results.js";
export type { Diagnostic, SourceMap };

export interface TranspileOptions {
  /** Its extension picks the language, and imports are found relative to it. */
  readonly filename: string;
  /** For `.mus`. Without it, a file is edition 2020 if it has an `import smnp.…` line. */
  readonly edition?: 2019 | 2020 | "2019" | "2020" | undefined;
  /** Gives the text of an imported file. If there is no such file it gives undefined, or throws. */
  readonly readFile?: (path: string) => string | undefined;
  /** With `false`, the code has no table of places, and its errors at run time name no line. That suits a snapshot. */
  readonly places?: boolean | undefined;
}

export interface Transpiled {
  /** An ES module that imports `smnp/runtime` and `smnp/stdlib/…`. */
  readonly code: string;
  readonly map: SourceMap;
  readonly warnings: Diagnostic[];
}

/** Throws a `CompileError`, which carries `diagnostics`, if the script cannot be compiled. */
export function transpile(source: string, options: TranspileOptions): Transpiled {
  // JavaScript callers may leave anything out.
  const given: Partial<TranspileOptions> = options ?? {};
  const { filename = "script.mus", readFile, places } = given;
  const edition = given.edition && Number(given.edition);
  if (edition !== undefined && edition !== 2019 && edition !== 2020)
    throw new TypeError("The edition must be 2019 or 2020.");
  const { code, map, warnings } = compile(source, { filename, readFile, edition, places });
  return { code, map, warnings };
}
