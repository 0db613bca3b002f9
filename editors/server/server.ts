/** The language server, for Node and for a worker. It only translates: what it knows is in `transpiler/services`. */
import {
  CompletionItemKind,
  type Connection,
  LSPErrorCodes,
  type MarkupContent,
  ResponseError,
  type ServerCapabilities,
  type TextDocumentPositionParams,
  TextDocumentSyncKind,
  type TextEdit,
} from "vscode-languageserver";
import { CompileError } from "../../transpiler/results.js";
import type { Analysis } from "../../transpiler/services/editing/analysis.js";
import { completions } from "../../transpiler/services/editing/completing.js";
import { hover, signatureHelp } from "../../transpiler/services/editing/describing.js";
import { format } from "../../transpiler/services/format/index.js";
import { diagnosticsOf, quickFixes } from "./diagnostics.js";
import { Documents, offsetOf, rangeOf } from "./documents.js";
import { serveNavigation } from "./navigation.js";
import { NO_FILES, type Workspace } from "./workspace.js";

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

const COMPLETION_KINDS = {
  function: CompletionItemKind.Function,
  method: CompletionItemKind.Method,
  variable: CompletionItemKind.Variable,
  setting: CompletionItemKind.Property,
  sample: CompletionItemKind.Constant,
  keyword: CompletionItemKind.Keyword,
};

/** Keys that come faster than this are checked together. */
const PAUSE_MILLISECONDS = 20;

const markdown = (value: string): MarkupContent => ({ kind: "markdown", value });

export function serve(connection: Connection, workspace: Workspace = NO_FILES): void {
  const documents = new Documents(connection, workspace);
  const cursorOf = ({ textDocument, position }: TextDocumentPositionParams): [Analysis, number] => {
    const analysis = documents.analysis(textDocument.uri);
    return [analysis, offsetOf(analysis.file, position)];
  };

  connection.onInitialize(() => ({ capabilities: CAPABILITIES, serverInfo: { name: "smnp" } }));
  publishDiagnostics(connection, documents);
  serveNavigation(connection, documents);
  connection.onCodeAction(({ textDocument: { uri }, range }) => quickFixes(documents.analysis(uri), uri, range));
  connection.onCompletion((request) =>
    completions(...cursorOf(request)).map(({ name, kind, detail, doc }) => ({
      label: name,
      kind: COMPLETION_KINDS[kind],
      ...(detail && { detail }),
      ...(doc && { documentation: markdown(doc) }),
    })),
  );
  connection.onHover((request) => {
    const found = hover(...cursorOf(request));
    return found && { range: rangeOf(found.span), contents: markdown(found.text) };
  });
  connection.onSignatureHelp((request) => {
    const help = signatureHelp(...cursorOf(request));
    if (!help) return null;
    const signatures = help.signatures.map(({ text, doc, parameters }) => ({
      label: text,
      documentation: markdown(doc),
      parameters: parameters.map((label) => ({ label })),
    }));
    return { signatures, activeSignature: help.chosen, activeParameter: help.argument };
  });
  connection.onDocumentFormatting(({ textDocument: { uri } }) => formatting(documents.analysis(uri)));
  connection.listen();
}

function formatting({ file, options }: Analysis): TextEdit[] | ResponseError {
  try {
    const newText = format(file.text, options);
    return newText === file.text ? [] : [{ range: rangeOf({ file, start: 0, end: file.text.length }), newText }];
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    return new ResponseError(LSPErrorCodes.RequestFailed, error.message);
  }
}

function publishDiagnostics(connection: Connection, documents: Documents): void {
  const timers = new Map<string, ReturnType<typeof setTimeout>>();
  function publish(uri: string): void {
    const document = documents.open.get(uri);
    try {
      const diagnostics = document ? diagnosticsOf(documents.analysis(uri)) : [];
      void connection.sendDiagnostics({ uri, diagnostics, ...(document && { version: document.version }) });
    } catch (error) {
      // A fault of ours on one text must not end the help for all.
      connection.console.error(`smnp could not check ${uri}: ${(error as Error).stack}`);
    }
  }
  function changed({ document }: { document: { uri: string } }): void {
    for (const uri of new Set([document.uri, ...documents.changed(document.uri)])) {
      clearTimeout(timers.get(uri));
      timers.set(
        uri,
        setTimeout(() => publish(uri), PAUSE_MILLISECONDS),
      );
    }
  }
  documents.open.onDidChangeContent(changed);
  documents.open.onDidClose(changed);
}
