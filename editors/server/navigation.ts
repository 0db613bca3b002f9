/** Definition, references and the outline. */
import {
  type ClientCapabilities,
  type Connection,
  type Disposable,
  type DocumentSymbol,
  type Location,
  type SymbolInformation,
  SymbolKind,
  type TextDocumentPositionParams,
} from "vscode-languageserver";
import { type Analysis, holds } from "../../transpiler/services/editing/analysis.js";
import {
  type DefinedSymbol,
  definedSymbols,
  definitionsAmong,
  type Mention,
  Symbols,
} from "../../transpiler/services/editing/symbols.js";
import { type Span, textOf } from "../../transpiler/source.js";
import type { Documents } from "./documents.js";

const SYMBOL_KINDS = {
  function: SymbolKind.Function,
  method: SymbolKind.Method,
  class: SymbolKind.Class,
  variable: SymbolKind.Variable,
};

/** Of the name at the cursor, also in the scripts that import this one. */
export function mentionsEverywhere(documents: Documents, cursor: TextDocumentPositionParams): [Mention[], Analysis[]] {
  const [own, offset] = documents.at(cursor);
  const [first] = new Symbols([own]).at(own, offset);
  const analyses = first ? documents.analysesWith(own, textOf(first.span)) : [own];
  return [new Symbols(analyses).at(own, offset), analyses];
}

export function serveNavigation(
  connection: Connection,
  documents: Documents,
  client: ClientCapabilities,
): Disposable[] {
  const locationOf = (span: Span): Location => ({ uri: documents.uriOf(span.file), range: documents.rangeOf(span) });

  const nested = ({ kind, name, whole, children }: DefinedSymbol): DocumentSymbol => ({
    name: textOf(name),
    kind: SYMBOL_KINDS[kind],
    range: documents.rangeOf(whole),
    selectionRange: documents.rangeOf(name),
    children: children.map(nested),
  });

  const flat = (all: readonly DefinedSymbol[], container?: Span): SymbolInformation[] =>
    all.flatMap(({ kind, name, whole, children }) => [
      {
        name: textOf(name),
        kind: SYMBOL_KINDS[kind],
        location: locationOf(whole),
        ...(container && { containerName: textOf(container) }),
      },
      ...flat(children, name),
    ]);

  return [
    connection.onDefinition((request) => {
      const [analysis, offset] = documents.at(request);
      const mentions = new Symbols([analysis]).at(analysis, offset);
      const imports = [...(analysis.checked?.sources.imports ?? [])];
      const [, script] = imports.find(([{ span }]) => span.file === analysis.file && holds(span, offset)) ?? [];
      return (
        mentions.length === 0 && script ? [{ file: script.file, start: 0, end: 0 }] : definitionsAmong(mentions)
      ).map(locationOf);
    }),

    connection.onReferences((request) => {
      const [mentions] = mentionsEverywhere(documents, request);
      const definitions = request.context.includeDeclaration ? [] : definitionsAmong(mentions);
      return mentions.flatMap(({ span }) => (definitions.includes(span) ? [] : locationOf(span)));
    }),

    connection.onDocumentSymbol(({ textDocument: { uri } }) => {
      const symbols = definedSymbols(documents.analysis(uri));
      return client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport
        ? symbols.map(nested)
        : flat(symbols);
    }),
  ];
}
