/**
 * Finds every independent error. The phases stop at their first, which keeps them plain. So the statement that holds
 * it is left out and they run again, until they get through.
 */
import type { Diagnostic } from "../runtime/core/diagnostics/diagnostic.js";
import { getOrInsert } from "../runtime/core/maps.js";
import { byPlace, WrongEditionError } from "./diagnostics.js";
import { isNon, lexed } from "./parse/index.js";
import type { LoadOptions } from "./parse/loading.js";
import { statementAround } from "./parse/statement-around.js";
import { CompileError } from "./results.js";
import { SourceFile, type Span, textOf } from "./source.js";

const MAX_ERRORS = 50;
/** Of all the runs together. */
const MAX_CHARACTERS = 2_000_000;
const FATAL_CODES = ["too-large", "nested-too-deeply", "binary-file"];

export interface Recovered<Result> {
  /** Of the program without its broken statements. */
  readonly result: Result | undefined;
  readonly errors: Diagnostic[];
  /** The entry first. */
  readonly files: readonly SourceFile[];
}

export function recovering<Result>(options: LoadOptions, phases: (options: LoadOptions) => Result): Recovered<Result> {
  const files = new Map<string, SourceFile>();
  const errors: Diagnostic[] = [];

  const open: LoadOptions["open"] = (path, name, text) =>
    getOrInsert(files, name, () => new SourceFile(path, name, text));
  const outcome = (result?: Result): Recovered<Result> => ({
    result,
    errors: errors.sort(byPlace),
    files: [...files.values()],
  });
  // After some errors, later ones only repeat them.
  let isTrusted = true;
  for (let characters = 0; ;) {
    try {
      return outcome(phases({ ...options, open }));
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      const [found] = error.diagnostics as [Diagnostic];
      const file = files.get(found.file ?? "");
      const leftOut = [...files.values()].flatMap((read) => read.leftOut);
      if (isTrusted && !isFollowOnError(found, leftOut)) errors.push(found);
      isTrusted &&= !(error instanceof WrongEditionError) && !swapsTextAndCode(found);
      characters += file?.text.length ?? 0;
      const goesOn = !FATAL_CODES.includes(found.code) && characters < MAX_CHARACTERS && leftOut.length < MAX_ERRORS;
      const statement = file && goesOn && statementAround(lexed(file), file.offset(found.line, found.column));
      if (!statement) return outcome();
      file.leftOut.push(statement);
    }
  }
}

/** After such an error in `.non`, the lexer takes strings or comments for code. In `.mus` they end with their line. */
function swapsTextAndCode({ code, file = "", sourceLine = "" }: Diagnostic): boolean {
  return isNon(file) && (code === "unterminated-string" || (code === "never-closed" && sourceLine.includes("/*")));
}

/** Whether it is about something that a statement which was left out may have defined, returned or opened. */
function isFollowOnError(
  { code, unknown, file, column = 1, sourceLine = "" }: Diagnostic,
  leftOut: readonly Span[],
): boolean {
  if (code === "dsp-entry" || code === "dsp-values") return leftOut.some((span) => span.file.name === file);
  if (code === "nothing-to-close")
    return Array.from(sourceLine)[column - 1] === "}" && leftOut.some((span) => span.file.name === file);
  return (
    unknown !== undefined && leftOut.map(textOf).some((text) => text.includes(unknown) || /^(?:import|use)/.test(text))
  );
}

/** With statements left out, types prove nothing. But a name that stands in none of them is unknown all the same. */
export function diagnosticsOf({ result, errors, files }: Recovered<{ warnings: Diagnostic[] }>): Diagnostic[] {
  const warnings = result?.warnings ?? [];
  if (errors.length === 0) return warnings;
  const leftOut = files.flatMap((file) => file.leftOut);
  const sure = warnings.filter((warning) => warning.unknown !== undefined && !isFollowOnError(warning, leftOut));
  return [...errors, ...sure].sort(byPlace);
}
