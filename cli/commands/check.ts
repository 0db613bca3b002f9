import { type Flags, report, ScriptExit, UsageError, writeOutput } from "#process";
import { type Diagnostic, placeText } from "../../runtime/core/diagnostics/diagnostic.js";
import { counted } from "../../runtime/core/diagnostics/phrases.js";
import { keepDeclarations } from "../building/writing.js";
import { compiler } from "../compiling/compiler.js";
import { EDITION_FLAG, editionOf } from "../compiling/edition.js";
import { canonicalPath, findScripts, ScriptReader } from "../compiling/scripts.js";
import { unknownSamples } from "../compiling/samples.js";
import { userDiagnostics } from "../terminal/failure.js";
import { commandLine } from "../terminal/help.js";

const HELP = `Shows the errors and warnings of scripts. Nothing runs.

Examples:
  smnp check song.mus
  smnp check songs --json
  smnp check src --dts && tsc

It exits with 1 if a script cannot be compiled, or has code that is sure to fail.`;

const FLAGS = {
  json: { help: "print the diagnostics as a JSON array" },
  dts: { help: "also write NAME.mus.d.ts beside each script that compiles, for TypeScript" },
  ...EDITION_FLAG,
} as const satisfies Flags;

export function check(argv: string[]): void {
  const args = commandLine(argv, HELP, FLAGS);
  if (args.positionals.length === 0) throw new UsageError("Name the scripts or folders to check.");
  const results = findScripts(args.positionals).map(({ file }) =>
    checked(file, new ScriptReader(editionOf(args)), args.has("dts")),
  );
  // An imported `.mus` file may use its importer's names, so it is judged only as a part of that.
  const isImported = (file: string): boolean =>
    results.some(
      (other) =>
        other.imports.includes(file) && !results.find((own) => own.file === file)?.imports.includes(other.file),
    );
  const all = results.flatMap(({ file, diagnostics }) =>
    isImported(file) ? diagnostics.filter(({ provable }) => !provable) : diagnostics,
  );
  const diagnostics = [
    ...new Map(all.map((diagnostic) => [placeText(diagnostic) + diagnostic.code, diagnostic])).values(),
  ];
  if (args.has("json")) writeOutput(`${JSON.stringify(diagnostics, undefined, 2)}\n`);
  else if (diagnostics.length === 0) writeOutput(`No problems in ${counted(results.length, "script")}.\n`);
  else diagnostics.forEach(report);
  if (diagnostics.some(({ severity, provable }) => severity === "error" || provable)) throw new ScriptExit(1);
}

function checked(
  file: string,
  reader: ScriptReader,
  withTypes: boolean,
): { file: string; imports: string[]; diagnostics: readonly Diagnostic[] } {
  let found: readonly Diagnostic[];
  try {
    const source = reader.readEntry(file);
    const options = { ...reader.options(file), namesFrom: "." };
    found = compiler().check(source, options);
    const isNon = /\.non$/i.test(file);
    if ((withTypes || isNon) && found.every(({ severity }) => severity !== "error")) {
      const compiled = compiler().compile(source, options);
      found = [...found, ...unknownSamples(compiled), ...(withTypes ? keepDeclarations(file, compiled) : [])];
    }
  } catch (error) {
    found = userDiagnostics(error);
  }
  const imports = [...reader.files.keys()].slice(1).map(canonicalPath);
  return { file: canonicalPath(file), imports, diagnostics: [...reader.warnings, ...found] };
}
