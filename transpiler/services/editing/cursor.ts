/** What stands before the cursor. It is read from the tokens, since the statement being typed seldom parses. */
import { CLOSING } from "../../parse/shared/parsing.js";
import type { Analysis } from "./analysis.js";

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
