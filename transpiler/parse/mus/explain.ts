/** The syntax mistakes that are typical of `.mus`. */
import { MusParser as T } from "../../../grammar/generated/MusParser.js";
import type { Problem } from "../../../runtime/core/diagnostics/diagnostic.js";
import { reject } from "../../diagnostics.js";
import * as problems from "../../messages/index.js";
import type { ParseFailure } from "../shared/parsing.js";
import { type Tokens, touch } from "../shared/tokens.js";

const { syntaxHints: hints } = problems;
const KEYWORD = /^(?:and|or|not|as|else|extend|with|import|from|throw|return|function)$/;
const OTHER_LANGUAGES: Readonly<Record<string, string>> = { "!": "not", "&": "and", "||": "or" };

function hintFor({ text, before, after, inside, token, previous }: ParseFailure): string | undefined {
  if (text === "=") return /^[-+*/]$/.test(before) ? hints.compoundAssignment(before) : hints.assignment;
  if (before === "," && /^[)\]}]$/.test(text)) return hints.trailingComma;
  if (text === "%") return hints.remainder;
  if (text === "/" && /^[/*]$/.test(before === "/" ? before : after)) return hints.comment;
  if (inside === "{" && after === "->") return hints.entryComma;
  if (text === "else") return hints.loneElse;
  if (before === "if") return hints.ifParentheses;
  if (text === "if") return hints.ifValue;
  if (before === "function" || (text === "->" && inside !== "{"))
    return before === "function" ? hints.definition : hints.map;
  if (token.type === T.LBRACE || (inside === "{" && (text === ":" || text === ","))) return hints.map;
  if ((before === "." && token.type === T.INTEGER) || (text === "." && /^\d/.test(after))) return hints.decimals;
  if (before === "as" || (previous && text === "as")) return hints.loop;
  return Object.hasOwn(OTHER_LANGUAGES, text) ? hints.words(OTHER_LANGUAGES[text] ?? "") : undefined;
}

function staffHint(tokens: Tokens, { text, before, token }: ParseFailure): string | undefined {
  const edge = tokens.all.slice(0, token.tokenIndex).findLast((one) => /^(\$|:?\|\||;)$/.test(tokens.text(one)));
  if (edge?.type !== T.DOLLAR || !/^[,;)\]]?$/.test(text)) return undefined;
  if (before === ":|") return hints.repeatEnd;
  return text === "," ? hints.staffComma : hints.staffEnd;
}

export function explain(tokens: Tokens, failure: ParseFailure): Problem | undefined {
  const { text, before, after, token, previous } = failure;
  const earlier = tokens.all[token.tokenIndex - 2];
  const first = tokens.all.find(({ line }) => line === token.line);
  if (first && problems.FOREIGN_KEYWORDS.has(tokens.text(first)) && tokens.all[first.tokenIndex + 1]?.type !== T.ASSIGN)
    reject(tokens.span(first), problems.foreignWord(tokens.text(first)));
  if (problems.FOREIGN_KEYWORDS.has(text) && after !== "=") return problems.foreignWord(text);
  // A sharp without the `@` starts a comment, so the parser fails only on a later line.
  const bareNote = previous && /^[a-h](?:#\d?(?::\d+d?)?|b?\d?:\d+d?)(?=[\s,;)\]|]|$)/i;
  for (const start of [previous, earlier]) {
    const span = start && tokens.span(start);
    const [written] = (span && bareNote?.exec(tokens.file.text.slice(span.start, span.start + 20))) ?? [];
    if (span && written) reject({ ...span, end: span.start + written.length }, problems.noteWithoutAt(written));
  }
  if (previous?.type === T.TYPE && /^[=,)]$/.test(text)) reject(tokens.span(previous), problems.reservedWord(before));
  if (previous && KEYWORD.test(before) && text === "=") reject(tokens.span(previous), problems.reservedWord(before));
  const isUsedAsName = after === "=" || /^(?:function|as|\.)$/.test(before) || text === "from";
  if ((token.type === T.TYPE || KEYWORD.test(text)) && isUsedAsName) return problems.reservedWord(text);
  if (text === ":" && previous?.type === T.NOTE && touch(previous, token)) return problems.badNote(`${before}:`);
  if (earlier?.type === T.AS && text !== "") return problems.missingBetween("^", `\`${text}\``);
  const isDotted = before === "." && earlier?.type === T.NOTE;
  const forStaff = staffHint(tokens, failure);
  // A prompt waits for more lines only after this problem.
  if (forStaff && text === "") return problems.endsEarly(forStaff);
  const hint = isDotted ? hints.dottedNote : (forStaff ?? hintFor(failure));
  return hint === undefined
    ? undefined
    : problems.unexpected(text === "" ? "The end of the script" : `\`${text}\``, hint);
}
