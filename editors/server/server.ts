/** The language server, for Node and for a worker. It only translates: what it knows is in `transpiler/services`. */
import {
  type Connection,
  DidChangeWatchedFilesNotification,
  ErrorCodes,
  ResponseError,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import { serveDescribing } from "./describing.js";
import { publishDiagnostics } from "./diagnostics.js";
import { Documents, NO_FILES, type Workspace } from "./documents.js";
import { serveEditing } from "./editing.js";
import { serveNavigation } from "./navigation.js";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: TextDocumentSyncKind.Incremental,
  codeActionProvider: true,
  completionProvider: { triggerCharacters: ["."] },
  hoverProvider: true,
  signatureHelpProvider: { triggerCharacters: ["(", ","] },
  definitionProvider: true,
  referencesProvider: true,
  renameProvider: true,
  documentSymbolProvider: true,
  documentFormattingProvider: true,
};

const WATCHED = { watchers: [{ globPattern: "**/*.{mus,non}" }, { globPattern: "**/smnp.toml" }] };

const tooEarly = (): ResponseError => new ResponseError(ErrorCodes.ServerNotInitialized, "Send `initialize` first.");
const tooLate = (): ResponseError => new ResponseError(ErrorCodes.InvalidRequest, "The server has been shut down.");

export function serve(connection: Connection, workspace: Workspace = NO_FILES): void {
  const documents = new Documents(connection, workspace);
  const refusing = connection.onRequest(tooEarly);
  connection.onInitialize(({ capabilities: client }) => {
    refusing.dispose();
    const services = [
      ...publishDiagnostics(connection, documents),
      ...[serveDescribing, serveNavigation, serveEditing].flatMap((start) => start(connection, documents, client)),
    ];
    connection.onInitialized(() => {
      if (!client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
      // If the editor will not watch after all, changes are only noticed a little later.
      connection.client.register(DidChangeWatchedFilesNotification.type, WATCHED).catch(() => undefined);
    });
    connection.onShutdown(() => {
      for (const service of services) service.dispose();
      connection.onRequest(tooLate);
      for (const method of ["initialize", "shutdown"]) connection.onRequest(method, tooLate);
    });
    return { capabilities: CAPABILITIES, serverInfo: { name: "smnp" } };
  });
  connection.listen();
}
