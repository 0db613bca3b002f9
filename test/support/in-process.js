// Compiling and running without a process for each, for tests that need thousands of programs.
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "./command.js";

export const { compile } = createRequire(import.meta.url)(join(ROOT, "dist/compiler.cjs"));

const specifier = (module) => pathToFileURL(join(ROOT, `dist/node/${module}.js`)).href;
const { host } = await import(specifier("host"));

/** What it printed, and then the line of its error if it had one. */
export async function outcomeOf({ source, filename }, options) {
  const { code } = compile(source, { filename, specifier, ...options });
  let output = "";
  host.print = (text) => void (output += text);
  try {
    await import(`data:text/javascript;base64,${Buffer.from(code).toString("base64")}#${Math.random()}`);
    return { output };
  } catch (error) {
    if (!error.diagnostics?.[0].line) throw new Error(`${error.stack.slice(0, 300)}\n${source}`, { cause: error });
    return { output, failedAt: error.diagnostics[0].line };
  }
}
