import { createRequire } from "node:module";
import { type Flags, isSpecial, path, url, UsageError } from "#process";
import type * as Server from "../../editors/stdio.js";
import { EDITION_FLAG, editionOf } from "../compiling/edition.js";
import { distFolder } from "../compiling/installation.js";
import { ScriptReader, scriptsAround } from "../compiling/scripts.js";
import { commandLine } from "../terminal/help.js";

const HELP = `Runs the language server, which an editor starts and talks to. docs/editors.md says how to set one up.`;

const FLAGS = {
  stdio: { help: "talk on standard input and output, as it does anyway" },
  clientProcessId: { value: "PID", help: "end when this process does" },
  ...EDITION_FLAG,
} as const satisfies Flags;

export function lsp(argv: string[]): Promise<never> {
  const args = commandLine(argv, HELP, FLAGS);
  if (args.positionals.length > 0) throw new UsageError("`smnp lsp` takes no files: the editor sends them.");
  const edition = editionOf(args);
  const { serveOnStdio } = createRequire(import.meta.url)(path.join(distFolder, "server.cjs")) as typeof Server;
  // The compiler spells paths with `/` on every system.
  const spelled = (file: string): string => file.replaceAll(path.sep, "/");
  serveOnStdio({
    pathOf: (uri) => (uri.startsWith("file:") ? spelled(url.fileURLToPath(uri)) : uri),
    uriOf: (file) => url.pathToFileURL(file).href,
    optionsFor(file) {
      const reader = new ScriptReader(edition);
      // A pipe would hold the server up, or be the very one that the editor talks on.
      return { ...reader.options(file), readFile: (other) => (isSpecial(other) ? undefined : reader.read(other)) };
    },
    scriptsAround: (file) => scriptsAround(file).map(spelled),
  });
  // The server ends the process when the editor says so, or goes away.
  return new Promise(() => undefined);
}
