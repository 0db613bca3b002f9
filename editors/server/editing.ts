/** All that changes a text: quick fixes, renaming and formatting. */
import {
  type ClientCapabilities,
  type CodeAction,
  CodeActionKind,
  type Connection,
  type Disposable,
  LSPErrorCodes,
  Range,
  ResponseError,
  type TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { CompileError } from "../../transpiler/results.js";
import { editFor, renameConflict } from "../../transpiler/services/editing/edits.js";
import { format } from "../../transpiler/services/format/index.js";
import type { Span } from "../../transpiler/source.js";
import type { Documents } from "./documents.js";
import { mentionsEverywhere } from "./navigation.js";

export function serveEditing(connection: Connection, documents: Documents, client: ClientCapabilities): Disposable[] {
  /** With the versions, an editor refuses an edit whose document has changed since. */
  function replacing(spans: readonly Span[], text: string): WorkspaceEdit {
    const changes: Record<string, TextEdit[]> = {};
    for (const span of spans) {
      const uri = documents.uriOf(span.file);
      const range = documents.rangeOf(span);
      const lineEnd = /\r\n?|\n/.exec(documents.open.get(uri)?.getText() ?? "")?.[0] ?? "\n";
      (changes[uri] ??= []).push({ range, newText: text.replaceAll("\n", lineEnd) });
    }
    if (!client.workspace?.workspaceEdit?.documentChanges) return { changes };
    return {
      documentChanges: Object.entries(changes).map(([uri, edits]) => ({
        textDocument: { uri, version: documents.open.get(uri)?.version ?? null },
        edits,
      })),
    };
  }

  return [
    connection.onCodeAction(({ textDocument: { uri }, range: { start, end } }) => {
      const analysis = documents.analysis(uri);
      return analysis.diagnostics.flatMap((found): CodeAction[] => {
        const span = analysis.spanOf(found);
        const line = (found.line ?? 1) - 1;
        const isHere = span.file === analysis.file && line >= start.line && line <= end.line;
        const fix = isHere && found.fix && editFor(found.fix, span);
        return fix ? [{ title: fix.title, kind: CodeActionKind.QuickFix, edit: replacing([fix.span], fix.text) }] : [];
      });
    }),

    connection.onRenameRequest((request) => {
      const [mentions, analyses] = mentionsEverywhere(documents, request);
      const spans = mentions.map(({ span }) => span);
      const conflict = spans.some(({ file }) => /[\\/]dependencies[\\/]/.test(file.path))
        ? "This name belongs to an installed package."
        : renameConflict(analyses, spans, request.newName);
      if (conflict) return new ResponseError(LSPErrorCodes.RequestFailed, conflict);
      // Links can lead to one file by two paths, and it must be edited once.
      const canonical = analyses[0]?.options.canonicalPath;
      const once = new Map(
        spans.map((span) => [`${canonical?.(span.file.path) ?? span.file.path}:${span.start}`, span]),
      );
      return replacing([...once.values()], request.newName);
    }),

    connection.onDocumentFormatting(({ textDocument: { uri } }) => {
      const document = documents.open.get(uri);
      if (!document) return null;
      try {
        const text = document.getText();
        const newText = format(text, documents.analysis(uri).options);
        const range = Range.create(document.positionAt(0), document.positionAt(text.length));
        return newText === text ? [] : [{ range, newText }];
      } catch (error) {
        if (!(error instanceof CompileError)) throw error;
        return new ResponseError(LSPErrorCodes.RequestFailed, error.message);
      }
    }),
  ];
}
