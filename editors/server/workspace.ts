import type { LoadOptions } from "../../transpiler/parse/loading.js";

/** The files around those that an editor has open. */
export interface Workspace {
  pathOf(uri: string): string;
  uriOf(path: string): string;
  /** How the script at this path finds and reads what it imports. */
  optionsFor(path: string): LoadOptions;
  /** The scripts that may import this one. */
  scriptsAround(path: string): string[];
}
