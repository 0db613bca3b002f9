// How much a reader of the output has to get through. Imports, comments and the table of places count on neither side.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { report } from "./measuring.mjs";

const FOLDERS = ["../examples", "programs"].map((folder) => join(import.meta.dirname, folder));

const STRING = /"(?:\\.|[^"\\\n])*"/.source;
const SLASH_COMMENT = new RegExp(`(${STRING})|//.*|/\\*[^]*?\\*/`, "g");
// In a note such as `@c#` the sign begins no comment.
const HASH_COMMENT = new RegExp(`(${STRING})|(?<!@[a-h])#.*`, "gi");

const ownScript = (text, path) =>
  text.replace(path.endsWith(".non") ? SLASH_COMMENT : HASH_COMMENT, "$1").replace(/^import .*/gm, "");

const ownCode = (code) =>
  code
    .replace(/^\/\/ Lets errors point into the script[^]*/m, "")
    .replace(/^import [^;]*;/gm, "")
    .replace(SLASH_COMMENT, "$1");

const wordsOf = (text) => text.match(/[\p{L}\p{N}_$]+/gu) ?? [];

export function counts(transpile, paths) {
  const [scripts, modules] = [[], []];
  for (const filename of paths) {
    const text = readFileSync(filename, "utf8");
    modules.push(ownCode(transpile(text, { filename, readFile: (path) => readFileSync(path, "utf8") }).code));
    scripts.push(ownScript(text, filename));
  }
  const code = modules.join("\n");
  const words = wordsOf(code);
  return {
    words: words.length / wordsOf(scripts.join("\n")).length,
    marked: (100 * words.filter((word) => word.includes("$")).length) / code.match(/\S.*/g).length,
  };
}

export async function readability() {
  const { transpile } = await import("smnp");
  const paths = FOLDERS.flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)));
  const scripts = paths.filter((path) => /\.(mus|non)$/.test(path));
  const { words, marked } = counts(transpile, scripts);
  console.log(`The output of ${scripts.length} examples and workloads`);
  report("words for each word of the source", words);
  report("names with $ in 100 lines", marked);
}
