/** The open documents, and what is known of each. An open one counts for more than its file. */
import { type Connection, type Position, type Range, TextDocuments } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { Analysis } from "../../transpiler/services/editing/analysis.js";
import type { SourceFile, Span } from "../../transpiler/source.js";
import type { Workspace } from "./workspace.js";

export class Documents {
  readonly open = new TextDocuments(TextDocument);
  private readonly analyses = new Map<string, Analysis>();

  constructor(
    connection: Connection,
    private readonly workspace: Workspace,
  ) {
    this.open.listen(connection);
  }

  /** Drops what depends on the document, and gives the open ones that must be looked at again. */
  changed(uri: string): string[] {
    const path = this.workspace.pathOf(uri);
    for (const [key, { files, diagnostics }] of this.analyses) {
      const dependsOnIt =
        files.some((file) => file.path === path) || diagnostics.some(({ code }) => code === "missing-import");
      if (key === uri || dependsOnIt) this.analyses.delete(key);
    }
    return this.open.keys().filter((key) => !this.analyses.has(key));
  }

  analysis(uri: string): Analysis {
    const analysis =
      this.analyses.get(uri) ?? this.analyse(this.workspace.pathOf(uri), this.open.get(uri)?.getText() ?? "");
    this.analyses.set(uri, analysis);
    return analysis;
  }

  /** Its own, and those of the scripts around it that have the word. */
  analysesWith(uri: string, word: string): Analysis[] {
    const own = this.analysis(uri);
    const paths = [
      ...this.workspace.scriptsAround(own.file.path),
      ...this.open.keys().map((key) => this.workspace.pathOf(key)),
    ];
    const others = [...new Set(paths)].flatMap((path) => {
      const text = path === own.file.path ? undefined : this.readIfPossible(path);
      return text?.includes(word) ? this.analyse(path, text) : [];
    });
    return [own, ...others];
  }

  uriOf({ path }: SourceFile): string {
    return this.open.keys().find((uri) => this.workspace.pathOf(uri) === path) ?? this.workspace.uriOf(path);
  }

  private analyse(path: string, text: string): Analysis {
    return new Analysis(text, { ...this.workspace.optionsFor(path), readFile: (other) => this.read(other) });
  }

  /** A script that only lies nearby is no reason to fail. */
  private readIfPossible(path: string): string | undefined {
    try {
      return this.read(path);
    } catch {
      return undefined;
    }
  }

  private read(path: string): string | undefined {
    const open = this.open.all().find(({ uri }) => this.workspace.pathOf(uri) === path);
    return open ? open.getText() : this.workspace.optionsFor(path).readFile?.(path);
  }
}

export const offsetOf = (file: SourceFile, { line, character }: Position): number =>
  Math.min(file.text.length, file.offset(line + 1) + character);

export function rangeOf({ file, start, end }: Span): Range {
  const position = (offset: number): Position => {
    const { line, column } = file.position(offset);
    return { line: line - 1, character: column };
  };
  return { start: position(start), end: position(end) };
}
