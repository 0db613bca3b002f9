/** What users of the compiler get from it. Their type checkers read this file, so it imports none of the phases. */
import { type Diagnostic, placeText } from "../runtime/core/diagnostics/diagnostic.js";

export interface SourceMap {
  version: 3;
  file?: string;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

/** A script that cannot be compiled. */
export class CompileError extends Error {
  override readonly name = "CompileError";

  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map((diagnostic) => `${placeText(diagnostic)}: ${diagnostic.message}`).join("\n"));
  }
}
