/** The tokens of a `.mus` file, with those told apart that the lexer alone cannot. */
import type { Token } from "antlr4ng";
import { MusLexer } from "../../../grammar/generated/MusLexer.js";
import { MusParser as T } from "../../../grammar/generated/MusParser.js";
import { isChordLiteral, leadingLiteral } from "../../../runtime/core/spelling.js";
import { reject } from "../../diagnostics.js";
import type { Edition } from "../../dialects.js";
import * as problems from "../../messages/index.js";
import type { SourceFile } from "../../source.js";
import { strayProblem } from "../shared/parsing.js";
import { Tokens, touch } from "../shared/tokens.js";

export const TYPE_WORDS = ["integer", "float", "string", "bool", "note", "list", "map", "sound", "type", "void"];

const ENDS_A_STATEMENT = new Set([
  T.SEMICOLON,
  T.RBRACE,
  T.RPAREN,
  T.RBRACKET,
  T.DOUBLE_BAR,
  T.REPEAT_CLOSE,
  T.NAME,
  T.TYPE,
  T.INTEGER,
  T.FLOAT,
  T.STRING,
  T.NOTE,
  T.BOOL,
]);

// prettier-ignore
const NEEDS_A_LEFT_SIDE = new Set([
  T.PLUS, T.STAR, T.SLASH, T.POWER, T.DOT, T.CARET, T.AS, T.AND, T.OR, T.AMPERSAND, T.TILDE,
  T.EQUAL, T.UNEQUAL, T.LESS, T.AT_MOST, T.GREATER, T.AT_LEAST,
]);

const NEVER_GOES_ON = new Set([T.RBRACE, T.RPAREN, T.RBRACKET, T.COMMA, T.COLON, T.BAR, T.DOUBLE_BAR]);

export function musTokens(file: SourceFile): Tokens {
  return new Tokens(file, (input) => new MusLexer(input));
}

export function importsLibraryModule(tokens: Tokens): boolean {
  const all = tokens.lexed;
  return all.some(
    ({ type }, index) => type === T.IMPORT && tokens.text(all[index + 1]) === "smnp" && all[index + 2]?.type === T.DOT,
  );
}

/** Their tokens differ only in type words, and in names that start with a digit. */
export function editionsDifferNear(tokens: Tokens, line: number): boolean {
  const differs = (token: Token): boolean => TYPE_WORDS.includes(tokens.text(token)) || /^\d/.test(tokens.text(token));
  const isBareNumber = (token: Token): boolean =>
    /^[\d.]+$/.test(tokens.text(token)) && tokens.all[token.tokenIndex + 1]?.type !== T.NAME;
  return tokens.all.some((token) => Math.abs(token.line - line) <= 1 && differs(token) && !isBareNumber(token));
}

/** Edition 2020 lets a name start with digits, as `1st` does. */
function joinDigitsToNames(tokens: Tokens): void {
  const joined = new Set<Token>();
  for (const digits of tokens.all) {
    const name = tokens.all[digits.tokenIndex + 1];
    if (digits.type !== T.INTEGER || name?.type !== T.NAME || !touch(digits, name)) continue;
    name.start = digits.start;
    joined.add(digits);
  }
  if (joined.size > 0) tokens.drop((token) => joined.has(token));
}

/** Whether the last token is one that can neither start a statement nor go on with the one before it. */
export function endsWithStray({ all }: Tokens): boolean {
  const previous = all.at(-3)?.type;
  const last = all.at(-2)?.type ?? T.STRAY;
  return last !== T.STRAY && (previous === T.SEMICOLON || NEVER_GOES_ON.has(last));
}

/** The other edition's library has a method `map`, and a module `smnp.audio.synth`. */
export const isTypeWord = (tokens: Tokens, token: Token, edition: Edition): boolean =>
  edition === 2019 && TYPE_WORDS.includes(tokens.text(token)) && tokens.all[token.tokenIndex - 1]?.type !== T.DOT;

export function refineTokens(tokens: Tokens, edition: Edition): void {
  if (edition === 2020) joinDigitsToNames(tokens);
  const { all } = tokens;
  all.forEach((token, index) => {
    const previous = all[index - 1];
    const next = all[index + 1];
    check(tokens, token, previous, next);
    if (token.type === T.LBRACE && (next?.type === T.RBRACE || all[index + 2]?.type === T.ARROW))
      token.type = T.MAP_BRACE;
    if (token.type === T.LPAREN && previous?.type === T.RPAREN && touch(previous, token)) token.type = T.TOUCHING_PAREN;
    if (token.type === T.LPAREN && previous?.type === T.NAME && !endsImport(all, index - 1)) token.type = T.CALL_PAREN;
    if (token.type === T.MINUS && previous?.type === T.SEMICOLON) token.type = T.LEADING_MINUS;
    if (token.type === T.FUNCTION && edition === 2019 && isOperand(previous, next)) token.type = T.TYPE;
    if (token.type !== T.NAME) return;
    if (isTypeWord(tokens, token, edition)) token.type = T.TYPE;
    if (tokens.text(token) === "private" && isModifier(all, index)) token.type = T.PRIVATE;
  });
}

/** Whether the `function` between these is the type, as in `typeOf(f) == function`, and begins no function. */
function isOperand(previous: Token | undefined, next: Token | undefined): boolean {
  const isOneOf = (token: Token | undefined, ...types: number[]): boolean => types.includes(token?.type ?? T.STRAY);
  return isOneOf(previous, T.EQUAL, T.UNEQUAL)
    ? next?.type !== T.LPAREN
    : isOneOf(next, T.EQUAL, T.UNEQUAL, T.COMMA, T.RPAREN, T.RBRACKET) ||
        (isOneOf(previous, T.ASSIGN, T.RETURN) && isOneOf(next, T.SEMICOLON));
}

function endsImport(all: readonly Token[], name: number): boolean {
  while (all[name - 1]?.type === T.DOT) name -= 2;
  return all[name - 1]?.type === T.IMPORT;
}

function isModifier(all: readonly Token[], index: number): boolean {
  const previous = all[index - 1];
  const [token, next, afterNext] = all.slice(index, index + 3);
  const startsDefinition =
    next?.type === T.EXTEND ||
    (next?.type === T.FUNCTION && afterNext?.type === T.NAME) ||
    (next?.type === T.NAME && afterNext?.type === T.ASSIGN);
  return startsDefinition && next.line === token?.line && (!previous || ENDS_A_STATEMENT.has(previous.type));
}

function check(tokens: Tokens, token: Token, previous: Token | undefined, next: Token | undefined): void {
  const isRunOn = touch(token, next) && (next?.type === T.NAME || next?.type === T.INTEGER);
  const whole = (): [ReturnType<Tokens["span"]>, string] => [
    tokens.span(token, isRunOn ? next : token),
    tokens.text(token) + (isRunOn ? tokens.text(next) : ""),
  ];
  const isBadNote =
    token.type === T.NOTE
      ? isRunOn || !(leadingLiteral(tokens.text(token)) ?? isChordLiteral(tokens.text(token)))
      : token.type === T.STRAY && tokens.text(token) === "@";
  if (isBadNote) reject(whole()[0], problems.badNote(whole()[1]));
  if (token.type === T.NOTE && next?.type === T.DOT && touch(token, next)) {
    const span = tokens.span(token);
    const [written] = /^@[^:\s]+:\d+\.\d+/.exec(span.file.text.slice(span.start, span.end + 20)) ?? [];
    if (written) reject({ ...span, end: span.start + written.length }, problems.fractionAsLength(written));
  }
  if (isRunOn && (token.type === T.INTEGER || token.type === T.FLOAT) && previous?.type !== T.COLON) {
    reject(whole()[0], problems.badNumber(whole()[1]));
  }
  if (token.type === T.STRAY && tokens.text(token) !== "!")
    reject(tokens.span(token), strayProblem(tokens.text(token)));
  // A loop's body may end in `;`, and the parser would carry on with the expression around the loop.
  if (previous?.type === T.SEMICOLON && NEEDS_A_LEFT_SIDE.has(token.type)) {
    const isComment = token.type === T.SLASH && touch(token, next);
    reject(
      tokens.span(token),
      problems.unexpected(`\`${tokens.text(token)}\``, isComment ? problems.syntaxHints.comment : undefined),
    );
  }
}
