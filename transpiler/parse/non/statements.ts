/** From ANTLR's parse tree of a `.non` file to the syntax tree: statements, functions and classes. */
import type { ParserRuleContext, TerminalNode, Token } from "antlr4ng";
import * as P from "../../../grammar/generated/NonParser.js";
import { reject } from "../../diagnostics.js";
import * as problems from "../../messages/index.js";
import { type Span, spanning, textOf } from "../../source.js";
import { checkedParameters, literal, NestingGuard, stringLiteral } from "../shared/building.js";
import type { Tokens } from "../shared/tokens.js";
import type * as S from "../syntax.js";
import { buildDsp } from "./dsp.js";
import { ExpressionBuilder } from "./expressions.js";
import { helper, nul, unescaped } from "./literals.js";
import { moduleName } from "./tokens.js";

const COMMANDS: Readonly<Record<string, string>> = {
  PRINT: "printLine",
  PUT: "put",
  SEEK: "seek",
  PLAY: "play",
  PAUSE: "pause",
  STOP: "stop",
};

/** `owner.name << x` sets a parameter, or a control of a track, unless the owner has such a field. */
const CONTROL = /^(\p{Lu}|(volume|pan|velocity)$)/u;

export class StatementBuilder {
  /** Only a `dsp` block has pairs. */
  isInDsp = false;
  readonly nesting = new NestingGuard();
  private readonly expressions = new ExpressionBuilder(this);
  /** What `return` gives in a constructor, whatever follows it. A field's first value has no function to leave. */
  private constructed: S.Name | "field" | undefined;

  constructor(readonly tokens: Tokens) {}

  inSequence(context: P.StatementContext, isLast: boolean, hasValue: boolean): S.Node {
    if (context instanceof P.TerminatedContext && !context.SEMICOLON() && !isLast) this.lacksSemicolon(context);
    return this.statement(context, hasValue);
  }

  name(part: ParserRuleContext | TerminalNode | null): S.Name {
    const span = this.tokens.spanOf(part as TerminalNode);
    return { kind: "name", name: textOf(span), span };
  }

  /** With `hasValue` it gives that of its last statement, or NUL if that has none. */
  block(context: P.BlockContext, hasValue: boolean): S.Block {
    const span = this.tokens.spanOf(context);
    return this.nesting.within(
      () => span,
      () => {
        const all = context.statement();
        const last = hasValue && givesValue(all.at(-1)) ? all.at(-1) : undefined;
        const statements = this.statements(all, last);
        const result = last ? statements.pop() : hasValue ? nul({ ...span, start: span.end - 1 }) : undefined;
        statements.push(...this.tokens.commentsBefore(context.stop));
        return { kind: "block", statements, result, span };
      },
    );
  }

  function(context: P.FunctionContext, isConstructor = false): S.FunctionLiteral {
    const span = this.tokens.spanOf(context);
    const outer = this.constructed;
    this.constructed = undefined;
    const written = context.parameter().map((parameter) => this.parameter(parameter));
    const self: S.Name | undefined = isConstructor ? { kind: "name", name: "this", span } : undefined;
    this.constructed = self;
    const { statements, result = self ?? nul(span) } = this.block(context.block(), !isConstructor);
    this.constructed = outer;
    const parameters = written.map((parameter) =>
      parameter.isRest ? { ...parameter, defaultValue: undefined } : parameter,
    );
    const isSynthetic = !isConstructor && !givesValue(context.block().statement().at(-1));
    const body = [
      ...written.flatMap(defaultOfRest),
      ...statements,
      { kind: "return", value: result, isSynthetic, span: result.span } as const,
    ];
    return {
      kind: "function",
      parameters: checkedParameters(parameters),
      annotation: this.annotation(context.annotation()),
      body,
      span,
    };
  }

  private parameter(context: P.ParameterContext): S.Parameter {
    const given = context.expression();
    const byReference = context.AMPERSAND() !== null;
    const value = given ? this.expressions.build(given) : undefined;
    return {
      name: this.name(context.binder()),
      annotation: this.annotation(context.annotation()),
      defaultValue: value && byReference ? helper("ownVariable", [value], value.span) : value,
      isRest: context.ELLIPSIS() !== null,
      byReference,
    };
  }

  private annotation(context: P.AnnotationContext | null): S.Name | undefined {
    if (!context) return undefined;
    const written = this.name(context);
    return context.ARROW() ? { ...written, name: "Function" } : context.NUL() ? { ...written, name: "Nul" } : written;
  }

  private statements(contexts: readonly P.StatementContext[], valued: P.StatementContext | undefined): S.Node[] {
    return contexts.flatMap((context, index) => {
      const first = this.tokens.span(context.start as Token);
      if (/^(use|private)$/.test(textOf(first)) || context instanceof P.DescribingContext)
        reject(first, problems.onlyAtTopLevel(textOf(first)));
      const isLast = index === contexts.length - 1;
      return this.tokens.commented(context, () => [this.inSequence(context, isLast, context === valued)]);
    });
  }

  private lacksSemicolon(context: P.TerminatedContext): never {
    const span = this.tokens.span(context.stop as Token);
    return reject(span, problems.missingSemicolon(context.start === context.stop ? textOf(span) : undefined));
  }

  private statement(context: P.StatementContext, hasValue: boolean): S.Node {
    if (context instanceof P.TerminatedContext) return this.simple(context.simple());
    if (context instanceof P.NestedContext) return this.block(context.block(), false);
    if (context instanceof P.BranchingContext) return this.expressions.conditional(context.conditional(), hasValue);
    if (context instanceof P.MatchingContext) return this.expressions.match(context.arms(), hasValue);
    if (context instanceof P.LoopingContext) return this.loop(context);
    if (context instanceof P.DescribingContext) return this.dsp(context);
    const declaring = context as P.DeclaringContext;
    const definition = declaring.definition();
    const isPrivate = declaring.PRIVATE() !== null;
    if (definition) return this.definition(definition, this.tokens.spanOf(context), isPrivate);
    return this.class(declaring.classDefinition() as P.ClassDefinitionContext, this.tokens.spanOf(context), isPrivate);
  }

  private dsp(context: P.DescribingContext): S.Declaration {
    this.isInDsp = true;
    const { name, value } = buildDsp(this.expressions, context);
    this.isInDsp = false;
    return {
      ...name,
      kind: "let",
      value,
      doc: docAbove(this.tokens.spanOf(context)),
      isPrivate: context.PRIVATE() !== null,
    };
  }

  private simple(context: P.SimpleContext): S.Node {
    const span = this.tokens.spanOf(context);
    const word = this.tokens.text(context.start as Token);
    if (context instanceof P.EvaluatingContext) return this.evaluating(context, span);
    if (context instanceof P.LettingContext) return this.variable(context.variable(), span, context.PRIVATE() !== null);
    if (context instanceof P.UsingContext) return this.use(context, span);
    if (context instanceof P.JumpingContext)
      return { kind: "jump", isBreak: word === "break", label: context.NAME()?.getText(), span };
    const operand = (context as P.ReturningContext | P.CommandingContext).expression();
    const args = operand ? [this.expressions.build(operand)] : [];
    if (word === "RECORD") return { kind: "mistake", problem: problems.unsupported(word), before: [], span };
    if (word !== "return") return helper(COMMANDS[word] ?? "", args, span);
    if (this.constructed === "field")
      return { kind: "mistake", problem: problems.returnOutsideFunction(), before: args, span };
    const value: S.Node = this.constructed
      ? { kind: "block", statements: args, result: this.constructed, span }
      : (args[0] ?? nul(span));
    return { kind: "return", value, span };
  }

  private evaluating(context: P.EvaluatingContext, span: Span): S.Node {
    const [left, value] = context.expression().map((side) => this.expressions.build(side)) as [S.Node, S.Node?];
    if (!value) return left;
    const operator = this.tokens.text(context._operator ?? undefined);
    if (operator === "<<") {
      const isControl = left.kind === "member" && !left.args && CONTROL.test(left.name);
      return isControl
        ? helper("sendControl", [left.receiver, stringLiteral(left.name, left.span), value], span)
        : helper("send", [left, value], span);
    }
    const isPlace =
      (left.kind === "name" && left.name !== "this") || left.kind === "index" || (left.kind === "member" && !left.args);
    if (!isPlace) reject(left.span, problems.notAPlace());
    return {
      kind: "update",
      place: left,
      sign: operator === "=" ? undefined : (operator[0] as S.Update["sign"]),
      value,
      span,
    };
  }

  private use(context: P.UsingContext, span: Span): S.Import {
    const path = unescaped(this.name(context.STRING()).name.slice(1, -1));
    const names = context.NAME().map((name) => this.name(name));
    return {
      kind: "import",
      path,
      span,
      ...(context.LBRACE() ? { members: names } : { alias: names[0]?.name ?? moduleName(path) }),
    };
  }

  /** `lead` is where the statement starts, with its `private`. */
  private variable(context: P.VariableContext, lead: Span, isPrivate: boolean): S.Declaration {
    const [{ name, span }, second] = context.binder().map((binder) => this.name(binder)) as [S.Name, S.Name?];
    if (second && !this.isInDsp) reject(second.span, problems.pairOutsideDsp());
    const given = context.expression();
    const value = given ? this.expressions.build(given) : undefined;
    const doc = docAbove(lead);
    const annotation = this.annotation(context.annotation());
    return {
      kind: "let",
      name,
      ...(second && { second: second.name }),
      annotation,
      value: value?.kind === "function" ? { ...value, name, doc } : value,
      doc,
      isPrivate,
      span: spanning(span, lead),
    };
  }

  private definition(context: P.DefinitionContext, lead: Span, isPrivate: boolean, isMethod = false): S.Definition {
    const { name, span } = this.name(context.NAME());
    const code = { ...this.function(context.function(), isMethod && name === "new"), name, doc: docAbove(lead) };
    return { kind: "definition", name, function: code, isMethod, isPrivate, span };
  }

  private class(context: P.ClassDefinitionContext, lead: Span, isPrivate: boolean): S.Class {
    const outer = this.constructed;
    const fields: S.Declaration[] = [];
    const methods: S.Definition[] = [];
    for (const member of context.children) {
      if (!(member instanceof P.VariableContext || member instanceof P.DefinitionContext)) continue;
      const span = this.tokens.spanOf(member);
      const comment = this.tokens.commentsBefore(member.start)[0]?.text;
      this.constructed = "field";
      if (member instanceof P.VariableContext) fields.push({ ...this.variable(member, span, false), comment });
      else methods.push({ ...this.definition(member, span, false, true), comment });
    }
    this.constructed = outer;
    return { ...this.name(context.NAME()), kind: "class", fields, methods, doc: docAbove(lead), isPrivate };
  }

  private loop(context: P.LoopingContext): S.Loop {
    const span = this.tokens.spanOf(context);
    const given = context.expression();
    const binder = context.binder();
    const written = given ? this.expressions.build(given) : literal({ type: "bool", value: true }, span);
    return {
      kind: "loop",
      subject:
        context.DO() && !(written.kind === "literal" && written.constant.type === "integer")
          ? helper("times", [written], written.span)
          : written,
      names: binder ? [this.name(binder)] : [],
      label: context.NAME()?.getText(),
      filter: undefined,
      body: this.block(context.block(), false),
      span,
    };
  }
}

/** A rest parameter that has gathered nothing takes its default. */
function defaultOfRest({ name, defaultValue: value, isRest }: S.Parameter): S.Node[] {
  if (!isRest || !value) return [];
  const { span } = value;
  const isEmpty: S.Node = { kind: "operation", sign: "==", operands: [name, { kind: "list", items: [], span }], span };
  const update: S.Node = { kind: "update", place: name, sign: undefined, value, span };
  return [{ kind: "if", branches: [[isEmpty, update]], otherwise: undefined, span }];
}

const docAbove = ({ file, start }: Span): string | undefined => file.commentAbove(start, "///");

function givesValue(context: P.StatementContext | undefined): boolean {
  const simple = context instanceof P.TerminatedContext ? context.simple() : undefined;
  const isExpression = simple instanceof P.EvaluatingContext && !simple._operator;
  return isExpression || context instanceof P.BranchingContext || context instanceof P.MatchingContext;
}
