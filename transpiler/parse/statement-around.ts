/** Finds the statements of a text that does not parse, from its brackets and its indentation. */
import type { Token } from "antlr4ng";
import type { Span } from "../source.js";
import { CLOSING } from "./shared/parsing.js";
import type { Tokens } from "./shared/tokens.js";

const GOES_ON_FROM_ABOVE = /^(?:else|as|[.|{)\]^%<>,+*]|\|\|)$/;
const GOES_ON_BELOW = /^(?:else|[-+*,=^(<])$/;

class Layout {
  private readonly words: string[];
  /** For each bracket that is closed, where. */
  private readonly closedAt = new Map<number, number>();

  constructor(private readonly tokens: Tokens) {
    this.words = tokens.all.map((token) => tokens.text(token));
    const open: number[] = [];
    const closerOf = (index: number): string | undefined =>
      this.words[index] === "$" ? "||" : CLOSING.get(this.words[index] ?? "");
    this.words.forEach((word, index) => {
      const startsStatement =
        /^[;}]$/.test(this.words[index - 1] ?? "") && this.startsLine(index) && /^[\p{L}_]/u.test(word);
      // Parentheses do not reach into a statement that is indented no deeper than theirs.
      for (let top = open.at(-1); startsStatement && top !== undefined && closerOf(top) !== "}"; top = open.at(-1)) {
        if (this.indentOf(top) < this.indentOf(index)) break;
        open.pop();
      }
      if (closerOf(index)) open.push(index);
      if (!/^(?:[)\]}]|\|\|)$/.test(word)) return;
      const depth = open.findLastIndex((opening) => closerOf(opening) === word);
      // A stray `)` must not end the block that it stands in.
      const crossesBlock = word !== "}" && open.slice(depth + 1).some((opening) => closerOf(opening) === "}");
      if (depth >= 0 && !crossesBlock) this.closedAt.set(open.splice(depth)[0] as number, index);
    });
  }

  /** Among the tokens from `from` up to `limit`, the first and last of the innermost statement that holds `target`. */
  around(target: number, from: number, limit: number): [number, number] {
    let previous = from;
    let start = from;
    let end = this.endOf(from, limit);
    while (end <= target && end < limit) {
      previous = start;
      start = end;
      end = this.endOf(start, limit);
    }
    for (let index = start; index < target; index++) {
      const closing = this.closedAt.get(index) ?? -1;
      if (closing >= target && closing > index + 1 && this.isBlock(index, closing))
        return this.around(Math.min(target, closing - 1), index + 1, closing);
    }
    // A parser that fails at a statement's first word may have wanted more of the one before.
    const followsOpenEnd = target === start && !/^[;})]$/.test(this.words[start - 1] ?? ";");
    return [followsOpenEnd ? previous : start, end - 1];
  }

  private endOf(start: number, limit: number): number {
    const { words } = this;
    const indent = this.indentOf(start);
    let isBracketOpen = false;
    for (let index = start; index < limit;) {
      isBracketOpen ||= CLOSING.has(words[index] ?? "") && !this.closedAt.has(index);
      index = (this.closedAt.get(index) ?? index) + 1;
      const before = words[index - 1] ?? "";
      const word = words[index] ?? "";
      if (before === ";" && word !== "else" && word !== "%" && !isBracketOpen) return index;
      if (!this.startsLine(index) || this.indentOf(index) > indent) continue;
      const closesOwn = isBracketOpen && word === "}" && this.indentOf(index) === indent;
      if (!closesOwn && !GOES_ON_FROM_ABOVE.test(word) && !GOES_ON_BELOW.test(before)) return index;
    }
    return limit;
  }

  /** As against a map, the arms of a `match`, or the names of a `use`. */
  private isBlock(opening: number, closing: number): boolean {
    const { words } = this;
    if (words[opening] !== "{" || words[opening - 2] === "use" || /^(?:->|,)$/.test(words[opening + 2] ?? ""))
      return false;
    for (let index = opening + 1; index < closing; index = (this.closedAt.get(index) ?? index) + 1) {
      if (words[index] === "=>") return false;
    }
    return !/^[(,=[]$/.test(words[opening - 1] ?? "");
  }

  private indentOf(index: number): number {
    let first = index;
    while (!this.startsLine(first)) first--;
    return this.at(first).column;
  }

  private startsLine(index: number): boolean {
    return index === 0 || this.at(index - 1).line !== this.at(index).line;
  }

  private at(index: number): Token {
    return this.tokens.all[index] as Token;
  }
}

/** Undefined if no token is left to take out. */
export function statementAround(tokens: Tokens, offset: number): Span | undefined {
  const limit = tokens.all.length - 1;
  if (limit === 0) return undefined;
  const target = tokens.all.slice(0, limit).findLastIndex((token) => tokens.span(token).start <= offset);
  const [first, last] = new Layout(tokens).around(Math.max(0, target), 0, limit);
  return tokens.span(tokens.all[first] as Token, tokens.all[last]);
}
