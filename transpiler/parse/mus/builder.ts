/** From ANTLR's parse tree of a `.mus` file to the syntax tree. */
import type { ParserRuleContext, TerminalNode, Token } from "antlr4ng";
import * as P from "../../../grammar/generated/MusParser.js";
import type { TypePattern } from "../../../runtime/core/signatures/type-pattern.js";
import { MODULES } from "../../../stdlib/catalogue.js";
import { reject } from "../../diagnostics.js";
import type { Edition } from "../../dialects.js";
import * as problems from "../../messages/index.js";
import { type Span, spanning, textOf } from "../../source.js";
import {
  binaryLink,
  chained,
  checkedArguments,
  integerLiteral,
  type Link,
  literal,
  negated,
  NestingGuard,
  stringLiteral,
} from "../shared/building.js";
import type { Tokens } from "../shared/tokens.js";
import type * as S from "../syntax.js";
import { buildParameters, buildPattern } from "./signatures.js";
import { buildStaff } from "./staff.js";

/** `@c & @e` is one literal, so that the output spells it as the musician did. */
function asChordLiteral(node: S.Node): S.Node {
  if (node.kind !== "operation" || node.sign !== "&") return node;
  const texts = node.operands.flatMap((part) =>
    part.kind === "literal" && part.constant.type === "note" ? part.constant.value : [],
  );
  return texts.length === 2 ? literal({ type: "note", value: texts.join("&") }, node.span) : node;
}

export class MusBuilder {
  private readonly nesting = new NestingGuard();

  /** The modules of the library that the file imports. */
  readonly modules: string[] = [];
  /** The first place where it uses each edition's own syntax. */
  readonly editionClues = new Map<Edition, Span>();

  constructor(readonly tokens: Tokens) {}

  noteEdition(edition: Edition, context: ParserRuleContext): void {
    if (!this.editionClues.has(edition)) this.editionClues.set(edition, this.tokens.spanOf(context));
  }

  name(terminal: TerminalNode | null): S.Name {
    const span = this.tokens.spanOf(terminal as TerminalNode);
    return { kind: "name", name: textOf(span), span };
  }

  pattern(context: P.PatternContext | null): TypePattern {
    return buildPattern(this.tokens, this.nesting, context);
  }

  topLevel(context: P.StatementContext): S.Node[] {
    const isPrivate = context.PRIVATE() !== null;
    const part = context.children[Number(isPrivate)];
    const span = this.tokens.spanOf(context);
    if (part instanceof P.ImportLineContext) return this.importLine(part);
    if (part instanceof P.DefinitionContext) return [this.definition(part, span, isPrivate, [])];
    if (part instanceof P.ExtensionContext) return this.extension(part, isPrivate);
    const node = this.statement(context);
    if (!isPrivate) return [node];
    return node.kind === "assignment" || node.kind === "constant"
      ? [{ ...node, isPrivate }]
      : reject(span, problems.unexpected("`private`"));
  }

  private importLine(context: P.ImportLineContext): S.Node[] {
    const path = context.STRING();
    const span = this.tokens.spanOf(context);
    if (path) return [{ kind: "import", path: this.name(path).name.slice(1, -1), span }];
    const name = context
      .word()
      .map((word) => word.getText())
      .join(".");
    if (!Object.hasOwn(MODULES, name)) reject(span, problems.unknownModule(name, Object.keys(MODULES)));
    this.modules.push(name);
    return [];
  }

  private extension(context: P.ExtensionContext, isPrivate: boolean): S.Node[] {
    const named = context.NAME();
    this.noteEdition(named ? 2019 : 2020, context.pattern());
    const name: S.Name = named
      ? this.name(named)
      : { kind: "name", name: "this", span: this.tokens.spanOf(context.pattern()) };
    const receiver = { name, pattern: this.pattern(context.pattern()), isRest: false };
    return context.definition().map((method) => {
      const lead = this.tokens.spanOf(context.WITH() ? (context.parent as P.StatementContext) : method);
      const [comment] = this.tokens.commentsBefore(method.start);
      return { ...this.definition(method, lead, isPrivate, [receiver]), comment: comment?.text };
    });
  }

  /** `lead` is where the definition starts, with the words before `function`. */
  private definition(
    context: P.DefinitionContext,
    lead: Span,
    isPrivate: boolean,
    receiver: S.Parameter[],
  ): S.Definition {
    const { name, span } = this.name(context.NAME());
    const literal = { ...this.function(context.function(), receiver), doc: lead.file.commentAbove(lead.start, "##") };
    return { kind: "definition", name, function: literal, isMethod: receiver.length > 0, isPrivate, span };
  }

  private function(context: P.FunctionContext, receiver: S.Parameter[]): S.FunctionLiteral {
    const parameters = buildParameters(this, context.parameter(), receiver);
    const result = context.pattern();
    const oneLine = context.expression();
    const value = oneLine && this.expression(oneLine);
    const body: S.Node[] = value ? [{ kind: "return", value, span: value.span }] : this.statements(context.block());
    return {
      kind: "function",
      parameters,
      result: result ? this.pattern(result) : undefined,
      body,
      span: this.tokens.spanOf(context),
    };
  }

  private statements(context: P.BlockContext | null): S.Node[] {
    if (!context) return [];
    const statements = (): S.Node[] => [
      ...context.statement().flatMap((statement) => this.tokens.commented(statement, () => [this.inner(statement)])),
      ...this.tokens.commentsBefore(context.stop),
    ];
    return this.nesting.within(() => this.tokens.spanOf(context), statements);
  }

  private inner(context: P.StatementContext): S.Node {
    const first = this.tokens.span(context.start as Token);
    const isMisplaced = context.PRIVATE() ?? context.importLine() ?? context.definition() ?? context.extension();
    return isMisplaced ? reject(first, problems.onlyAtTopLevel(textOf(first))) : this.statement(context);
  }

  private statement(context: P.StatementContext): S.Node {
    const part = context.children[Number(context.PRIVATE() !== null)];
    if (part instanceof P.ExpressionContext) return this.expression(part);
    if (part instanceof P.ConditionalContext) return this.conditional(part);
    if (part instanceof P.BlockContext)
      return { kind: "block", statements: this.statements(part), span: this.tokens.spanOf(part) };
    if (part instanceof P.ConstantContext) {
      return {
        ...this.name(part.NAME()),
        kind: "constant",
        value: this.expression(part.expression()),
        isPrivate: false,
      };
    }
    const operand = context.expression();
    const value = operand ? this.expression(operand) : undefined;
    const keyword = this.tokens.span(context.start as Token);
    const span = operand ? spanning(keyword, this.tokens.spanOf(operand)) : keyword;
    return value && context.THROW() ? { kind: "throw", value, span } : { kind: "return", value, span };
  }

  private conditional(first: P.ConditionalContext): S.Conditional {
    const branches: [S.Node, S.Node][] = [];
    const body = (statement: P.StatementContext): S.Node =>
      statement.block()
        ? this.inner(statement)
        : this.nesting.within(
            () => this.tokens.spanOf(statement),
            () => this.inner(statement),
          );
    let rest: P.StatementContext | undefined;
    for (let link: P.ConditionalContext | null | undefined = first; link; link = rest?.conditional()) {
      const [taken, other]: P.StatementContext[] = link.statement();
      branches.push([this.expression(link.expression()), body(taken as P.StatementContext)]);
      rest = other;
    }
    return { kind: "if", branches, otherwise: rest && body(rest), span: this.tokens.spanOf(first) };
  }

  expression(context: P.ExpressionContext): S.Node {
    return this.nesting.within(
      () => this.tokens.spanOf(context),
      (): S.Node => {
        const subject = this.operation(context.children[0] as P.OperationContext);
        if (context.children.length === 1) return subject;
        const filter = context.operation(1);
        return {
          kind: "loop",
          subject,
          names:
            context
              .loopNames()
              ?.NAME()
              .map((name) => this.name(name)) ?? [],
          body: this.inner(context.statement() as P.StatementContext),
          filter: filter ? this.operation(filter) : undefined,
          span: this.tokens.spanOf(context),
        };
      },
    );
  }

  /** Walks down the left side in a loop: it may be tens of thousands of operators long. */
  private operation(whole: P.OperationContext): S.Node {
    const links: Link[][] = [];
    let context = whole;
    for (
      ;
      context instanceof P.BinaryContext || context instanceof P.MemberContext;
      context = context.children[0] as P.OperationContext
    ) {
      const right = context.children[2] as P.OperationContext;
      links.push(
        context instanceof P.BinaryContext
          ? [binaryLink(this.tokens, context, () => this.operation(right)), asChordLiteral]
          : this.member(context),
      );
    }
    const first =
      context instanceof P.NegationContext ? this.negation(context) : this.signed(context as P.SignedContext);
    return links.length === 0 ? first : chained(first, links.reverse().flat(), this.tokens.spanOf(whole));
  }

  private member(context: P.MemberContext): Link[] {
    const { name, span } = this.name(context.NAME());
    const given = context.arguments();
    const link: Link = (receiver) => ({
      kind: "member",
      receiver,
      name,
      args: given ? this.arguments(given) : undefined,
      span: given ? spanning(span, this.tokens.spanOf(given)) : span,
    });
    return [link, ...this.furtherCalls(context.furtherCall())];
  }

  private furtherCalls(contexts: P.FurtherCallContext[]): Link[] {
    return contexts.map((context) => (callee) => ({
      kind: "invocation",
      callee,
      args: this.arguments(context),
      span: spanning(callee.span, this.tokens.spanOf(context)),
    }));
  }

  private arguments(context: P.ArgumentsContext | P.FurtherCallContext): S.Argument[] {
    const args = context.argument().map((argument): S.Argument => {
      const name = argument.NAME()?.getText();
      return { value: this.expression(argument.expression()), name, isSpread: argument.ELLIPSIS() !== null };
    });
    return checkedArguments(args);
  }

  private negation(context: P.NegationContext): S.Node {
    const span = this.tokens.spanOf(context);
    return {
      kind: "not",
      operand: this.nesting.within(
        () => span,
        () => this.operation(context.operation()),
      ),
      span,
    };
  }

  private signed(context: P.SignedContext): S.Node {
    const operand = this.atom(context.children.at(-1) as P.AtomContext);
    return context._sign ? negated(operand, this.tokens.spanOf(context)) : operand;
  }

  private atom(context: P.AtomContext): S.Node {
    const span = this.tokens.spanOf(context);
    if (context instanceof P.LiteralAtomContext) return this.literal(context.start as Token);
    if (context instanceof P.NameContext) return this.name(context.NAME());
    if (context instanceof P.ListContext)
      return { kind: "list", items: context.expression().map((item) => this.expression(item)), span };
    if (context instanceof P.GroupContext)
      return chained(this.expression(context.expression()), this.furtherCalls(context.furtherCall()), span);
    if (context instanceof P.AnonymousContext) return this.function(context.function(), []);
    if (context instanceof P.AssignmentContext) {
      return {
        kind: "assignment",
        target: this.name(context.NAME()),
        value: this.expression(context.expression()),
        span,
      };
    }
    if (context instanceof P.CallContext) {
      const callSpan = spanning(span, this.tokens.spanOf(context.arguments()));
      const call: S.Call = {
        kind: "call",
        name: this.name(context.NAME()).name,
        args: this.arguments(context.arguments()),
        span: callSpan,
      };
      return chained(call, this.furtherCalls(context.furtherCall()), span);
    }
    if (context instanceof P.MapContext) {
      const entries = context
        .entry()
        .map((entry) => [this.literal(entry.start as Token), this.expression(entry.expression())] as const);
      return { kind: "map", entries, span };
    }
    this.noteEdition(2020, context);
    return buildStaff(this, context as P.StaffContext, span);
  }

  /** A bare name, which only a map's key can be here, is a string. */
  private literal(token: Token): S.Literal {
    const text = this.tokens.text(token);
    const span = this.tokens.span(token);
    // prettier-ignore
    switch (token.type) {
      case P.MusParser.INTEGER: return integerLiteral(text, span);
      case P.MusParser.FLOAT: return literal({ type: "float", value: Number(text) }, span);
      case P.MusParser.NOTE: return literal({ type: "note", value: text }, span);
      case P.MusParser.BOOL: return literal({ type: "bool", value: text === "true" }, span);
      case P.MusParser.TYPE: return literal({ type: "type", value: text }, span);
      default: return stringLiteral(token.type === P.MusParser.STRING ? text.slice(1, -1) : text, span);
    }
  }
}
