/** `smnp/esbuild`. */
import type { PartialMessage, Plugin } from "esbuild";
import { path } from "#process";
import type { Diagnostic } from "../../runtime/core/diagnostics/diagnostic.js";
import { relativeUrl } from "../building/urls.js";
import { loadScript, type PluginOptions, withInlineMap } from "./core.js";

function messageOf({
  code,
  message,
  hint,
  file = "",
  line = 1,
  column = 1,
  length = 0,
  sourceLine = "",
}: Diagnostic): PartialMessage {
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

export default function smnp(options: PluginOptions = {}): Plugin {
  return {
    name: "smnp",
    setup(build) {
      build.onLoad({ filter: /\.([mM][uU][sS]|[nN][oO][nN])$/, namespace: "file" }, ({ path: file }) => {
        const { module, diagnostics, files, folders } = loadScript(file, { ...options, traced: true });
        const messages = (wanted: string): PartialMessage[] =>
          diagnostics.filter(({ severity }) => severity === wanted).map(messageOf);
        return {
          contents: module ? withInlineMap(module, (source) => relativeUrl(path.dirname(file), source)) : "",
          loader: "js",
          errors: messages("error"),
          warnings: messages("warning"),
          watchFiles: [...files],
          watchDirs: [...folders],
        };
      });
    },
  };
}
