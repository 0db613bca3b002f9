// `smnp lsp` under the protocol's own client.
import { spawn } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import {
  createProtocolConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver-protocol/node";

export async function startServer(command, folder) {
  const child = spawn(process.execPath, [command, "lsp", "--stdio"], {
    cwd: folder,
    stdio: ["pipe", "pipe", "inherit"],
    timeout: 120_000 * Number(process.env.FUZZ_SCALE ?? 1),
  });
  const connection = createProtocolConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  const exited = new Promise((resolve) => child.on("exit", resolve));
  const [waiting, versions] = [new Map(), new Map()];
  connection.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }) =>
    waiting.get(uri)?.(diagnostics),
  );
  connection.listen();
  await connection.sendRequest("initialize", { processId: process.pid, rootUri: null, capabilities: {} });
  const uriOf = (name) => pathToFileURL(join(folder, name)).href;
  const nextDiagnostics = (name) => Promise.race([new Promise((resolve) => waiting.set(uriOf(name), resolve)), exited]);

  return {
    uriOf,
    nextDiagnostics,
    /** Opens or replaces a document, and gives its diagnostics. */
    write(name, text) {
      const [uri, version] = [uriOf(name), (versions.get(name) ?? 0) + 1];
      versions.set(name, version);
      if (version === 1)
        connection.sendNotification("textDocument/didOpen", {
          textDocument: { uri, languageId: "smnp", version, text },
        });
      else
        connection.sendNotification("textDocument/didChange", {
          textDocument: { uri, version },
          contentChanges: [{ text }],
        });
      return nextDiagnostics(name);
    },
    ask: (method, name, more) =>
      connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uriOf(name) }, ...more }),
    async stop() {
      await connection.sendRequest("shutdown");
      await connection.sendNotification("exit");
      return exited;
    },
  };
}
