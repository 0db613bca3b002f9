/** Runs a generated parser, and says what is wrong in a musician's words when it fails. */
import {
  BailErrorStrategy,
  ParseCancellationException,
  type Parser,
  ParserRuleContext,
  PredictionMode,
  RecognitionException,
  Token,
} from "antlr4ng";
import type { Problem } from "../../../runtime/core/diagnostics/diagnostic.js";
import { isStackOverflow } from "../../../runtime/core/limits.js";
import { reject } from "../../diagnostics.js";
import { MAX_NESTING } from "../../limits.js";
import * as problems from "../../messages/index.js";
import type { Script } from "../../source.js";
import type { Node } from "../syntax.js";
import type { Tokens } from "./tokens.js";

export interface ParsedScript extends Script<readonly Node[]> {
  readonly tokens: Tokens;
  /** The modules of edition 2020's library that it imports. */
  readonly modules: readonly string[];
}

/** The token that a parser could not take, and what stands around it. */
export interface ParseFailure {
  readonly text: string;
  readonly before: string;
  readonly after: string;
  /** The innermost bracket that is still open. */
  readonly inside: string;
  readonly token: Token;
  readonly previous: Token | undefined;
}

export interface Language {
  createParser(tokens: Tokens): Parser & { program(): ParserRuleContext };
  /** The syntax of one top-level statement. */
  build(statement: ParserRuleContext, isLast: boolean): Node[];
  /** A message for a mistake that is typical of this language. */
  explain(failure: ParseFailure): Problem | undefined;
}

export const CLOSING = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
  ["#[", "]"],
  ["#{", "}"],
  ["%{", "}"],
]);
const CLOSERS = new Set(CLOSING.values());
const WANTS_A_VALUE = /^(?:[-+*/%^<>=!]=?|\*\*|->|=>|&&|<<|and|or|not|throw)$/;

const NEARBY_STATEMENTS = 5;

const ignore = (): undefined => undefined;

export function parse(tokens: Tokens, language: Language): Node[] {
  const parser = language.createParser(tokens);
  parser.removeErrorListeners();
  parser.errorHandler = new BailErrorStrategy();
  // Each statement's parse tree is dropped as soon as it is built. Kept, they would double the work of the garbage collector.
  let body: Node[] = [];
  /** The first tokens of the statements that are built. */
  const starts: number[] = [];
  let isBuilding = true;
  const buildFinished = (program: ParserRuleContext, count: number, isLast: boolean): void => {
    for (const child of program.children.splice(0, count)) {
      if (!(child instanceof ParserRuleContext) || !isBuilding) continue;
      starts.push((child.start as Token).tokenIndex);
      body.push(...tokens.commented(child, () => language.build(child, isLast)));
    }
  };
  parser.addParseListener({
    enterEveryRule: ({ parent }) =>
      parent && !parent.parent && buildFinished(parent, parent.children.length - 1, false),
    exitEveryRule: ignore,
    visitTerminal: ignore,
    visitErrorNode: ignore,
  });
  const attempt = (mode: number, from = 0): Node[] | Token => {
    body = [];
    isBuilding = from === 0;
    tokens.comments.rewind();
    parser.reset();
    tokens.stream.seek(from);
    parser.interpreter.predictionMode = mode;
    try {
      buildFinished(parser.program(), Infinity, true);
      return [...body, ...tokens.commentsBefore(tokens.all.at(-1))];
    } catch (error) {
      if (isStackOverflow(error)) reject(tokens.span(parser.getCurrentToken()), problems.nestedTooDeeply(MAX_NESTING));
      if (!(error instanceof ParseCancellationException)) throw error;
      return (error.cause instanceof RecognitionException && error.cause.offendingToken) || parser.getCurrentToken();
    }
  };

  openBrackets(tokens, tokens.all.length);
  // SLL is several times faster, but only LL's refusal is final.
  const quick = attempt(PredictionMode.SLL);
  if (Array.isArray(quick)) return quick;
  // The two can differ only shortly before the place, so a true error needs no second look at the whole file.
  const nearby = starts.length > NEARBY_STATEMENTS && attempt(PredictionMode.LL, starts.at(-NEARBY_STATEMENTS));
  const outcome = nearby && !Array.isArray(nearby) ? nearby : attempt(PredictionMode.LL);
  return Array.isArray(outcome) ? outcome : refuse(tokens, outcome, language);
}

function openBrackets(tokens: Tokens, end: number): Token[] {
  const open: Token[] = [];
  for (const token of tokens.all.slice(0, end)) {
    const text = token.stop - token.start < 2 ? tokens.text(token) : "";
    if (CLOSERS.has(text)) open.pop();
    if (CLOSING.has(text)) open.push(token);
    if (open.length > MAX_NESTING) reject(tokens.span(token), problems.nestedTooDeeply(MAX_NESTING));
  }
  return open;
}

function refuse(tokens: Tokens, token: Token, language: Language): never {
  const index = token.tokenIndex;
  const previous = tokens.all[index - 1];
  const opening = openBrackets(tokens, index).at(-1);
  const text = tokens.text(token);
  const before = tokens.text(previous);
  const after = tokens.text(tokens.all[index + 1]);
  const inside = tokens.text(opening);
  const closing = CLOSING.get(inside) ?? "";
  const isAtEnd = token.type === Token.EOF;
  const typical = language.explain({ text, before, after, inside, token, previous });
  if (typical) reject(tokens.span(isAtEnd && previous ? previous : token), typical);
  if (previous && WANTS_A_VALUE.test(before) && (isAtEnd || /^[)\]};,]$/.test(text))) {
    reject(tokens.span(previous), problems.missingValue(before));
  }
  const isNeverClosed =
    opening && (isAtEnd || (!CLOSERS.has(text) && openBrackets(tokens, tokens.all.length).includes(opening)));
  if (isNeverClosed && (isAtEnd || text === ";" || token.line > (previous?.line ?? 0))) {
    reject(tokens.span(opening), problems.neverClosed(inside, closing));
  }
  if (isAtEnd) reject(tokens.span(previous ?? token), problems.endsEarly());
  if (CLOSERS.has(text) && text !== closing) {
    reject(
      tokens.span(token),
      opening ? problems.wrongClosing(text, inside, opening.line, closing) : problems.nothingToClose(text),
    );
  }
  const found = `\`${text.length > 30 ? `${text.slice(0, 30)}…` : text}\``;
  const isBetweenValues =
    /[\p{L}\p{N}_"#)\]}]$/u.test(before) && /^[\p{L}\p{N}_"@#[{(]/u.test(text) && !WANTS_A_VALUE.test(before);
  const lacksComma = isBetweenValues && opening && inside !== "{";
  const followsValue = /[\p{L}\p{N}_"#)\]}]$/u.test(before) && !WANTS_A_VALUE.test(before);
  const wanted = followsValue
    ? problems.syntaxHints.afterValue(before, inside === "{" ? "" : closing)
    : problems.syntaxHints.value(before);
  return reject(
    tokens.span(token),
    lacksComma ? problems.missingBetween(",", found) : problems.unexpected(found, wanted),
  );
}

/** The message for a character that starts no token. */
export function strayProblem(character: string): Problem {
  if (character === '"') return problems.unterminatedString();
  if ("“”„‘’«»'".includes(character)) return problems.wrongQuote(character);
  if (character === "♯") return problems.musicalSign(character, "sharp", "#");
  return character === "♭" ? problems.musicalSign(character, "flat", "b") : problems.strayCharacter(character);
}
