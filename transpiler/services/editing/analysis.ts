/** What is known of a script that is being edited, and so may be broken. */
import { plainText } from "../../../runtime/core/decoding.js";
import type { Diagnostic } from "../../../runtime/core/diagnostics/diagnostic.js";
import { type CheckedProgram, checkProgram } from "../../check.js";
import { type Dialect, EDITIONS, NON } from "../../dialects.js";
import { isNon, lexed } from "../../parse/index.js";
import type { LoadOptions } from "../../parse/loading.js";
import { CLOSING } from "../../parse/shared/parsing.js";
import type { Tokens } from "../../parse/shared/tokens.js";
import { diagnosticsOf, recovering } from "../../recovery.js";
import type { Node, UserFunction, Variable } from "../../resolve/tree.js";
import { SourceFile, type Span } from "../../source.js";

export class Analysis {
  readonly file: SourceFile;
  /** With those that it imports. */
  readonly files: readonly SourceFile[];
  readonly dialect: Dialect;
  readonly diagnostics: readonly Diagnostic[];
  /** Of the program without its broken statements. */
  readonly checked: CheckedProgram | undefined;
  private lexed: Tokens | undefined;

  constructor(
    source: string,
    readonly options: LoadOptions,
  ) {
    const { filename } = options;
    const recovered = recovering(options, (mended) => checkProgram(source, mended));
    this.files = recovered.files;
    this.file = this.files[0] ?? new SourceFile(filename, filename, plainText(source));
    this.checked = recovered.result;
    this.diagnostics = diagnosticsOf(recovered);
    this.dialect = this.checked?.sources.scripts[0].dialect ?? (isNon(filename) ? NON : EDITIONS[2019]);
  }

  /** Look at `lexed`, which also has those of the broken statements. */
  get tokens(): Tokens {
    return (this.lexed ??= lexed(this.file));
  }

  spanOf({ file: name, line, column = 1, length = 1 }: Diagnostic): Span {
    const file = this.files.find((other) => other.name === name) ?? this.file;
    return {
      file,
      start: file.offset(line, column),
      end: Math.min(file.text.length, file.offset(line, column + length)),
    };
  }
}

const NAME = /[\p{L}_][\p{L}\p{M}\p{Nd}_]*/uy;

export const isName = (text: string): boolean => new RegExp(`^${NAME.source}$`, "u").test(text);

export const namesIn = (text: string): string[] => text.match(new RegExp(NAME.source, "gu")) ?? [];

/** The name that a span starts with, which is empty if there is none. */
export function leadingName({ file, start }: Span): Span {
  NAME.lastIndex = start;
  return { file, start, end: start + (NAME.exec(file.text)?.[0].length ?? 0) };
}

export const holds = ({ start, end }: Span, offset: number): boolean => start <= offset && offset <= end;

/** All that the program names. */
export function variablesOf({ program, facts }: CheckedProgram): Set<Variable> {
  const parametersOf = ({ body }: UserFunction): Variable[] => body.parameters.map(({ variable }) => variable);
  const namedBy = (node: Node): readonly Variable[] => {
    if (node.kind === "read") return node.variables;
    if (node.kind === "assignment") return node.targets;
    if (node.kind === "loop") return node.names.flat();
    return node.kind === "closure" ? parametersOf(node.definition) : [];
  };
  return new Set([...program.functions.flatMap(parametersOf), ...[...facts.nodes()].flatMap(namedBy)]);
}

export interface Word {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

export interface OpenBracket extends Word {
  /** The two words before it, the nearer first. */
  readonly before: readonly Word[];
  commas: number;
}

/** Read from the tokens, since the statement being typed seldom parses. */
export function wordsBefore({ tokens }: Analysis, offset: number): Word[] {
  return tokens.lexed.slice(0, -1).flatMap((token) => {
    const { start, end } = tokens.span(token);
    return start < offset ? { text: tokens.text(token), start, end } : [];
  });
}

/** The innermost last. */
export function openBrackets(words: readonly Word[]): OpenBracket[] {
  const open: OpenBracket[] = [];
  words.forEach((word, index) => {
    const innermost = open.at(-1);
    if (CLOSING.has(word.text))
      open.push({ ...word, before: words.slice(Math.max(0, index - 2), index).reverse(), commas: 0 });
    else if (/^[)\]}]$/.test(word.text)) open.pop();
    else if (word.text === "," && innermost) innermost.commas++;
    else if (word.text === ";") open.length = open.findLastIndex(({ text }) => text === "{") + 1;
  });
  return open;
}

export function isInTextOrComment({ file }: Analysis, last: Word | undefined, offset: number): boolean {
  if (last && offset < last.end) return last.text.startsWith('"');
  return last?.text === '"' || /(?:#|\/\/).*$|\/\*(?![^]*\*\/)/.test(file.text.slice(last?.end ?? 0, offset));
}
