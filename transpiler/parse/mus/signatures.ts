/** Parameters and type patterns. */
import type { ChoiceContext, ParameterContext, PatternContext } from "../../../grammar/generated/MusParser.js";
import { ANY, choicePattern, type TypePattern, wordPattern } from "../../../runtime/core/signatures/type-pattern.js";
import { reject } from "../../diagnostics.js";
import * as problems from "../../messages/index.js";
import { textOf } from "../../source.js";
import { checkedParameters, type NestingGuard } from "../shared/building.js";
import type { Tokens } from "../shared/tokens.js";
import type { Parameter } from "../syntax.js";
import type { MusBuilder } from "./builder.js";
import { TYPE_WORDS } from "./tokens.js";

const PATTERN_WORDS = [...TYPE_WORDS, "int", "chord", "function"];
const INNER_PATTERNS: Readonly<Record<string, number>> = { list: 1, map: 2 };

export function buildPattern(tokens: Tokens, nesting: NestingGuard, context: PatternContext | null): TypePattern {
  if (!context) return ANY;
  const choice = (inner: ChoiceContext): TypePattern =>
    nesting.within(
      () => tokens.spanOf(inner),
      () => choicePattern(inner.pattern().map((alternative) => buildPattern(tokens, nesting, alternative))),
    );
  const inner = context.choice().map(choice);
  const named = context.word() ?? context.FUNCTION();
  if (!named) return inner[0] ?? ANY;
  const written = textOf(tokens.spanOf(named));
  const word = written.toLowerCase();
  if (!PATTERN_WORDS.includes(word)) reject(tokens.spanOf(named), problems.unknownType(written, PATTERN_WORDS));
  if (inner.length > 0 && inner.length !== INNER_PATTERNS[word])
    reject(tokens.spanOf(context), problems.badTypeArguments(word));
  return wordPattern(word, inner);
}

export function buildParameters(builder: MusBuilder, contexts: ParameterContext[], receiver: Parameter[]): Parameter[] {
  const parameters = contexts.map((context): Parameter => {
    const defaultValue = context.expression();
    if (context.COLON() ?? context.children[0] === context.ELLIPSIS()) builder.noteEdition(2020, context);
    else if (context.pattern() ?? context.ELLIPSIS()) builder.noteEdition(2019, context);
    return {
      name: builder.name(context.NAME()),
      pattern: builder.pattern(context.pattern()),
      defaultValue: defaultValue ? builder.expression(defaultValue) : undefined,
      isRest: context.ELLIPSIS() !== null,
    };
  });
  checkedParameters([...receiver, ...parameters]);
  parameters.forEach(({ name: { name, span }, defaultValue, isRest }, index) => {
    const followsOptional = parameters[index - 1]?.defaultValue !== undefined;
    if (isRest && (followsOptional || defaultValue)) reject(span, problems.restWithDefaults(name));
    if (followsOptional && !defaultValue) reject(span, problems.requiredAfterOptional(name));
  });
  return [...receiver, ...parameters];
}
