/** The tokens of a `.non` file, with those told apart that the lexer alone cannot. */
import { Token } from "antlr4ng";
import { NonLexer } from "../../../grammar/generated/NonLexer.js";
import { NonParser as T } from "../../../grammar/generated/NonParser.js";
import { englishName, leadingLiteral } from "../../../runtime/core/spelling.js";
import { reject } from "../../diagnostics.js";
import * as problems from "../../messages/index.js";
import { type SourceFile, type Span, textOf } from "../../source.js";
import { strayProblem } from "../shared/parsing.js";
import { Tokens, touch } from "../shared/tokens.js";

// prettier-ignore
const ENDS_AN_OPERAND = new Set([
  T.NAME, T.NUMBER, T.STRING, T.NOTE, T.BOOL, T.NUL, T.THIS, T.UNDERSCORE, T.TILDE,
  T.RPAREN, T.RBRACKET, T.CLOSE_ANGLE, T.CLOSE_BRACE, T.FORMAT, T.FORMAT_END,
]);
const BEFORE_A_STATEMENT = new Set([undefined, T.SEMICOLON, T.LBRACE, T.RBRACE]);
const OPENS_CODE = new Set([T.LPAREN, T.SPACED_PAREN, T.CALL_PAREN, T.LBRACE, T.ARRAY_START, T.DICT_START]);
const CLOSES = new Set([T.RPAREN, T.RBRACKET, T.RBRACE, T.CLOSE_ANGLE, T.CLOSE_BRACE]);
/** After these a `{` can open no block. */
// prettier-ignore
const BEFORE_A_VALUE = new Set([
  T.SEND, T.ASSIGN, T.COMMA, T.COLON, T.PRINT, T.PUT, T.RETURN, T.LPAREN, T.SPACED_PAREN, T.CALL_PAREN, T.ARRAY_START,
]);

/** The name that `use "path";` binds. */
export function moduleName(path: string): string {
  const parts = path
    .replace(/\.non$/i, "")
    .split(/[\\/]/)
    .filter(Boolean);
  return (parts.at(-1) === "lib" && !/^\.*$/.test(parts.at(-2) ?? "") ? parts.at(-2) : parts.at(-1)) ?? "";
}

/** Makes one token of `first` and those up to the one that ends at `stop`. */
function merge(all: readonly Token[], first: Token, stop: number): void {
  first.stop = stop;
  for (let index = first.tokenIndex + 1; (all[index]?.start ?? Infinity) <= stop; index++) {
    (all[index] as Token).channel = Token.HIDDEN_CHANNEL;
  }
}

/** `studio-tools` is one name where a `use` binds it, and else a subtraction. */
function joinHyphenatedNames(tokens: Tokens): void {
  const { all } = tokens;
  const bound = all
    .filter(
      ({ type }, index) =>
        type === T.STRING && all[index - 1]?.type === T.USE && ![T.AS, T.LBRACE].includes(all[index + 1]?.type ?? 0),
    )
    .map((path) => moduleName(tokens.text(path).slice(1, -1)))
    .filter((name) => /^[A-Za-z_][\w-]*-\w+$/.test(name))
    .sort((a, b) => b.length - a.length);
  for (const token of bound.length > 0 ? all : []) {
    const { start } = tokens.span(token);
    const isWhole = (name: string): boolean =>
      tokens.file.text.startsWith(name, start) && !/\w/.test(tokens.file.text[start + name.length] ?? "");
    const name = token.channel === Token.DEFAULT_CHANNEL ? bound.find(isWhole) : undefined;
    if (name === undefined) continue;
    token.type = T.NAME;
    merge(all, token, token.start + name.length - 1);
  }
}

/** Within a pattern `f#3`, `?chance` and the chord of `C4:7b9~1` are one word each. */
function joinStepWord(tokens: Tokens, token: Token): void {
  const { start } = tokens.span(token);
  const { text } = tokens.file;
  const isChord = /[A-Ga-g][#b]?\d:$|[\]>]:$/.test(text.slice(Math.max(0, start - 4), start));
  const shape = isChord ? /^(?!\d+(?![\w#~]))\w[\w#]*(~\d+)?/ : /^([a-g]#\d(?!\w)|\?[\p{L}][\p{L}\d_]*)/u;
  const [word] = shape.exec(text.slice(start, start + 200)) ?? [];
  if (word === undefined || word.length <= tokens.text(token).length) return;
  if (token.type !== T.CHANCE) token.type = T.NAME;
  merge(tokens.all, token, token.start + [...word].length - 1);
}

/** `dsp` is no reserved word, but nothing else puts two names after it. */
function startsDsp(tokens: Tokens, token: Token): boolean {
  if (token.type !== T.NAME || token.stop - token.start !== 2 || tokens.text(token) !== "dsp") return false;
  const [kind, name] = tokens.all.slice(token.tokenIndex + 1, token.tokenIndex + 3);
  return (kind?.type === T.NAME || kind?.type === T.FN) && (name?.type === T.NAME || name?.type === T.NOTE);
}

/** `{a: 1}` could be a pattern of one sample's file, but never is. */
const looksLikeDict = (tokens: Tokens, { tokenIndex }: Token): boolean =>
  tokens.all[tokenIndex + 2]?.type === T.COLON && !touch(tokens.all[tokenIndex + 2], tokens.all[tokenIndex + 3]);

function check(tokens: Tokens, token: Token, next: Token | undefined): void {
  if (token.type === T.STRAY) {
    const text = tokens.text(token);
    const isNote = text === "#" && /[a-gA-G]/.test(tokens.file.text[tokens.span(token).start - 1] ?? "");
    const problem =
      text === "#"
        ? problems.unexpected("`#`", isNote ? problems.nonHints.note : problems.nonHints.comment)
        : strayProblem(text);
    reject(tokens.span(token), text === "/*" ? problems.neverClosed("/*", "*/") : problem);
  }
  if (token.type === T.NUMBER && touch(token, next) && next?.type === T.NAME) {
    reject(tokens.span(token, next), problems.badNumber(tokens.text(token) + tokens.text(next)));
  }
}

function refuseMusNote({ file, start }: Span): void {
  const note = leadingLiteral(file.text.slice(start, start + 20));
  if (!note || /\w/.test(file.text[start + note.size] ?? "")) return;
  const span = { file, start, end: start + note.size };
  reject(span, problems.musNote(textOf(span), englishName(note)));
}

/** In `<a b>==c` the lexer has taken the closing bracket and the first `=` for one sign. */
function splitAtLeast(token: Token, next: Token | undefined): void {
  if (!next || !touch(token, next) || (next.type !== T.ASSIGN && next.type !== T.GREATER)) return;
  token.type = T.GREATER;
  next.type = next.type === T.ASSIGN ? T.EQUAL : T.FAT_ARROW;
  next.start = token.stop--;
}

export const plainNonTokens = (file: SourceFile): Tokens => new Tokens(file, (input) => new NonLexer(input));

export function nonTokens(file: SourceFile): Tokens {
  const tokens = plainNonTokens(file);
  joinHyphenatedNames(tokens);
  const { all } = tokens;
  const open: ("code" | "[" | "<" | "{")[] = [];
  let previous: Token | undefined;
  for (const token of all) {
    if (token.channel !== Token.DEFAULT_CHANNEL) continue;
    const isInPattern = (open.at(-1) ?? "code") !== "code";
    if (isInPattern) joinStepWord(tokens, token);
    const next = all[token.tokenIndex + 1];
    check(tokens, token, next);
    if (token.type === T.AT && !ENDS_AN_OPERAND.has(previous?.type ?? 0)) refuseMusNote(tokens.span(token));
    const opensPattern = isInPattern || !ENDS_AN_OPERAND.has(previous?.type ?? 0);
    if (token.type === T.LESS && opensPattern) token.type = T.OPEN_ANGLE;
    if (token.type === T.LESS && next?.type === T.LESS && touch(token, next)) {
      token.type = T.SEND;
      merge(all, token, next.stop);
    }
    if (token.type === T.AT_LEAST && open.at(-1) === "<") splitAtLeast(token, next);
    if (token.type === T.GREATER && open.at(-1) === "<") token.type = T.CLOSE_ANGLE;
    if (token.type === T.GREATER && next?.type === T.GREATER && touch(token, next)) {
      token.type = T.ROUTE;
      merge(all, token, next.stop);
    }
    if (token.type === T.LPAREN && all[token.tokenIndex - 2]?.type === T.DOT && !touch(previous, token))
      token.type = T.SPACED_PAREN;
    if (token.type === T.LPAREN && !opensPattern) token.type = T.CALL_PAREN;

    if (
      token.type === T.LBRACE &&
      (isInPattern || (BEFORE_A_VALUE.has(previous?.type ?? 0) && !looksLikeDict(tokens, token)))
    )
      token.type = T.OPEN_BRACE;
    if (token.type === T.RBRACE && open.at(-1) === "{") token.type = T.CLOSE_BRACE;

    if (!isInPattern && startsDsp(tokens, token)) token.type = T.DSP;
    if (token.type === T.IF && BEFORE_A_STATEMENT.has(previous?.type)) token.type = T.LEADING_IF;
    if (token.type === T.MATCH && BEFORE_A_STATEMENT.has(previous?.type)) token.type = T.LEADING_MATCH;

    if (token.type === T.OPEN_ANGLE) open.push("<");
    else if (token.type === T.OPEN_BRACE) open.push("{");
    else if (token.type === T.LBRACKET) open.push(opensPattern ? "[" : "code");
    else if (OPENS_CODE.has(token.type)) open.push("code");
    else if (CLOSES.has(token.type)) open.pop();
    previous = token;
  }
  return tokens;
}
