/** The phases that find errors and warnings. */
import type { Diagnostic } from "../runtime/core/diagnostics/diagnostic.js";
import { isStackOverflow } from "../runtime/core/limits.js";
import { analyse, type Facts } from "./analyse/index.js";
import { reject, Warnings } from "./diagnostics.js";
import { MAX_NESTING } from "./limits.js";
import * as problems from "./messages/index.js";
import { load, type LoadOptions, type Sources } from "./parse/loading.js";
import { diagnosticsOf, recovering } from "./recovery.js";
import { resolve } from "./resolve/index.js";
import type { Program } from "./resolve/tree.js";
import { SourceFile } from "./source.js";

export interface CheckedProgram {
  readonly sources: Sources;
  readonly program: Program;
  readonly facts: Facts;
  readonly warnings: Diagnostic[];
}

export function checkProgram(source: string, options: LoadOptions, optimise = true): CheckedProgram {
  return withinStack(source, options, () => {
    const warnings = new Warnings();
    const sources = load(source, options, warnings);
    const program = resolve(sources, warnings);
    return { sources, program, facts: analyse(program, warnings, optimise), warnings: warnings.sorted() };
  });
}

/** All errors and warnings. */
export function check(source: string, options: LoadOptions): Diagnostic[] {
  return diagnosticsOf(recovering(options, (mended) => checkProgram(source, mended)));
}

/** Each kind of nesting has its limit, but several kinds together can still exhaust the stack. */
export function withinStack<Result>(source: string, { filename }: LoadOptions, phases: () => Result): Result {
  try {
    return phases();
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    return reject(
      { file: new SourceFile(filename, filename, source), start: 0, end: 0 },
      problems.nestedTooDeeply(MAX_NESTING),
    );
  }
}
