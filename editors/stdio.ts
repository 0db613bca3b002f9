/** The language server on standard input and output. It is bundled apart, so that only `smnp lsp` loads it. */
import { createConnection } from "vscode-languageserver/node";
import { serve } from "./server/server.js";
import type { Workspace } from "./server/workspace.js";

export function serveOnStdio(workspace: Workspace): void {
  // Only with this argument does the library keep the console off the protocol's stream.
  process.argv.push("--stdio");
  serve(createConnection(), workspace);
}
