/** The language server on standard input and output. It is bundled apart, so that only `smnp lsp` loads it. */
import { createConnection } from "vscode-languageserver/node";
import type { Workspace } from "./server/documents.js";
import { serve } from "./server/server.js";

export function serveOnStdio(workspace: Workspace): void {
  // Only with this argument does the library keep the console off the protocol's stream.
  process.argv.push("--stdio");
  serve(createConnection(), workspace);
}
