// `smnp lsp` under the protocol's own client.
import { spawn } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import {
  createProtocolConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver-protocol/node";
import { TextDocument } from "vscode-languageserver-textdocument";

export const documentOf = (text) => TextDocument.create("", "", 0, text);
export const edited = (text, edits) => TextDocument.applyEdits(documentOf(text), edits);

const RICH_FORMS = {
  textDocument: {
    hover: { contentFormat: ["markdown"] },
    signatureHelp: { signatureInformation: { parameterInformation: { labelOffsetSupport: true } } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
  },
};

/** A document's name is a path from the folder, or a whole address. */
export async function startServer(command, folder, capabilities = RICH_FORMS) {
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
  const registered = [];
  connection.onRequest("client/registerCapability", ({ registrations }) => {
    registered.push(...registrations.map(({ method }) => method));
  });
  connection.listen();
  await connection.sendRequest("initialize", { processId: process.pid, rootUri: null, capabilities });
  await connection.sendNotification("initialized", {});
  const uriOf = (name) => (name.includes(":") ? name : pathToFileURL(join(folder, name)).href);
  const nextDiagnostics = (name) => Promise.race([new Promise((resolve) => waiting.set(uriOf(name), resolve)), exited]);

  return {
    connection,
    exited,
    registered,
    uriOf,
    nextDiagnostics,
    /** Opens or replaces a document, and gives its diagnostics. */
    write(name, text, languageId = "smnp") {
      const [uri, version] = [uriOf(name), (versions.get(name) ?? 0) + 1];
      versions.set(name, version);
      if (version === 1)
        connection.sendNotification("textDocument/didOpen", {
          textDocument: { uri, languageId, version, text },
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
