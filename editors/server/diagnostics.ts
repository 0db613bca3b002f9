import {
  type CodeAction,
  CodeActionKind,
  type Diagnostic,
  DiagnosticSeverity,
  type Range,
} from "vscode-languageserver";
import { placeText } from "../../runtime/core/diagnostics/diagnostic.js";
import type { Analysis } from "../../transpiler/services/editing/analysis.js";
import { editFor } from "../../transpiler/services/editing/fixes.js";
import type { Span } from "../../transpiler/source.js";
import { rangeOf } from "./documents.js";

/** An error in another file is shown at the import, if that can be told. Its warnings are its own business. */
export function diagnosticsOf(analysis: Analysis): Diagnostic[] {
  return analysis.diagnostics.flatMap((found): Diagnostic[] => {
    const { severity, provable, code, message, hint } = found;
    const span = analysis.spanOf(found);
    const isOwn = span.file === analysis.file;
    if (!isOwn && severity !== "error") return [];
    return [
      {
        range: rangeOf(isOwn ? span : importOf(analysis, span)),
        severity: severity === "error" || provable ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
        code,
        source: "smnp",
        message: [isOwn ? message : `${placeText(found)}: ${message}`, hint ?? []].flat().join("\n"),
      },
    ];
  });
}

function importOf({ understood, file }: Analysis, error: Span): Span {
  const imports = [...(understood?.sources.imports ?? [])].filter(([{ span }]) => span.file === file);
  const [node] = imports.find(([, script]) => script.file === error.file) ?? imports[0] ?? [];
  return node?.span ?? { file, start: 0, end: 0 };
}

export function quickFixes(analysis: Analysis, uri: string, { start, end }: Range): CodeAction[] {
  return analysis.diagnostics.flatMap((found): CodeAction[] => {
    const [span, line] = [analysis.spanOf(found), (found.line ?? 1) - 1];
    const fix =
      span.file === analysis.file && line >= start.line && line <= end.line && found.fix && editFor(found.fix, span);
    if (!fix) return [];
    const edit = { changes: { [uri]: [{ range: rangeOf(fix.span), newText: fix.text }] } };
    return [{ title: fix.title, kind: CodeActionKind.QuickFix, edit }];
  });
}
