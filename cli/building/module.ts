/** The files that one script is built to. */
import { createRequire } from "node:module";
import { fs, path, protectSources } from "#process";
import type * as Diff from "diff";
import { plainText } from "../../runtime/core/decoding.js";
import type { Diagnostic } from "../../runtime/core/diagnostics/diagnostic.js";
import type { Compiled } from "../../transpiler/internal.js";
import { cacheCompiler, compiler } from "../compiling/compiler.js";
import type { ScriptReader } from "../compiling/scripts.js";
import * as problems from "../terminal/messages.js";
import { copyRuntime } from "./runtime-copy.js";
import { relativeUrl, scriptDeclarations, type Target, treatsJsAsModule } from "./targets.js";
import { makeFolder, protectUserFile, updateFile } from "./writing.js";

export interface BuiltModule {
  readonly compiled: Compiled;
  /** Contents by path, the module last. */
  readonly files: ReadonlyMap<string, string>;
  readonly warnings: readonly Diagnostic[];
}

/** The module's, and the script's own if they share a folder: a build to elsewhere leaves the sources' folder alone. */
function declarationFiles(script: string, output: string): string[] {
  const isInPlace = path.relative(path.dirname(script), path.dirname(output)) === "";
  return [output.replace(/\.(m?)js$/i, ".d.$1ts"), ...(isInPlace ? [scriptDeclarations(script)] : [])];
}

export function buildModule(
  { script, output, runtimeCopy }: Target,
  reader: ScriptReader,
  withTypes: boolean,
): BuiltModule {
  const folder = path.dirname(output);
  const copied = (module: string): string =>
    `./${relativeUrl(folder, path.join(runtimeCopy ?? "", `${module}.js`))}`.replace(/^\.\/(?=\.\.\/)/, "");
  const compiled = compiler().compile(reader.readEntry(script), {
    ...reader.options(script),
    specifier: runtimeCopy === undefined ? undefined : copied,
  });
  cacheCompiler();
  const map = {
    ...compiled.map,
    file: path.basename(output),
    sources: compiled.paths.map((file) => relativeUrl(folder, file)),
  };
  const files = new Map([
    ...(withTypes ? declarationFiles(script, output) : []).map((file) => [file, compiled.declarations()] as const),
    [`${output}.map`, `${JSON.stringify(map)}\n`],
    [output, `${compiled.code}//# sourceMappingURL=${relativeUrl(folder, `${output}.map`)}\n`],
  ]);
  const isMistaken = /\.js$/i.test(output) && !treatsJsAsModule(folder);
  const formWarning: Diagnostic[] = isMistaken ? [{ severity: "warning", ...problems.takenForCommonJs(output) }] : [];
  return { compiled, files, warnings: [...reader.warnings, ...compiled.warnings, ...formWarning] };
}

export function writeModule({ output, isNamed, runtimeCopy }: Target, { files, compiled }: BuiltModule): void {
  for (const file of files.keys()) protectSources(file, compiled.paths);
  for (const file of files.keys()) if (!(isNamed && file === output)) protectUserFile(file);
  makeFolder(path.dirname(output));
  if (runtimeCopy !== undefined) copyRuntime(runtimeCopy, compiled.packages);
  for (const [file, content] of files) updateFile(file, content);
}

/** A unified diff from the files on disk to what would be written. Line ends, which git may have changed, do not count. */
export function differences({ files }: BuiltModule): string {
  // Loading it with this file would slow every build.
  const { createPatch } = createRequire(import.meta.url)("diff") as typeof Diff;
  const diffs = [...files].map(([file, wanted]) => {
    const found = fs.existsSync(file) ? plainText(fs.readFileSync(file, "utf8")) : undefined;
    if (found === wanted) return "";
    if (found === undefined) return `${file} is missing\n`;
    const patch = file.endsWith(".map")
      ? undefined
      : createPatch(file, found, wanted, "on disk", "as built", { timeout: 5000 });
    return patch?.replace(/^Index.*\n=+\n/, "") ?? `${file} differs\n`;
  });
  return diffs.join("");
}
