/**
 * A staff is a plain list, made from its bars and the signs between them. Bars of literal notes are measured here, and
 * only the others when they run.
 */
import type { ParserRuleContext, TerminalNode } from "antlr4ng";
import type { StaffContext, StaffItemContext } from "../../../grammar/generated/MusParser.js";
import { Fraction } from "../../../runtime/core/fraction.js";
import { fullLengthOf, literalLength } from "../../../runtime/core/spelling.js";
import * as problems from "../../messages/index.js";
import { type Span, textOf } from "../../source.js";
import { integerLiteral, stringLiteral } from "../shared/building.js";
import type { Literal, Node } from "../syntax.js";
import type { MusBuilder } from "./builder.js";

type TimeSignature = readonly [numerator: Literal, denominator: Literal];

function smallInteger(node: Node | undefined): number | undefined {
  const value = node?.kind === "literal" && node.constant.type === "integer" ? Number(node.constant.value) : undefined;
  return Number.isSafeInteger(value) ? value : undefined;
}

/** Undefined if only the running program can tell. */
function lengthOf(item: Node): Fraction | undefined {
  if (item.kind === "list") return totalLength(item.items);
  if (item.kind === "map") return Fraction.of(0);
  if (item.kind === "operation") return isTie(item) ? totalLength(item.operands) : undefined;
  if (item.kind !== "literal") return undefined;
  const { type, value } = item.constant;
  const length = type === "note" ? fullLengthOf(literalLength(value)) : Fraction.of(1, smallInteger(item) ?? 0);
  return length?.denominator === 0 ? undefined : length;
}

function isTie(node: Node): boolean {
  if (node.kind !== "operation") return node.kind === "literal" && node.constant.type === "note";
  if (node.sign === "~") return node.operands.every(isTie);
  return node.sign === "+" && smallInteger(node.operands[1]) !== undefined && isTie(node.operands[0] as Node);
}

function totalLength(items: readonly Node[]): Fraction | undefined {
  return items.map(lengthOf).reduce((sum, length) => sum && length && sum.plus(length), Fraction.of(0));
}

/** The bar with its check, or undefined if it needs none. What `isOpening` is only a signature before a repeat sign. */
function checked(
  items: Node[],
  signature: TimeSignature | undefined,
  span: Span,
  isOpening: boolean,
): Node | undefined {
  const numerator = smallInteger(signature?.[0]);
  const denominator = smallInteger(signature?.[1]);
  if (!signature || numerator === 0) return undefined;
  const length = totalLength(items);
  const list = { kind: "list", items, span } as const;
  if (denominator === 0)
    return { kind: "mistake", problem: problems.zeroDuration(), before: [], span: signature[1].span };
  if (!length || !numerator || !denominator) return { kind: "helper", name: "bar", args: [list, ...signature], span };
  if (length.equals(Fraction.of(numerator, denominator)) || isOpening) return undefined;
  return { kind: "mistake", problem: problems.wrongBar(numerator, denominator, length), before: [], span };
}

export function buildStaff(builder: MusBuilder, staff: StaffContext, span: Span): Node {
  const { tokens } = builder;
  const itemOf = (context: StaffItemContext): Node => {
    const expression = context.expression();
    const at = tokens.spanOf(context);
    if (expression) return builder.expression(expression);
    return { kind: "mistake", problem: problems.misplacedSignature(textOf(at)), before: [], span: at };
  };
  const parts: Node[] = [];
  /** The latest part, while it has only bars of plain notes and rests. */
  let tune: { items: Node[]; bars: Set<number> } | undefined;
  let signature: TimeSignature | undefined;
  const addSign = (sign: string, at: Span): void => {
    parts.push(stringLiteral(sign, at));
    tune = undefined;
  };
  const addRepeat = (line: ParserRuleContext | TerminalNode | null): void => {
    const sign = line?.getText().replace("||", "|");
    if (!line || !sign?.includes(":")) return;
    const at = tokens.spanOf(line);
    parts.push({ kind: "helper", name: "repeatSign", args: [stringLiteral(sign, at)], span: at });
    tune = undefined;
  };
  addRepeat(staff.REPEAT_START());
  const lines = staff.barLine();
  for (const [index, bar] of staff.bar().entries()) {
    const written = bar.staffItem();
    const [first] = written as [StaffItemContext];
    if (!first.expression()) {
      const numbers = first.INTEGER().map((number) => integerLiteral(number.getText(), tokens.spanOf(number)));
      signature = numbers as [Literal, Literal];
      addSign(numbers.map(({ constant }) => constant.value).join("/"), tokens.spanOf(first));
      written.shift();
    }
    const items = written.map(itemOf);
    const check = checked(
      items,
      signature,
      { ...tokens.spanOf(bar), start: tokens.spanOf(written[0] ?? first).start },
      items.length === 0 && lines[index]?.getText() === "|:",
    );
    if (check || !items.every(({ kind }) => kind === "literal")) {
      parts.push(check ?? { kind: "list", items, span });
      tune = undefined;
    } else if (items.length > 0) {
      if (!tune) {
        tune = { items: [], bars: new Set() };
        parts.push({ kind: "list", ...tune, span });
      }
      tune.bars.add(tune.items.length);
      for (const item of items) tune.items.push(item);
    }
    addRepeat(lines[index] ?? staff.staffEnd());
    const tie = bar.TILDE();
    if (tie) addSign("~", tokens.spanOf(tie));
  }
  // Only `staff` can tell a `partial()` how long its bar is.
  return parts.length > 1 ||
    parts[0]?.kind === "literal" ||
    (parts[0]?.kind === "list" && parts[0].items.some(({ kind }) => kind === "call"))
    ? { kind: "helper", name: "staff", args: parts, span }
    : (parts[0] ?? { kind: "list", items: [], span });
}
