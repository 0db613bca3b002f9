/** What the tokens of a `.mus` file alone show to be a mistake, although it may parse. */
import type { Token } from "antlr4ng";
import { MusParser as T } from "../../../grammar/generated/MusParser.js";
import type { Problem } from "../../../runtime/core/diagnostics/diagnostic.js";
import { germanName, leadingLiteral } from "../../../runtime/core/spelling.js";
import type { Edition } from "../../dialects.js";
import * as problems from "../../messages/index.js";
import type { Span } from "../../source.js";
import { type Tokens, touch } from "../shared/tokens.js";
import { isTypeWord } from "./tokens.js";

export type Lint = [Span, Problem];

/** `@cb` and `@h#` stay inside their octave, as in the originals. That is an octave from where a musician expects them. */
export function notesAtOctavesEdge(tokens: Tokens): Lint[] {
  return tokens.all.flatMap((token): Lint[] => {
    const [, name, octave = "4"] = (token.type === T.NOTE && /^@(cb|h#)(\d)?/i.exec(tokens.text(token))) || [];
    if (!name) return [];
    const [letter, step] = name.toLowerCase() === "cb" ? ["h", -1] : ["c", 1];
    const problem = problems.noteAtOctavesEdge(
      `@${name}${octave}`,
      `@${letter}${octave}`,
      `@${letter}${Number(octave) + step}`,
    );
    return [[tokens.span(token), problem]];
  });
}

/** In LilyPond `c4 d8` are a quarter and an eighth. Here they would be a leap of four octaves. */
export function octavesAsDurations(tokens: Tokens): Lint[] {
  const notes = tokens.all.filter(({ type }) => type === T.NOTE);
  const isBeside = (note: Token, other: Token | undefined): boolean =>
    !!other && Math.abs(other.tokenIndex - note.tokenIndex) <= 2 && /^@[a-h][#b]?[124]$/i.test(tokens.text(other));
  const first = notes.find(
    (note, index) =>
      /^@[a-h][#b]?8$/i.test(tokens.text(note)) &&
      (isBeside(note, notes[index - 1]) || isBeside(note, notes[index + 1])),
  );
  return first ? [[tokens.span(first), problems.octaveAsDuration(tokens.text(first))]] : [];
}

/** Each `#` that was surely meant as a sharp, as in `@f4#` and `@f##`. */
export function misplacedSharps(tokens: Tokens): Lint[] {
  return tokens.all.flatMap((token): Lint[] => {
    const span = token.type === T.NOTE ? tokens.span(token) : undefined;
    if (span?.file.text[span.end] !== "#") return [];
    const text = span.file.text.slice(span.start, span.end + 20);
    const sign = { ...span, start: span.end, end: span.end + 1 };
    if (/^@[a-h](\d|\d?:\d+d?)#(:\d+d?)?(\s*[,)\]|]| +@)/i.test(text))
      return [[sign, problems.sharpAsComment(tokens.text(token))]];
    const [, name, octave = "", length = ""] =
      /^(@[a-h]#)#(\d)?(:\d+d?)?(?: *(?:[,)\]|\n]|$)| +[@\d])/i.exec(text) ?? [];
    const note = name && leadingLiteral(name + octave);
    return note ? [[sign, problems.doubleSharp(`@${germanName(note.number + 1)}${length}`)]] : [];
  });
}

/** `x[0]`, `f"…"` and `float(x)`, each of which is two statements here. */
export function foreignSyntax(tokens: Tokens, edition: Edition): Lint[] {
  const pairs = tokens.all.flatMap((token, index): Lint[] => {
    const next = tokens.all[index + 1];
    if (!next || !touch(token, next)) return [];
    if (next.type === T.STRING && tokens.text(token) === "f") return [[tokens.span(token), problems.formatString()]];
    const isCalled =
      next.type === T.LPAREN && isTypeWord(tokens, token, edition) && tokens.all[index - 1]?.type !== T.FUNCTION;
    return isCalled ? [[tokens.span(token), problems.calledType(tokens.text(token))]] : [];
  });
  return [...squareIndices(tokens), ...pairs];
}

/** `x[0]` is two statements: `x`, and a list. */
function squareIndices(tokens: Tokens): Lint[] {
  const { all } = tokens;
  return all.flatMap((token, index): Lint[] => {
    const previous = all[index - 1];
    if (token.type !== T.LBRACKET || !previous || !touch(previous, token)) return [];
    if (![T.NAME, T.RBRACKET, T.RPAREN, T.STRING].includes(previous.type)) return [];
    const { file, start } = tokens.span(token);
    const [whole, inside = ""] = /^\[([^[\],@\n]+)\]/.exec(file.text.slice(start, start + 80)) ?? [];
    if (!whole || endsCondition(all, previous)) return [];
    return [[{ file, start, end: start + whole.length }, problems.squareIndex(inside.trim())]];
  });
}

function endsCondition(all: readonly Token[], last: Token): boolean {
  let index = last.tokenIndex;
  let depth = 0;
  do {
    const type = all[index--]?.type;
    depth += Number(type === T.RPAREN) - Number(type === T.LPAREN);
  } while (depth > 0 && index >= 0);
  return all[index]?.type === T.IF;
}
