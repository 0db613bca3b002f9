/** Where each script's module goes, and where that finds the runtime. */
import { fs, isFolder, path, url, UsageError } from "#process";
import { foldersAbove } from "../../runtime/core/search-paths.js";
import { findScripts, RUNTIME_FOLDER_NAME, stemOf } from "../compiling/scripts.js";
import { Failure } from "../terminal/failure.js";
import * as problems from "../terminal/messages.js";

export interface Target {
  readonly script: string;
  readonly output: string;
  /** Whether `-o` gave this very file, which may then be replaced whatever it holds. */
  readonly isNamed: boolean;
  /** Undefined if the package `smnp` can be imported from the output's folder. */
  readonly runtimeCopy: string | undefined;
}

/** Where TypeScript looks for the types of `import "./NAME.mus"`. The other name, `NAME.d.mus.ts`, would need a setting. */
export const scriptDeclarations = (script: string): string => `${script}.d.ts`;

function nearestPackage(folder: string): { name?: unknown; type?: unknown; exports?: unknown } | undefined {
  const manifest = foldersAbove(path.resolve(folder))
    .map((candidate) => path.join(candidate, "package.json"))
    .find((file) => fs.existsSync(file));
  try {
    return manifest === undefined ? undefined : (JSON.parse(fs.readFileSync(manifest, "utf8").trim()) as object);
  } catch {
    return {};
  }
}

export function treatsJsAsModule(folder: string): boolean {
  const manifest = nearestPackage(folder);
  return manifest === undefined || manifest.type === "module";
}

/** As Node looks for it from an ES module, which ignores `NODE_PATH` and the global folders. */
function packageResolves(folder: string): boolean {
  const own = nearestPackage(folder);
  if (own?.name === "smnp" && own.exports) return true;
  return foldersAbove(path.resolve(folder)).some((candidate) =>
    fs.existsSync(path.join(candidate, "node_modules", "smnp", "package.json")),
  );
}

export function planOutputs(inputs: readonly string[], destination: string | undefined): Target[] {
  const scripts = findScripts(inputs);
  const isFile = destination !== undefined && /\.(m?js|mus|non)$/i.test(destination) && !isFolder(destination);
  if (isFile && scripts.length > 1)
    throw new UsageError(
      `Several scripts cannot be built to the one file "${destination}".`,
      "Name a folder after -o.",
    );
  const sources = new Map<string, string>();
  return scripts.map(({ file, root }): Target => {
    const base = isFile ? path.dirname(destination) : (destination ?? root);
    const stem = stemOf(path.join(base, path.relative(root, file)));
    const output = isFile ? destination : stem + (treatsJsAsModule(path.dirname(stem)) ? ".js" : ".mjs");
    const rival = sources.get(path.resolve(output));
    if (rival !== undefined) throw new Failure(problems.sameOutput(output, rival, file));
    sources.set(path.resolve(output), file);
    return {
      script: file,
      output,
      isNamed: isFile,
      runtimeCopy: packageResolves(path.dirname(output)) ? undefined : path.join(base, RUNTIME_FOLDER_NAME),
    };
  });
}

/** A path as a relative URL. Only the characters that a URL would misread are escaped. */
export function relativeUrl(from: string, to: string): string {
  const way = path.relative(from, to);
  // No relative path leads to another drive or share.
  if (path.isAbsolute(way)) return url.pathToFileURL(way).href;
  const parts = way.split(path.sep);
  return parts.map((part) => part.replace(/[%#?\\:\s]/g, encodeURIComponent)).join("/");
}
