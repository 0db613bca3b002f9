/** The expressions of `.non`. */
import type { Token } from "antlr4ng";
import * as P from "../../../grammar/generated/NonParser.js";
import { reject } from "../../diagnostics.js";
import { pairOutsideDsp } from "../../messages/index.js";
import { type Span, spanning, textOf } from "../../source.js";
import {
  binaryLink,
  chained,
  checkedArguments,
  type Link,
  literal,
  negated,
  stringLiteral,
} from "../shared/building.js";
import type { Tokens } from "../shared/tokens.js";
import type * as S from "../syntax.js";
import { buildLiteral, helper, nul, unescaped } from "./literals.js";
import { buildPattern } from "./notation.js";
import type { StatementBuilder } from "./statements.js";

export class ExpressionBuilder {
  constructor(readonly statements: StatementBuilder) {}

  get tokens(): Tokens {
    return this.statements.tokens;
  }

  build(context: P.ExpressionContext): S.Node {
    return this.statements.nesting.within(
      () => this.tokens.spanOf(context),
      () => this.chain(context),
    );
  }

  arguments(context: P.ArgumentListContext): S.Argument[] {
    const args = context.argument().map((argument): S.Argument => {
      const value = argument.expression();
      if (value)
        return { value: this.build(value), name: argument.NAME()?.getText(), isSpread: argument.ELLIPSIS() !== null };
      const target = this.statements.name(argument.NAME());
      return { value: { kind: "reference", target, span: this.tokens.spanOf(argument) }, byReference: true };
    });
    return checkedArguments(args);
  }

  conditional(context: P.ConditionalContext, hasValue: boolean): S.Conditional {
    const span = this.tokens.spanOf(context);
    const conditions = context.expression();
    const built = context.block().map((block, index) => {
      const condition = conditions[index];
      return [condition && this.build(condition), this.statements.block(block, hasValue)] as const;
    });
    const branches = built.flatMap(([condition, block]) => (condition ? [[condition, block] as const] : []));
    return {
      kind: "if",
      branches,
      otherwise: built[branches.length]?.[1] ?? (hasValue ? nul(span) : undefined),
      hasValue,
      span,
    };
  }

  /** A chain of `if`s on a subject that is evaluated once. */
  match(context: P.ArmsContext, hasValue: boolean): S.Node {
    const span = this.tokens.spanOf(context);
    const subject: S.Held = { kind: "held", name: "subject", span: this.tokens.spanOf(context.expression()) };
    const branches = context.arm().map((arm) => this.arm(arm, subject, hasValue));
    const last = branches.at(-1)?.[0].kind === "literal" ? branches.pop()?.[1] : undefined;
    const result: S.Conditional = {
      kind: "if",
      branches,
      otherwise: last ?? (hasValue ? nul(span) : undefined),
      hasValue,
      span,
    };
    return { kind: "sequence", steps: [[subject, this.build(context.expression())]], result, span };
  }

  private arm(context: P.ArmContext, subject: S.Held, hasValue: boolean): readonly [S.Node, S.Node] {
    const span = this.tokens.spanOf(context);
    const names = context.choice().flatMap((choice) => (choice.binder()?.NAME() ? this.statements.name(choice) : []));
    const bindings = names.map(({ name, span: at }): S.Node => ({
      kind: "let",
      name,
      value: subject,
      isPrivate: false,
      span: at,
    }));
    const bound = (result: S.Node): S.Node =>
      names.length > 0 ? { kind: "block", statements: bindings, result, span } : result;
    const tests = context.choice().map((choice): S.Node | undefined => {
      const written = choice.literal();
      const at = this.tokens.spanOf(choice);
      const value = written && buildLiteral(this.tokens, written.start as Token);
      return value
        ? { kind: "operation", sign: "==", operands: [subject, choice.MINUS() ? negated(value, at) : value], span: at }
        : undefined;
    });
    const [first, ...others] = tests.includes(undefined) ? [] : (tests as S.Node[]);
    const equals =
      first &&
      chained(
        first,
        others.map((right): Link => (left) => ({ kind: "logical", sign: "||", left, right, span })),
        span,
      );
    const guard =
      context._guard &&
      bound({ kind: "not", operand: { kind: "not", operand: this.build(context._guard), span }, span });
    const test: S.Node =
      equals && guard
        ? { kind: "logical", sign: "&&", left: equals, right: guard, span }
        : (equals ?? guard ?? literal({ type: "bool", value: true }, span));
    const block = context.block();
    return [
      test,
      bound(block ? this.statements.block(block, hasValue) : this.build(context._result as P.ExpressionContext)),
    ];
  }

  /** Walks down the left side in a loop: it may be tens of thousands of operators long. */
  private chain(whole: P.ExpressionContext): S.Node {
    const links: Link[] = [];
    let context = whole;
    for (
      ;
      context instanceof P.BinaryContext || context instanceof P.PostfixContext;
      context = context.children[0] as P.ExpressionContext
    ) {
      const right = context.children[2] as P.ExpressionContext;
      links.push(
        context instanceof P.BinaryContext
          ? binaryLink(this.tokens, context, () => this.chain(right))
          : this.postfix(context),
      );
    }
    const first =
      context instanceof P.UnaryContext ? this.unary(context) : this.primary((context as P.OperandContext).primary());
    return links.length === 0 ? first : chained(first, links.reverse(), this.tokens.spanOf(whole));
  }

  private unary(context: P.UnaryContext): S.Node {
    const operand = this.build(context.expression());
    const span = this.tokens.spanOf(context);
    return context.BANG() ? { kind: "not", operand, span } : negated(operand, span);
  }

  private postfix(context: P.PostfixContext): Link {
    return (left) => {
      const named = context.NAME();
      const given = context.arguments();
      const span = this.tokens.spanOf(context);
      const args = given ? this.arguments(given.argumentList()) : undefined;
      if (named)
        return {
          kind: "member",
          receiver: left,
          name: named.getText(),
          args,
          span: spanning(this.tokens.spanOf(named), span),
        };
      if (!args)
        return { kind: "index", target: left, index: this.build(context.expression(1) as P.ExpressionContext), span };
      return left.kind === "name"
        ? { kind: "call", name: left.name, args, span }
        : { kind: "invocation", callee: left, args, span };
    };
  }

  private primary(context: P.PrimaryContext): S.Node {
    const span = this.tokens.spanOf(context);
    if (context instanceof P.SingleContext) {
      if (context.literal()) return buildLiteral(this.tokens, context.start as Token);
      return context.rest() ? helper("rest", [], span) : this.statements.name(context);
    }
    if (context instanceof P.GroupContext) {
      const items = context.expression().map((item) => this.build(item));
      if (items.length > 1 && !this.statements.isInDsp) reject(span, pairOutsideDsp());
      return items.length > 1 ? helper("pair", items, span) : (items[0] as S.Node);
    }
    if (context instanceof P.ArrayContext)
      return { kind: "list", items: context.expression().map((item) => this.build(item)), span };
    if (context instanceof P.DictContext)
      return helper(
        "dict",
        context.entry().flatMap((entry) => this.entry(entry)),
        span,
      );
    if (context instanceof P.AnonymousContext) return this.statements.function(context.function());
    if (context instanceof P.IfValueContext) return this.conditional(context.conditional(), true);
    if (context instanceof P.MatchValueContext) return this.match(context.arms(), true);
    if (context instanceof P.NotationContext) return buildPattern(this, context.pattern());
    return this.format(context as P.FormatContext, span);
  }

  private entry(context: P.EntryContext): S.Node[] {
    const [key, value] = context.expression().map((side) => this.build(side)) as [S.Node, S.Node];
    const isBare = key.kind === "name" && key.span.start === this.tokens.spanOf(context).start;
    return [isBare ? stringLiteral(key.name, key.span) : key, value];
  }

  private format(context: P.FormatContext, span: Span): S.Node {
    const parts = context.children.flatMap((part, index): S.Node[] => {
      if (part instanceof P.ExpressionContext) return [this.build(part)];
      const written = textOf(this.tokens.spanOf(part as P.ExpressionContext)).slice(index === 0 ? 2 : 1, -1);
      return written === "" ? [] : [stringLiteral(unescaped(written.replace(/([{}])\1/g, "$1")), span)];
    });
    return helper("format", parts, span);
  }
}
