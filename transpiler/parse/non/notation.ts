/** Pattern notation, as calls of the library's builders. */
import type { ParserRuleContext, Token } from "antlr4ng";
import * as P from "../../../grammar/generated/NonParser.js";
import { textOf } from "../../source.js";
import { chained, type Link, literal, negated } from "../shared/building.js";
import type { Tokens } from "../shared/tokens.js";
import type * as S from "../syntax.js";
import type { ExpressionBuilder } from "./expressions.js";
import { buildLiteral, helper } from "./literals.js";

const MODIFIERS: Readonly<Record<string, string>> = {
  "*": "repeated",
  "/": "stretched",
  "^": "accented",
  "@": "weighted",
  "!": "copies",
  ":": "variant",
};

export function buildPattern(builder: ExpressionBuilder, context: P.PatternContext): S.Node {
  const span = builder.tokens.spanOf(context);
  const layerOf = (layer: P.LayerContext): S.Node =>
    helper(
      context.LBRACKET() ? "sequence" : "alternation",
      layer.step().map((step) => buildStep(builder, step)),
      span,
    );
  const layers = builder.statements.nesting.within(
    () => span,
    () => context.layer().map(layerOf),
  );
  const whole = layers.length === 1 ? (layers[0] as S.Node) : helper("layered", layers, span);
  if (!context.PERCENT()) return whole;
  const count = context.NAME()
    ? builder.statements.name(context.NAME())
    : buildLiteral(builder.tokens, context.stop as Token);
  return helper("polymeter", [whole, count], span);
}

/**
 * What tells one `?` from another, however the script is spaced or its variables are named: how many others its
 * statement has before it, and how many tokens its step has.
 */
function seedOf({ all }: Tokens, step: P.StepContext, chance: Token): number {
  const before = ({ start }: ParserRuleContext): Token[] => all.slice(start?.tokenIndex, chance.tokenIndex);
  let statement: ParserRuleContext = step;
  while (statement.parent && !(statement instanceof P.StatementContext)) statement = statement.parent;
  return 100 * before(statement).filter(({ type }) => type === chance.type).length + (before(step).length % 100);
}

function buildStep(builder: ExpressionBuilder, context: P.StepContext): S.Node {
  const { tokens } = builder;
  const span = tokens.spanOf(context);
  const link = (modifier: P.ModifierContext): Link => {
    const sign = modifier._sign;
    const last = modifier.stop as Token;
    const amounts = (): S.Node[] => modifier.expression().map((part) => builder.build(part));
    if (modifier.CHANCE()) {
      const number = (value: number): S.Node => literal({ type: "number", value }, span);
      const written = tokens.text(last).slice(1);
      const chance: S.Node = Number.isNaN(Number(written))
        ? { kind: "name", name: written, span: { ...tokens.span(last), start: tokens.span(last).start + 1 } }
        : number(Number(written || 0.5));
      return (step) => helper("dropped", [step, chance, number(seedOf(tokens, context, last))], span);
    }
    if (!sign) return (step) => helper("rhythm", [step, ...amounts()], span);
    const pattern = modifier.pattern();
    const name = modifier.NAME();
    // After what may be a note, a word may name a chord.
    const isChord =
      tokens.text(sign) === ":" && /^([A-Ga-g][#b]?\d$|[[<{(])/.test(textOf(tokens.spanOf(context.atom())));
    const value: S.Node = pattern
      ? buildPattern(builder, pattern)
      : name
        ? { ...builder.statements.name(name), ...(isChord && { step: "whole" }) }
        : (amounts()[0] ?? buildLiteral(tokens, last));
    return (step) => helper(isChord ? "chordStep" : (MODIFIERS[tokens.text(sign)] ?? ""), [step, value], span);
  };
  // `@` and `!` concern the whole step, wherever they are written.
  const isOuter = (modifier: P.ModifierContext): number => Number(modifier.AT() !== null || modifier.BANG() !== null);
  const modifiers = context.modifier().sort((a, b) => isOuter(a) - isOuter(b));
  return chained(buildAtom(builder, context.atom()), modifiers.map(link), span);
}

function buildAtom(builder: ExpressionBuilder, context: P.AtomContext): S.Node {
  const { tokens, statements } = builder;
  const pattern = context.pattern();
  const expression = context.expression();
  const named = context.NAME() ?? context.THIS();
  const span = tokens.spanOf(context);
  if (pattern) return buildPattern(builder, pattern);
  if (expression) return builder.build(expression);
  if (context.rest()) return helper("rest", [], span);
  if (!named) {
    const written = buildLiteral(tokens, context.stop as Token);
    return context.MINUS() ? negated(written, span) : written;
  }
  const members = context.stepMember().map((member): Link => {
    const given = member.argumentList();
    return (receiver) => ({
      ...statements.name(member.NAME()),
      kind: "member",
      receiver,
      args: given ? builder.arguments(given) : undefined,
    });
  });
  return chained({ ...statements.name(named), step: members.length > 0 ? "receiver" : "whole" }, members, span);
}
