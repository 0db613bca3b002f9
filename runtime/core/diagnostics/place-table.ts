import type { Vocabulary } from "../kinds.js";

/** What the compiler writes at the end of a module, so that the runtime can locate its errors. */
export interface PlaceTable {
  readonly files: readonly (readonly [name: string, text: string])[];
  readonly functions: readonly string[];
  /**
   * Sites between spaces, in the module's order. Each has these numbers between commas: line and
   * column in the module; then file, line, column and length in the script, and the function
   * counted from 1. A site with only the first two ends the script's code.
   */
  readonly sites: string;
  readonly vocabulary?: Vocabulary;
  /** The files that the program names to read, which no output may replace. */
  readonly opens?: readonly string[];
}
