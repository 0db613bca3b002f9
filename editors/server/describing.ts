/** Completion, hover and signature help. */
import {
  type ClientCapabilities,
  CompletionItemKind,
  type Connection,
  type Disposable,
  type MarkupContent,
  type MarkupKind,
} from "vscode-languageserver";
import { completions } from "../../transpiler/services/editing/completing.js";
import { hover, signatureHelp } from "../../transpiler/services/editing/describing.js";
import type { Documents } from "./documents.js";

/** Only kinds that every client knows. */
const COMPLETION_KINDS = {
  function: CompletionItemKind.Function,
  method: CompletionItemKind.Method,
  variable: CompletionItemKind.Variable,
  setting: CompletionItemKind.Property,
  sample: CompletionItemKind.Value,
  keyword: CompletionItemKind.Keyword,
};

/** `formats` are those that the client shows, with its favourite first. */
function content(markdown: string, formats: readonly MarkupKind[] | undefined): MarkupContent {
  if (formats?.[0] === "markdown") return { kind: "markdown", value: markdown };
  const value = markdown.replace(/^```.*\n?/gm, "").replace(/^\*\*(.+?)\*\*/, "$1");
  return { kind: "plaintext", value: value.trimEnd() };
}

export function serveDescribing(
  connection: Connection,
  documents: Documents,
  client: ClientCapabilities,
): Disposable[] {
  return [
    connection.onCompletion((request) => {
      const formats = client.textDocument?.completion?.completionItem?.documentationFormat;
      return completions(...documents.at(request)).map(({ name, kind, detail, doc }) => ({
        label: name,
        kind: COMPLETION_KINDS[kind],
        ...(detail && { detail }),
        ...(doc && { documentation: content(doc, formats) }),
      }));
    }),

    connection.onHover((request) => {
      const found = hover(...documents.at(request));
      const formats = client.textDocument?.hover?.contentFormat;
      return found && { range: documents.rangeOf(found.span), contents: content(found.text, formats) };
    }),

    connection.onSignatureHelp((request) => {
      const help = signatureHelp(...documents.at(request));
      if (!help) return null;
      const { documentationFormat, parameterInformation } =
        client.textDocument?.signatureHelp?.signatureInformation ?? {};
      const signatures = help.signatures.map(({ text, doc, parameters }) => ({
        label: text,
        documentation: content(doc, documentationFormat),
        parameters: parameters.map((offsets) => ({
          label: parameterInformation?.labelOffsetSupport ? offsets : text.slice(...offsets),
        })),
      }));
      return { signatures, activeSignature: help.chosen, activeParameter: help.argument };
    }),
  ];
}
