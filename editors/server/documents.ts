/** The open documents, and what is known of each. An open one takes precedence over its file. */
import {
  type Connection,
  type Position,
  type Range,
  type TextDocumentPositionParams,
  TextDocuments,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { LoadOptions } from "../../transpiler/parse/loading.js";
import { Analysis } from "../../transpiler/services/editing/analysis.js";
import type { SourceFile, Span } from "../../transpiler/source.js";

/** The files around those that an editor has open. */
export interface Workspace {
  /** Throws if no file can have that address. */
  pathOf(uri: string): string;
  uriOf(path: string): string;
  /** How the script at this path finds and reads what it imports. */
  optionsFor(path: string): LoadOptions;
  /** The scripts that may import this one. */
  scriptsAround(path: string): string[];
}

/** For a page, where there are only the open documents. */
export const NO_FILES: Workspace = {
  pathOf: (uri) => decodeURIComponent(new URL(uri).pathname),
  uriOf: (path) => `file://${encodeURI(path)}`,
  optionsFor: (filename) => ({ filename }),
  scriptsAround: () => [],
};

interface Reading {
  readonly analysis: Analysis;
  /** What it was made from, by path. Undefined for a file that was looked for in vain. */
  readonly texts: ReadonlyMap<string, string | undefined>;
}

/** A strange address, or a file that cannot be read, is no reason to fail for other documents. */
function unlessThrown<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}

export class Documents {
  readonly open = new TextDocuments(TextDocument);
  private readonly readings = new WeakMap<TextDocument, Reading>();

  constructor(
    connection: Connection,
    private readonly workspace: Workspace,
  ) {
    this.open.listen(connection);
    this.open.onDidChangeContent(({ document }) => this.readings.delete(document));
  }

  /** An earlier one is used only if all its files still read the same, so no change needs to be announced. */
  analysis(uri: string): Analysis {
    const document = this.open.get(uri);
    const path = this.pathOf(uri);
    if (!document) return this.analyse(path, this.readIfPossible(path) ?? "").analysis;
    const known = this.readings.get(document);
    if (known && [...known.texts].every(([other, text]) => this.readIfPossible(other) === text)) return known.analysis;
    const reading = this.analyse(path, document.getText());
    this.readings.set(document, reading);
    return reading.analysis;
  }

  /** Its own, and those of the scripts around it that have the word. */
  analysesWith(own: Analysis, word: string): Analysis[] {
    const paths = [...this.workspace.scriptsAround(own.file.path), ...this.open.keys().map((uri) => this.pathOf(uri))];
    const others = [...new Set(paths)].flatMap((path) => {
      const text = path === own.file.path ? undefined : this.readIfPossible(path);
      return text?.includes(word) ? this.analyse(path, text).analysis : [];
    });
    return [own, ...others];
  }

  uriOf({ path }: SourceFile): string {
    return this.openAt(path)?.uri ?? this.workspace.uriOf(path);
  }

  /** The document's analysis, and the cursor's offset. A place beyond the end of a line is that end. */
  at({ textDocument, position: { line, character } }: TextDocumentPositionParams): [Analysis, number] {
    const analysis = this.analysis(textDocument.uri);
    const { file } = analysis;
    const start = file.offset(line + 1);
    const end = file.text.indexOf("\n", start);
    const offset = start + Math.max(0, character - this.markLength(file, line));
    return [analysis, Math.min(offset, end < 0 ? file.text.length : end)];
  }

  rangeOf({ file, start, end }: Span): Range {
    const position = (offset: number): Position => {
      const { line, column } = file.position(offset);
      return { line: line - 1, character: column + this.markLength(file, line - 1) };
    };
    return { start: position(start), end: position(end) };
  }

  /** The compiler drops a byte order mark, but an editor that sends one counts it. */
  private markLength({ path }: SourceFile, line: number): number {
    return line === 0 && this.openAt(path)?.getText().startsWith("\ufeff") ? 1 : 0;
  }

  /** The compiler tells the language by the extension, so a document without one gets that of its editor's choice. */
  private pathOf(uri: string): string {
    const path = unlessThrown(() => this.workspace.pathOf(uri)) ?? uri;
    return this.open.get(uri)?.languageId === "non" && !/\.(mus|non)$/i.test(path) ? `${path}.non` : path;
  }

  /** The file may have been opened by way of a link. */
  private openAt(path: string): TextDocument | undefined {
    const { canonicalPath = (same: string) => same } = this.workspace.optionsFor(path);
    const all = this.open.all();
    const real = canonicalPath(path);
    return (
      all.find(({ uri }) => this.pathOf(uri) === path) ??
      all.find(({ uri }) => canonicalPath(this.pathOf(uri)) === real)
    );
  }

  private analyse(path: string, source: string): Reading {
    const texts = new Map<string, string | undefined>();
    const readFile = (other: string): string | undefined => {
      // A file that cannot be read is noted too, so that it is looked for again.
      if (!texts.has(other)) texts.set(other, undefined);
      const text = texts.get(other) ?? this.read(other);
      texts.set(other, text);
      return text;
    };
    const options = this.workspace.optionsFor(path);
    // The copy is of what the analysis read, whatever is asked of its `readFile` later.
    return { analysis: new Analysis(source, { ...options, readFile }), texts: new Map(texts) };
  }

  private readIfPossible(path: string): string | undefined {
    return unlessThrown(() => this.read(path));
  }

  private read(path: string): string | undefined {
    return this.openAt(path)?.getText() ?? this.workspace.optionsFor(path).readFile?.(path);
  }
}
