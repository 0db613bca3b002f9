/** ANTLR's tokens, and where they stand in the file. */
import { CharStream, CommonTokenStream, type Lexer, type ParserRuleContext, type TerminalNode, Token } from "antlr4ng";
import type { SourceFile, Span } from "../../source.js";

export class Tokens {
  readonly stream: CommonTokenStream;
  private readonly lexer: Lexer;
  /** Ends with the end-of-file token. */
  readonly all: readonly Token[];
  /** ANTLR counts code points. Where those are not all one UTF-16 unit, this converts. */
  private readonly offsets: number[] | undefined;

  constructor(
    readonly file: SourceFile,
    createLexer: (input: CharStream) => Lexer,
  ) {
    const lexer = (this.lexer = createLexer(CharStream.fromString(file.text)));
    lexer.removeErrorListeners();
    this.stream = new CommonTokenStream(lexer);
    this.stream.fill();
    this.all = this.stream.getTokens();
    if (/[\ud800-\udbff]/.test(file.text)) {
      let offset = 0;
      this.offsets = [0, ...Array.from(file.text, (character) => (offset += character.length))];
    }
  }

  span(first: Token, last = first): Span {
    const offset = (index: number): number => this.offsets?.[index] ?? index;
    return { file: this.file, start: offset(first.start), end: offset(Math.max(first.start, last.stop + 1)) };
  }

  spanOf(part: ParserRuleContext | TerminalNode): Span {
    if ("symbol" in part) return this.span(part.symbol);
    return this.span(part.start as Token, (part.stop ?? part.start) as Token);
  }

  typeName(token: Token): string {
    return this.lexer.vocabulary.getSymbolicName(token.type) ?? "WORD";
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
