/** How each language is spaced, by the names of its grammar's rules. */
import type { Parser, ParserRuleContext, TokenStream } from "antlr4ng";
import { MusParser } from "../../../grammar/generated/MusParser.js";
import { NonParser } from "../../../grammar/generated/NonParser.js";
import type { Chunk } from "./layout.js";

/** Statements, a pattern's steps, a list that wraps, one with spaces inside that has an item on each line or as many as fit, or brackets that only enclose. */
export type Brackets = "body" | "steps" | "list" | "table" | "settings" | "plain" | "tight";

export interface Style {
  readonly indentation: number;
  /** The rule that holds operators, calls and members. */
  readonly operation: string;
  /** The rules whose children count as their parent's. */
  readonly inlined: readonly string[];
  createParser(tokens: TokenStream): Parser & { program(): ParserRuleContext };
  /** What a token opens, if anything. */
  brackets(rule: string, token: string): Brackets | undefined;
  /** Whether two neighbours in a rule have no space between them. `first` is the rule's first chunk. */
  touch(rule: string, left: Chunk, right: Chunk, first: Chunk): boolean;
}

export const isToken = (chunk: Chunk, ...texts: string[]): boolean =>
  chunk.rule === "token" && texts.includes(chunk.start);

function touchInBoth(left: Chunk, right: Chunk, first: Chunk): boolean {
  return (
    isToken(right, ",", ";", ":", ".", "...") ||
    isToken(left, ".") ||
    (left === first && isToken(left, "-", "!", "&", "...")) ||
    ["arguments", "furtherCall", "function", "dspCode"].includes(right.rule)
  );
}

/** `@c&@e` reads better in a staff and `@c & @e` in a list, so the space before the `&` is the author's choice. */
const isTouchingChord = (left: Chunk, right: Chunk): boolean =>
  [left, right].some((chunk) => isToken(chunk, "&") && chunk.gap.space === "");

export const MUS: Style = {
  indentation: 4,
  operation: "operation",
  inlined: ["bar", "barLine", "staffEnd"],
  createParser: (tokens) => new MusParser(tokens),
  brackets(rule, token) {
    if (token === "{") return rule === "atom" ? "settings" : "body";
    if (token === "(") return ["arguments", "furtherCall", "function"].includes(rule) ? "list" : "plain";
    if (token === "<") return rule === "choice" ? "plain" : undefined;
    return token === "[" ? "list" : undefined;
  },
  touch: (rule, left, right, first) =>
    touchInBoth(left, right, first) || ["pattern", "staffItem"].includes(rule) || isTouchingChord(left, right),
};

export const NON: Style = {
  indentation: 2,
  operation: "expression",
  inlined: ["argumentList", "layer"],
  createParser: (tokens) => new NonParser(tokens),
  brackets(rule, token) {
    if (rule === "pattern") return ["[", "<", "{"].includes(token) ? "steps" : undefined;
    if (token === "{") return rule === "simple" ? "table" : "body";
    if (token === "#{" || token === "%{") return "table";
    if (token === "(" && rule === "modifier") return "tight";
    if (token === "#[" || (token === "(" && ["arguments", "function", "dspCode"].includes(rule))) return "list";
    return token === "(" || token === "[" ? "plain" : undefined;
  },
  touch: (rule, left, right, first) =>
    touchInBoth(left, right, first) ||
    ["pattern", "step", "atom", "stepMember", "modifier"].includes(rule) ||
    (rule === "primary" && first.start.startsWith('f"')) ||
    (rule === "expression" && right.rule === "brackets") ||
    (isToken(left, ":") && isToken(first, "loop", "break", "continue")),
};
