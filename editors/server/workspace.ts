import type { LoadOptions } from "../../transpiler/parse/loading.js";

/** The files around those that an editor has open. */
export interface Workspace {
  /** Throws if no file can have that address. */
  pathOf(uri: string): string;
  uriOf(path: string): string;
  /** How the script at this path finds and reads what it imports. */
  optionsFor(path: string): LoadOptions;
  /** The scripts that may import this one. */
  scriptsAround(path: string): string[];
}

/** For a page, where there are only the open documents. */
export const NO_FILES: Workspace = {
  pathOf: (uri) => decodeURIComponent(new URL(uri).pathname),
  uriOf: (path) => `file://${encodeURI(path)}`,
  optionsFor: (filename) => ({ filename }),
  scriptsAround: () => [],
};
