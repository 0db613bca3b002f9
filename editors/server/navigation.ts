/** Definition, references, rename and the outline. */
import {
  type Connection,
  type DocumentSymbol,
  type Location,
  LSPErrorCodes,
  ResponseError,
  SymbolKind,
  type TextDocumentPositionParams,
  type TextEdit,
} from "vscode-languageserver";
import { type Analysis, holds } from "../../transpiler/services/editing/analysis.js";
import { objectionToRenaming } from "../../transpiler/services/editing/renaming.js";
import { type Part, structure } from "../../transpiler/services/editing/structure.js";
import { definitionsAmong, type Mention, Symbols } from "../../transpiler/services/editing/symbols.js";
import { type Span, textOf } from "../../transpiler/source.js";
import { type Documents, offsetOf, rangeOf } from "./documents.js";

const SYMBOL_KINDS = {
  function: SymbolKind.Function,
  method: SymbolKind.Method,
  class: SymbolKind.Class,
  variable: SymbolKind.Variable,
};

const symbolOf = ({ kind, name, whole, parts }: Part): DocumentSymbol => ({
  name: textOf(name),
  kind: SYMBOL_KINDS[kind],
  range: rangeOf(whole),
  selectionRange: rangeOf(name),
  children: parts.map(symbolOf),
});

export function serveNavigation(connection: Connection, documents: Documents): void {
  const locationOf = (span: Span): Location => ({ uri: documents.uriOf(span.file), range: rangeOf(span) });

  /** Also in the scripts that import this one. */
  function everywhere({ textDocument: { uri }, position }: TextDocumentPositionParams): [Mention[], Analysis[]] {
    const own = documents.analysis(uri);
    const offset = offsetOf(own.file, position);
    const [first] = new Symbols([own]).at(own, offset);
    const analyses = first ? documents.analysesWith(uri, textOf(first.span)) : [own];
    return [new Symbols(analyses).at(own, offset), analyses];
  }

  connection.onDefinition(({ textDocument: { uri }, position }) => {
    const analysis = documents.analysis(uri);
    const offset = offsetOf(analysis.file, position);
    const mentions = new Symbols([analysis]).at(analysis, offset);
    const imports = [...(analysis.understood?.sources.imports ?? [])];
    const [, script] = imports.find(([{ span }]) => span.file === analysis.file && holds(span, offset)) ?? [];
    return (
      mentions.length === 0 && script ? [{ file: script.file, start: 0, end: 0 }] : definitionsAmong(mentions)
    ).map(locationOf);
  });

  connection.onReferences((request) => {
    const [mentions] = everywhere(request);
    const definitions = request.context.includeDeclaration ? [] : definitionsAmong(mentions);
    return mentions.flatMap(({ span }) => (definitions.includes(span) ? [] : locationOf(span)));
  });

  connection.onRenameRequest((request) => {
    const [mentions, analyses] = everywhere(request);
    const spans = mentions.map(({ span }) => span);
    const objection = spans.some(({ file }) => /[\\/]dependencies[\\/]/.test(file.path))
      ? "This name belongs to an installed package."
      : objectionToRenaming(analyses, spans, request.newName);
    if (objection) return new ResponseError(LSPErrorCodes.RequestFailed, objection);
    const changes: Record<string, TextEdit[]> = {};
    for (const { uri, range } of spans.map(locationOf)) (changes[uri] ??= []).push({ range, newText: request.newName });
    return { changes };
  });

  connection.onDocumentSymbol(({ textDocument: { uri } }) => structure(documents.analysis(uri)).map(symbolOf));
}
