/** The files that one script is built to. */
import { protectSources } from "#host";
import * as problems from "../../runtime/errors/catalogue/index.js";
import type { Diagnostic } from "../../runtime/errors/diagnostic.js";
import { path } from "../../runtime/hosts/node/builtins.js";
import type { Compiled } from "../../transpiler/internal.js";
import { compiler } from "../compiler.js";

import type { ScriptReader } from "../scripts.js";
import { copyRuntime } from "./runtime-copy.js";
import { type Target, treatsJsAsModule } from "./targets.js";
import { makeFolder, updateFile } from "./writing.js";

export interface BuiltModule {
  readonly compiled: Compiled;
  /** Contents by path, the module last. */
  readonly files: ReadonlyMap<string, string>;
  readonly warnings: readonly Diagnostic[];
}

/** A path as a relative URL. Only the characters that a URL would misread are escaped. */
export function relativeUrl(from: string, to: string): string {
  const parts = path.relative(from, to).split(path.sep);
  return parts.map((part) => part.replace(/[%#?\\:\s]/g, encodeURIComponent)).join("/");
}

export function buildModule({ script, output, runtimeCopy }: Target, reader: ScriptReader): BuiltModule {
  const folder = path.dirname(output);
  const copied = (module: string): string =>
    `./${relativeUrl(folder, path.join(runtimeCopy ?? "", `${module}.js`))}`.replace(/^\.\/(?=\.\.\/)/, "");
  const compiled = compiler().compile(reader.readEntry(script), {
    ...reader.options(script),
    specifier: runtimeCopy === undefined ? undefined : copied,
  });
  const map = {
    ...compiled.map,
    file: path.basename(output),
    sources: compiled.paths.map((file) => relativeUrl(folder, file)),
  };
  const files = new Map([
    [`${output}.map`, `${JSON.stringify(map)}\n`],
    [output, `${compiled.code}//# sourceMappingURL=${relativeUrl(folder, `${output}.map`)}\n`],
  ]);
  const isMistaken = /\.js$/i.test(output) && !treatsJsAsModule(folder);
  const formWarning: Diagnostic[] = isMistaken ? [{ severity: "warning", ...problems.takenForCommonJs(output) }] : [];
  return { compiled, files, warnings: [...reader.warnings, ...compiled.warnings, ...formWarning] };
}

export function writeModule({ output, runtimeCopy }: Target, { files, compiled }: BuiltModule): void {
  for (const file of files.keys()) protectSources(file, compiled.paths);
  makeFolder(path.dirname(output));
  if (runtimeCopy !== undefined) copyRuntime(runtimeCopy, compiled.packages);
  for (const [file, content] of files) updateFile(file, content);
}
