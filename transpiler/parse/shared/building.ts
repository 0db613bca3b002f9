/** What both front ends need in turning a parse tree into the syntax tree. */
import type { ParserRuleContext, Token } from "antlr4ng";
import { MAX_INTEGER_DIGITS } from "../../../runtime/core/limits.js";
import { reject } from "../../diagnostics.js";
import { MAX_NESTING } from "../../limits.js";
import * as problems from "../../messages/index.js";
import { type Span, spanning } from "../../source.js";
import type { Argument, Constant, Held, Literal, Logical, Node, Operation, Parameter, Sequence } from "../syntax.js";
import type { Tokens } from "./tokens.js";

const LINKS_PER_STEP = 32;

/** Builds the next link of a chain such as `a + b + c` or `a.b().c()` on what came before. */
export type Link = (left: Node) => Node;

/** A long chain is cut into steps, so that no later phase recurses through thousands of links. */
export function chained(first: Node, links: readonly Link[], span: Span): Node {
  const steps: Sequence["steps"][number][] = [];
  const held: Held = { kind: "held", name: "partial", span: first.span };
  let result = first;
  links.forEach((link, index) => {
    if (index > 0 && index % LINKS_PER_STEP === 0) {
      steps.push([held, result]);
      result = { ...held, span: result.span };
    }
    result = link(result);
  });
  return steps.length === 0 ? result : { kind: "sequence", steps, result, span };
}

export class NestingGuard {
  private depth = 0;

  within<Result>(span: () => Span, build: () => Result): Result {
    if (++this.depth > MAX_NESTING + 1) reject(span(), problems.nestedTooDeeply(MAX_NESTING));
    const result = build();
    this.depth--;
    return result;
  }
}

export function literal(constant: Constant, span: Span): Literal {
  return { kind: "literal", constant, span };
}

export function stringLiteral(value: string, span: Span): Literal {
  return literal({ type: "string", value }, span);
}

export function integerLiteral(digits: string, span: Span): Literal {
  if (digits.length > MAX_INTEGER_DIGITS) reject(span, problems.tooLarge("integer", MAX_INTEGER_DIGITS, "digits"));
  return literal({ type: "integer", value: BigInt(digits) }, span);
}

export function checkedArguments<Given extends Argument>(args: Given[]): Given[] {
  const misplaced = args.find(({ name }, index) => name === undefined && args[index - 1]?.name !== undefined);
  return misplaced ? reject(misplaced.value.span, problems.positionalAfterNamed()) : args;
}

export function checkedParameters(parameters: Parameter[]): Parameter[] {
  const seen = new Set<string>();
  parameters.forEach(({ name: { name, span }, isRest }, index) => {
    if (seen.has(name) && name !== "_") reject(span, problems.parameterTwice(name));
    if (isRest && index < parameters.length - 1) reject(span, problems.restNotLast(name));
    seen.add(name);
  });
  return parameters;
}

export function negated(operand: Node, span: Span): Node {
  const constant = operand.kind === "literal" ? operand.constant : undefined;
  if (constant?.type === "integer") return literal({ type: "integer", value: -constant.value }, span);
  if (constant?.type === "float" || constant?.type === "number")
    return literal({ ...constant, value: -constant.value }, span);
  return { kind: "operation", sign: "negate", operands: [operand], span };
}

const LOGICAL_SIGNS: Readonly<Record<string, Logical["sign"]>> = { and: "&&", "&&": "&&", or: "||", "||": "||" };

export function binaryLink(
  tokens: Tokens,
  context: ParserRuleContext & { _operator?: Token | null },
  buildRight: () => Node,
): Link {
  return (left) => {
    const operator = context._operator as Token;
    const sign = tokens.text(operator);
    const right = buildRight();
    const span = tokens.spanOf(context);
    const logical = LOGICAL_SIGNS[sign];
    if (logical) return { kind: "logical", sign: logical, left, right, span };
    // In a chain of several lines, the line to show is the operator's own.
    const shown = context.start?.line === operator.line ? span : spanning(tokens.span(operator), span);
    return { kind: "operation", sign: sign as Operation["sign"], operands: [left, right], span: shown };
  };
}
