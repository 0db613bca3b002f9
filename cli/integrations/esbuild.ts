/** `smnp/esbuild`. */
import { fs, isFolder, path } from "#process";
import type { PartialMessage, Plugin } from "esbuild";
import type { Diagnostic } from "../../runtime/core/diagnostics/diagnostic.js";
import { foldersAbove } from "../../runtime/core/search-paths.js";
import { relativeUrl } from "../building/targets.js";
import { ASSET_PREFIX, assetModule, loadForBundler, withInlineMap } from "./core.js";
import type { PluginOptions } from "./options.js";

function messageOf(diagnostic: Diagnostic): PartialMessage {
  const { code, message, hint, file = "", line = 1, column = 1, length = 0, sourceLine = "" } = diagnostic;
  // esbuild counts columns in bytes.
  const bytes = (from: number, to: number): number =>
    Buffer.byteLength(Array.from(sourceLine).slice(from, to).join(""));
  const location = {
    file,
    line,
    column: bytes(0, column - 1),
    length: bytes(column - 1, column - 1 + length),
    lineText: sourceLine,
  };
  return { id: code, text: message, location, notes: hint ? [{ text: hint }] : [] };
}

/** Itself, or else the folder in which it, or a folder on the way to it, would appear. */
const nearestExisting = (input: string): string => foldersAbove(input).find((name) => fs.existsSync(name)) ?? input;

export default function smnp(options: PluginOptions = {}): Plugin {
  return {
    name: "smnp",
    setup(build) {
      const isPage = build.initialOptions.platform !== "node";
      build.onResolve({ filter: new RegExp(`^${ASSET_PREFIX}`) }, ({ path: specifier, resolveDir }) => ({
        path: specifier,
        namespace: "smnp",
        pluginData: resolveDir,
      }));
      build.onLoad({ filter: /^/, namespace: "smnp" }, ({ path: specifier, pluginData }) => ({
        contents: assetModule(specifier) ?? "",
        resolveDir: pluginData as string,
      }));
      build.onLoad({ filter: /\.([mM][uU][sS]|[nN][oO][nN])$/, namespace: "file" }, async ({ path: file }) => {
        const { module, diagnostics, inputs } = await loadForBundler(file, options, isPage);
        const watched = inputs.map(nearestExisting);
        const messages = (wanted: string): PartialMessage[] =>
          diagnostics.filter(({ severity }) => severity === wanted).map(messageOf);
        return {
          contents: module ? withInlineMap(module, (source) => relativeUrl(path.dirname(file), source)) : "",
          loader: "js",
          errors: messages("error"),
          warnings: messages("warning"),
          watchFiles: watched.filter((name) => !isFolder(name)),
          watchDirs: watched.filter(isFolder),
        };
      });
    },
  };
}
