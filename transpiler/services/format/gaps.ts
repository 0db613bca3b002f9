/** What the author put between tokens. The layout prints each gap exactly once, so no comment can be lost. */
import type { Token } from "antlr4ng";
import { builders } from "prettier/doc";
import type { Tokens } from "../../parse/shared/tokens.js";

const { hardline, join, lineSuffix, literalline } = builders;

export type Doc = builders.Doc;

export interface Gap {
  /** Each with the space or the line break before it. */
  readonly comments: Doc[];
  /** The white space after the last comment. */
  readonly space: string;
  readonly hasBreak: boolean;
  /** Whether the token touches the end of a value. */
  readonly isTouching?: boolean;
}

// The last choice is for the stray token that edition 2020 allows at the end of a file.
const COMMENT = /([\s\x85]*)(?:(\/\*[^]*?\*\/)|((?:#|\/\/)[^\n]*)|([^\s\x85]+))/gy;

/** Text that may span lines, which are not indented. */
export const verbatim = (text: string): Doc => (text.includes("\n") ? join(literalline, text.split("\n")) : text);

/** The line break in some white space, with at most one empty line. */
export function breakIn(space: string): Doc | undefined {
  const count = space.split("\n").length - 1;
  return count === 0 ? undefined : count === 1 ? hardline : [hardline, hardline];
}

export function gapBefore(tokens: Tokens, token: Token): Gap {
  let index = token.tokenIndex - 1;
  while (tokens.all[index]?.channel) index--;
  const previous = tokens.all[index];
  const text = tokens.file.text.slice(previous ? tokens.span(previous).end : 0, tokens.span(token).start);
  const comments: Doc[] = [];
  let end = 0;
  let hasBreak = false;
  for (const { 0: whole, 1: before = "", 2: block, 3: toLineEnd, 4: stray } of text.matchAll(COMMENT)) {
    const lineBreak = breakIn(before);
    const comment = verbatim(block ?? stray ?? toLineEnd?.replace(/[ \t]+$/, "") ?? "");
    // A `#` that touches a note may be meant as a sharp. Moved away, it would lose its warning.
    const mayTouch = toLineEnd === undefined ? tokens.text(previous) !== "," : tokens.text(previous).startsWith("@");
    const space = before === "" && mayTouch ? "" : " ";
    if (!previous && end === 0) comments.push(comment);
    else if (lineBreak) comments.push([lineBreak, comment]);
    else comments.push(toLineEnd === undefined ? [space, comment] : lineSuffix([space, comment]));
    hasBreak ||= lineBreak !== undefined;
    end += whole.length;
  }
  const space = text.slice(end);
  const isTouching = text === "" && !/^[;{}]?$/.test(tokens.text(previous));
  return { comments, space, hasBreak: hasBreak || space.includes("\n"), isTouching };
}

/** The gap with its own line breaks if it has any, and else with the separator. */
export function across({ comments, space, hasBreak }: Gap, separator: Doc): Doc {
  if (comments.length === 0) return breakIn(space) ?? separator;
  return [comments, breakIn(space) ?? (hasBreak || separator === "" ? space && " " : separator)];
}
