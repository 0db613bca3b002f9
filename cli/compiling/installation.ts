/** Where this copy of smnp keeps its parts. The command's bundles all stand in `dist/cli`. */
import { path, url } from "#process";

/** Both are filled in by the build. */
declare const SMNP_VERSION: string;
declare const SMNP_BUILD: string;

export const version = SMNP_VERSION;

/** Changes whenever any source of the compiler or the runtime does. */
export const buildId = SMNP_BUILD;

export const distFolder = path.dirname(path.dirname(url.fileURLToPath(import.meta.url)));

export const runtimeFolder = path.join(distFolder, "node");

/** What a program that is run in place imports the runtime by. */
export const installedSpecifier = (module: string): string =>
  url.pathToFileURL(path.join(runtimeFolder, `${module}.js`)).href;
