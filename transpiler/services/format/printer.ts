/** ANTLR's parse tree to a Prettier document. Only white space changes: every token is printed as it was written. */
import { BailErrorStrategy, ParserRuleContext, type ParseTree, PredictionMode, type TerminalNode } from "antlr4ng";
import { builders } from "prettier/doc";
import type { Tokens } from "../../parse/shared/tokens.js";
import { type Doc, gapBefore, verbatim } from "./gaps.js";
import {
  body,
  file,
  type Joint,
  level,
  list,
  type Chunk,
  type Chunks,
  phrase,
  runs,
  spaced,
  staff,
  unwrapped,
} from "./layout.js";
import { type Brackets, isToken, type Style } from "./styles.js";

const { line, softline } = builders;

/** A long operation is broken before its loosest operators, if they are of one of these families. */
const WRAPPING_OPERATORS = [["or", "||"], ["and", "&&"], ["+", "-"], [">>"]];
const CALLS_IN_A_CHAIN = 3;
const SHORT_ITEM = /^(?:[-@\d_~]|[A-G][#b]?\d$)/;

/** A `,` or a `;` belongs to the item before it. A `,` that the author put first on a line stays there. */
function itemsOf(chunks: readonly Chunk[]): Chunk[] {
  // `x[0]` is two statements. Apart, they would lose the warning that says so.
  const isIndex = ({ rule, start, gap }: Chunk): boolean =>
    rule === "statement" && start === "[" && gap.isTouching === true;
  const startsItem = (chunk: Chunk): boolean =>
    isToken(chunk, ",") ? chunk.gap.hasBreak : !isToken(chunk, ";") && !isIndex(chunk);
  return runs(chunks, startsItem).map((run) => phrase(run, () => ""));
}

const isName = ({ doc }: Chunk): boolean =>
  /^[\p{L}\p{N}_]+,?$/u.test(
    [doc]
      .flat(9)
      .map((part) => (typeof part === "string" ? part : " "))
      .join(""),
  );

function bracketed(kind: Brackets, open: Chunk, inside: readonly Chunk[], close: Chunk): Doc {
  const items = itemsOf(inside);
  switch (kind) {
    case "body":
      return body(open, items, close);
    case "steps":
      return list(open, items.map(unwrapped), close, {});
    case "plain":
      return list(open, items, close, {});
    case "tight":
      return list(open, items, close, { separator: "" });
    case "table":
      return list(open, items, close, { isPadded: true, wrap: "item by item" });
    case "settings":
      return list(open, items, close, { isPadded: true, wrap: "like text" });
    case "list": {
      // In `midi({ … }, soprano, alto)` only the settings are broken.
      const [first, ...others] = items;
      if (open.start === "(" && first?.start === "{" && others.every(isName)) return list(open, items, close, {});
      const isLikeText = items.every(({ start }) => SHORT_ITEM.test(start));
      return list(open, items, close, { wrap: isLikeText ? "like text" : "item by item" });
    }
  }
}

export class Printer {
  private readonly parser: ReturnType<Style["createParser"]>;

  /** The tokens must be known to parse. */
  constructor(
    private readonly tokens: Tokens,
    private readonly style: Style,
  ) {
    this.parser = style.createParser(tokens.stream);
    this.parser.removeErrorListeners();
    this.parser.errorHandler = new BailErrorStrategy();
  }

  document(): Doc {
    const chunks = this.parseTree().children.map((child) => this.chunk(child));
    const end = chunks.pop() as Chunk;
    return file(itemsOf(chunks), end.gap);
  }

  /** In the order of modes that the compiler tries, so that the tree is the same. */
  private parseTree(): ParserRuleContext {
    const attempt = (mode: number): ParserRuleContext => {
      this.parser.reset();
      this.parser.interpreter.predictionMode = mode;
      return this.parser.program();
    };
    try {
      return attempt(PredictionMode.SLL);
    } catch {
      return attempt(PredictionMode.LL);
    }
  }

  private ruleOf(tree: ParseTree | undefined): string {
    return tree instanceof ParserRuleContext ? (this.parser.ruleNames[tree.ruleIndex] as string) : "token";
  }

  private chunk(tree: ParseTree): Chunk {
    if (!(tree instanceof ParserRuleContext)) {
      const { symbol } = tree as TerminalNode;
      const start = this.tokens.text(symbol);
      return { rule: "token", start, gap: gapBefore(this.tokens, symbol), doc: verbatim(start) };
    }
    const rule = this.ruleOf(tree);
    const chunks = this.chain(tree).flatMap((children) => this.chunks(rule, children)) as unknown as Chunks;
    const [first] = chunks;
    // A statement that is only a block is placed as a block is.
    if (chunks.length === 1 && first.rule === "block") return first;
    return { ...this.arrange(rule, chunks), rule };
  }

  /** The children of `a + b + c` or `a.b().c()`, link by link. The tree nests them to the left, however many there are. */
  private chain(context: ParserRuleContext): ParseTree[][] {
    const { operation } = this.style;
    const kindOf = (tree: ParseTree | undefined): string | undefined => {
      if (!(tree instanceof ParserRuleContext) || this.ruleOf(tree) !== operation) return undefined;
      if (this.ruleOf(tree.children[0]) !== operation) return undefined;
      return this.ruleOf(tree.children.at(-1)) === operation ? "binary" : "postfix";
    };
    const kind = kindOf(context);
    const links: ParseTree[][] = [];
    let { children } = context;
    while (kind && kindOf(children[0]) === kind) {
      links.push(children.slice(1));
      children = (children[0] as ParserRuleContext).children;
    }
    return [children, ...links.reverse()];
  }

  /** A rule's children, with a pair of brackets and all between them as one. */
  private chunks(rule: string, children: readonly ParseTree[]): Chunk[] {
    const chunks = children
      .flatMap((child) =>
        this.style.inlined.includes(this.ruleOf(child)) ? (child as ParserRuleContext).children : child,
      )
      .map((child) => this.chunk(child));
    const folded: Chunk[] = [];
    for (let index = 0; index < chunks.length; index++) {
      const open = chunks[index] as Chunk;
      const kind = open.rule === "token" ? this.style.brackets(rule, open.start) : undefined;
      if (!kind) {
        folded.push(open);
        continue;
      }
      const end = chunks.findIndex((chunk, at) => at > index && isToken(chunk, ")", "]", "}", ">"));
      const doc = bracketed(kind, open, chunks.slice(index + 1, end), chunks[end] as Chunk);
      folded.push({ ...open, rule: "brackets", doc });
      index = end;
    }
    return folded;
  }

  private arrange(rule: string, chunks: Chunks): Chunk {
    const [first] = chunks;
    if (chunks.length === 1) return first;
    const wraps = rule === this.style.operation ? wrappingPoints(chunks) : new Set();
    const jointOf = (left: Chunk, right: Chunk): Joint => {
      if (this.style.touch(rule, left, right, first)) return wraps.has(right) ? softline : "";
      return wraps.has(right) ? line : " ";
    };
    if (isToken(first, "$")) return { ...first, doc: staff(chunks) };
    // Spaces around the `=` before a staff may line it up with the next.
    const [, sign, value] = chunks;
    if (sign && isToken(sign, "=") && value?.start === "$" && ![sign, value].some(({ gap }) => gap.hasBreak))
      return { ...first, doc: [first.doc, spaced(sign), sign.doc, spaced(value), value.doc] };
    // An `else` stands under the start of what it belongs to.
    const clauses = runs(chunks, (chunk) => isToken(chunk, "else")).map((run) => phrase(run, jointOf));
    const whole = { ...first, doc: level(clauses, " ") };
    return first.rule === "token" && first.start.startsWith('f"') ? unwrapped(whole) : whole;
  }
}

/** The chunks of a chain that start a line if it is too long. */
function wrappingPoints(chunks: Chunks): Set<Chunk> {
  const dots = chunks.filter((chunk, index) => isToken(chunk, ".") && chunks[index + 2]?.rule === "arguments");
  if (dots.length >= CALLS_IN_A_CHAIN) return new Set(dots);
  const family = WRAPPING_OPERATORS.find((signs) => isToken(chunks.at(-2) as Chunk, ...signs)) ?? [];
  return new Set(chunks.slice(1).filter((chunk) => isToken(chunk, ...family)));
}
