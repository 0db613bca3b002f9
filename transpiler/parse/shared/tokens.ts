/** ANTLR's tokens, and where they stand in the file. */
import { CharStream, CommonTokenStream, type Lexer, type ParserRuleContext, type TerminalNode, Token } from "antlr4ng";
import { type SourceFile, type Span, textOf } from "../../source.js";
import type { Comment, Node } from "../syntax.js";

export class Tokens {
  readonly stream: CommonTokenStream;
  private readonly lexer: Lexer;
  /** Ends with the end-of-file token. */
  readonly all: readonly Token[];
  /** Also those of the statements that are left out. */
  readonly lexed: readonly Token[];
  /** By where each token starts. */
  private readonly lexedTypes = new Map<number, number>();
  readonly comments: Comments;
  /** ANTLR counts code points. Where those are not all one UTF-16 unit, this converts. */
  private readonly offsets: number[] | undefined;

  constructor(
    readonly file: SourceFile,
    createLexer: (input: CharStream) => Lexer,
  ) {
    this.lexer = createLexer(CharStream.fromString(file.text));
    this.lexer.removeErrorListeners();
    this.stream = new CommonTokenStream(this.lexer);
    this.stream.fill();
    this.all = this.stream.getTokens();
    for (const { start, type } of this.all) this.lexedTypes.set(start, type);
    if (/[\ud800-\udbff]/.test(file.text))
      this.offsets = [...Array.from(file.text.matchAll(/./gsu), ({ index }) => index), file.text.length];
    this.comments = new Comments(this.all.map((token) => this.span(token)));
    this.lexed = this.all;
    if (file.leftOut.length === 0) return;
    this.lexed = [...this.all];
    this.drop((token) => {
      const offset = this.span(token).start;
      return token.type !== Token.EOF && file.leftOut.some(({ start, end }) => start <= offset && offset < end);
    });
  }

  /** Takes out the tokens that `isDropped` picks, before they are parsed. */
  drop(isDropped: (token: Token) => boolean): void {
    const all = this.all as Token[];
    const kept = all.filter((token) => !isDropped(token));
    all.length = 0;
    for (const token of kept) token.tokenIndex = all.push(token) - 1;
  }

  /** The comments up to a token that have not been handed out. */
  commentsBefore(token: Token | null | undefined): Comment[] {
    const comment = token && this.comments.take(this.span(token).start);
    return comment ? [comment] : [];
  }

  /** A statement's nodes, after the comments above it, at the end of its line, and inside it where no inner one took them. */
  commented(statement: ParserRuleContext, build: () => readonly Node[]): Node[] {
    const above = this.commentsBefore(statement.start);
    const nodes = build();
    const last = statement.stop as Token;
    const next = this.all[last.tokenIndex + 1];
    const { end } = this.span(last);
    const endsLine = next?.line !== last.line || next.type === Token.EOF;
    const lineEnd = endsLine ? this.file.text.indexOf("\n", end) : end;
    const inside = this.comments.take(lineEnd < 0 ? Infinity : lineEnd);
    return [...above, ...(inside ? [inside] : []), ...nodes];
  }

  span(first: Token, last = first): Span {
    const offset = (index: number): number => this.offsets?.[index] ?? index;
    return { file: this.file, start: offset(first.start), end: offset(Math.max(first.start, last.stop + 1)) };
  }

  spanOf(part: ParserRuleContext | TerminalNode): Span {
    if ("symbol" in part) return this.span(part.symbol);
    return this.span(part.start as Token, (part.stop ?? part.start) as Token);
  }

  /** One that its neighbours have told apart keeps the lexer's name, unless it is a name that has become a word. */
  typeName(token: Token): string {
    const { vocabulary } = this.lexer;
    const lexed = vocabulary.getSymbolicName(this.lexedTypes.get(token.start) as number);
    return vocabulary.getSymbolicName(token.type) ?? (lexed === "NAME" || lexed === null ? "WORD" : lexed);
  }

  text(token: Token | undefined): string {
    if (!token || token.type === Token.EOF) return "";
    const { start, end } = this.span(token);
    return this.file.text.slice(start, end);
  }
}

export function touch(before: Token | undefined, after: Token | undefined): boolean {
  return before !== undefined && after?.start === before.stop + 1;
}

const COMMENT = /\/\*[^]*?\*\/|(?:#|\/\/).*/g;

function withoutMarks(comment: string): string {
  if (!comment.startsWith("/*")) return comment.replace(/^(?:#+|\/+) ?/, "");
  return comment
    .slice(2, -2)
    .replace(/^[ \t]*\*? ?/gm, "")
    .trim();
}

/** The lexers skip comments, so they are found in the gaps between tokens. Each is handed out once, in order. */
class Comments {
  private readonly all: Span[] = [];
  private taken = 0;

  /** `tokens` are the places of all tokens, with the end of the file. */
  constructor(tokens: Iterable<Span>) {
    let from = 0;
    for (const { file, start, end } of tokens) {
      for (const { index, 0: text } of start - from > 1 ? file.text.slice(from, start).matchAll(COMMENT) : []) {
        const isShebang = from + index === 0 && text.startsWith("#!");
        if (!isShebang) this.all.push({ file, start: from + index, end: from + index + text.length });
      }
      from = Math.max(from, end);
    }
  }

  rewind(): void {
    this.taken = 0;
  }

  /** Those that start before `offset`, as one. */
  take(offset: number): Comment | undefined {
    const first = this.taken;
    while ((this.all[this.taken]?.start ?? Infinity) < offset) this.taken++;
    const spans = this.all.slice(first, this.taken);
    const lines = spans.map((span, index) => {
      const followsEmptyLine = index > 0 && /\n\s*\n$/.test(span.file.text.slice(spans[index - 1]?.end, span.start));
      return (followsEmptyLine ? "\n" : "") + withoutMarks(textOf(span));
    });
    return spans[0] && { kind: "comment", text: lines.join("\n"), span: spans[0] };
  }
}
