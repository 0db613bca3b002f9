import { type Connection, type Diagnostic, DiagnosticSeverity, Disposable } from "vscode-languageserver";
import { placeText } from "../../runtime/core/diagnostics/diagnostic.js";
import type { Analysis } from "../../transpiler/services/editing/analysis.js";
import type { Span } from "../../transpiler/source.js";
import type { Documents } from "./documents.js";

/** Keys that come faster than this are checked together. */
const PAUSE_MILLISECONDS = 20;
/** Not every editor watches files, and none watches those outside its folder. */
const POLL_MILLISECONDS = 1000;

/** An error in another file is shown at the import, if that can be told. Its warnings are its own business. */
function diagnosticsOf(analysis: Analysis, documents: Documents): Diagnostic[] {
  return analysis.diagnostics.flatMap((found): Diagnostic[] => {
    const { severity, provable, code, message, hint } = found;
    const span = analysis.spanOf(found);
    const isOwn = span.file === analysis.file;
    if (!isOwn && severity !== "error") return [];
    return [
      {
        range: documents.rangeOf(isOwn ? span : importOf(analysis, span)),
        severity: severity === "error" || provable ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
        code,
        source: "smnp",
        message: [isOwn ? message : `${placeText(found)}: ${message}`, hint ?? []].flat().join("\n"),
      },
    ];
  });
}

function importOf({ checked, file }: Analysis, error: Span): Span {
  const imports = [...(checked?.sources.imports ?? [])].filter(([{ span }]) => span.file === file);
  const [node] = imports.find(([, script]) => script.file === error.file) ?? imports[0] ?? [];
  return node?.span ?? { file, start: 0, end: 0 };
}

export function publishDiagnostics(connection: Connection, documents: Documents): Disposable[] {
  const published = new WeakSet<Analysis>();
  /** The documents on which the compiler crashed. They are tried again after a change. */
  const failed = new Set<string>();
  let pause: ReturnType<typeof setTimeout> | undefined;

  function publishChanged(): void {
    for (const { uri, version } of documents.open.all().filter(({ uri }) => !failed.has(uri))) {
      try {
        const analysis = documents.analysis(uri);
        if (published.has(analysis)) continue;
        published.add(analysis);
        void connection.sendDiagnostics({ uri, version, diagnostics: diagnosticsOf(analysis, documents) });
      } catch (error) {
        // A fault of ours on one text must not end the help for all.
        failed.add(uri);
        connection.console.error(`smnp could not check ${uri}: ${(error as Error).stack}`);
      }
    }
  }

  function changed(): void {
    failed.clear();
    clearTimeout(pause);
    pause = setTimeout(publishChanged, PAUSE_MILLISECONDS);
  }

  const poll = setInterval(publishChanged, POLL_MILLISECONDS);
  return [
    connection.onDidChangeWatchedFiles(changed),
    documents.open.onDidChangeContent(changed),
    documents.open.onDidSave(changed),
    documents.open.onDidClose(({ document: { uri } }) => {
      void connection.sendDiagnostics({ uri, diagnostics: [] });
      changed();
    }),
    Disposable.create(() => {
      clearInterval(poll);
      clearTimeout(pause);
    }),
  ];
}
