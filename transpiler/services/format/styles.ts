/** How each language is spaced, by the names of its grammar's rules. */
import type { Parser, ParserRuleContext, TokenStream } from "antlr4ng";
import { MusParser } from "../../../grammar/generated/MusParser.js";
import { NonParser } from "../../../grammar/generated/NonParser.js";
import type { Fragment } from "./layout.js";

/** Statements, a pattern's steps, a list that wraps, one with spaces inside, or brackets that only enclose. */
export type Brackets = "body" | "steps" | "list" | "table" | "plain" | "tight";

export interface Style {
  readonly indentation: number;
  /** The rule that holds operators, calls and members. */
  readonly operation: string;
  /** The rules whose children count as their parent's. */
  readonly inlined: readonly string[];
  createParser(tokens: TokenStream): Parser & { program(): ParserRuleContext };
  /** What a token opens, if anything. */
  brackets(rule: string, token: string): Brackets | undefined;
  /** Whether two neighbours in a rule have no space between them. `first` is the rule's first fragment. */
  touch(rule: string, left: Fragment, right: Fragment, first: Fragment): boolean;
}

export const isToken = (fragment: Fragment, ...texts: string[]): boolean =>
  fragment.rule === "token" && texts.includes(fragment.start);

function touchInBoth(left: Fragment, right: Fragment, first: Fragment): boolean {
  return (
    isToken(right, ",", ";", ":", ".", "...") ||
    isToken(left, ".") ||
    (left === first && isToken(left, "-", "!", "&", "...")) ||
    ["arguments", "furtherCall", "function"].includes(right.rule)
  );
}

/** `@c&@e` reads better in a staff and `@c & @e` in a list, so the space before the `&` is the author's choice. */
const isTouchingChord = (left: Fragment, right: Fragment): boolean =>
  [left, right].some((fragment) => isToken(fragment, "&") && fragment.gap.space === "");

export const MUS: Style = {
  indentation: 4,
  operation: "operation",
  inlined: ["bar"],
  createParser: (tokens) => new MusParser(tokens),
  brackets(rule, token) {
    if (token === "{") return rule === "atom" ? "table" : "body";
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
    if (rule === "pattern") return token === "[" || token === "<" ? "steps" : undefined;
    if (token === "{") return rule === "simple" ? "table" : "body";
    if (token === "#{" || token === "%{") return "table";
    if (token === "(" && rule === "modifier") return "tight";
    if (token === "#[" || (token === "(" && ["arguments", "function"].includes(rule))) return "list";
    return token === "(" || token === "[" ? "plain" : undefined;
  },
  touch: (rule, left, right, first) =>
    touchInBoth(left, right, first) ||
    ["step", "atom", "stepMember", "modifier"].includes(rule) ||
    (rule === "primary" && first.start.startsWith('f"')) ||
    (rule === "expression" && right.rule === "brackets") ||
    (isToken(left, ":") && isToken(first, "loop", "break", "continue")),
};
