/** Turns the syntax of one function, or of the top level, into the resolved tree. */
import type { Problem } from "../../../runtime/core/diagnostics/diagnostic.js";
import { addTo, getOrInsert } from "../../../runtime/core/maps.js";
import type { TypePattern } from "../../../runtime/core/signatures/type-pattern.js";
import { leadingLiteral } from "../../../runtime/core/spelling.js";
import type { Dialect } from "../../dialects.js";
import { withHabit } from "../../habits.js";
import * as problems from "../../messages/index.js";
import type { Operator, OperatorSign } from "../../operators/operator.js";
import type { LoadedScript } from "../../parse/loading.js";
import type * as S from "../../parse/syntax.js";
import { type Span, textOf } from "../../source.js";
import { make } from "../effects.js";
import { foreignOverloads, libraryOverloads } from "../library.js";
import type * as R from "../tree.js";
import { Variable } from "../variables.js";
import { resolveBlock, resolveConditional, resolveJump, resolveLoop, resolveReturn } from "./control.js";
import type { Frame, GlobalNames } from "./frame.js";
import type { Linker } from "./linker.js";

/** The syntax whose meaning depends on what a name stands for. */
// prettier-ignore
export type NameNode =
  | S.Name | S.Assignment | S.Call | S.Member | S.FunctionLiteral | S.Definition | S.ConstantBinding | S.Import
  | S.Declaration | S.Update | S.Index | S.Reference | S.Class | S.Instance | S.Dsp;

/** The names that one file sees. Each language has its own rule for them. */
export interface Namespace extends GlobalNames {
  readonly script: LoadedScript;
  resolve(resolver: Resolver, node: NameNode): R.Node;
  /** The program's methods that the library calls. */
  readonly hooks: readonly R.UserFunction[];
  /** What runs after the entry's last statement. By then all the rest is resolved. */
  epilogue?(resolver: Resolver): R.Node[];
  exports(resolver: Resolver): R.Export[];
  /** What the program can call, for a program that asks. */
  callableNames(role: "function" | "method"): string[];
}

/** Evaluates a node now, and gives one that reads its value. */
export type Hold = (name: string, value: R.Node) => R.Node;

export class Resolver {
  readonly dialect: Dialect;
  private readonly held = new Map<string, Variable[]>();

  constructor(
    readonly linker: Linker,
    readonly namespace: Namespace,
    readonly frame: Frame,
  ) {
    this.dialect = namespace.script.dialect;
  }

  /** A node whose value, if it has one, need not be used. */
  node(node: S.Node): R.Node {
    const { span } = node;
    switch (node.kind) {
      case "literal":
        return node.constant.type === "note"
          ? make({ kind: "note", text: node.constant.value, library: this.dialect.libraries[0], span })
          : make({ kind: "literal", constant: node.constant, span });
      case "list":
        return make({ kind: "list", items: node.items.map((item) => this.value(item)), bars: node.bars, span });
      case "comment":
        return make({ kind: "comment", text: node.text, span });
      case "map":
        return this.map(node);
      case "operation":
        return this.operation(node);
      case "not":
        return make({ kind: "not", operand: this.condition(node.operand), span });
      case "logical":
        return make({
          kind: "logical",
          sign: node.sign,
          span,
          left: this.condition(node.left),
          right: this.frame.flow.branch(() => this.condition(node.right))[0],
        });
      case "invocation":
        return this.invocation(this.value(node.callee), shortText(node.callee.span), this.arguments(node.args), span);
      case "helper":
        return this.helper(
          node.name,
          node.args.map((argument) => this.value(argument)),
          span,
        );
      case "mistake":
        return this.failure(
          node.problem,
          span,
          node.before.map((part) => this.node(part)),
        );
      case "sequence":
        return this.sequence(node);
      case "held":
        return this.frame.readSet(this.held.get(node.name)?.at(-1) as Variable, span);
      case "jump":
        return resolveJump(this, node);
      case "block":
        return resolveBlock(this, node);
      case "if":
        return resolveConditional(this, node, node.hasValue ?? false);
      case "loop":
        return resolveLoop(this, node);
      case "return":
        return resolveReturn(this, node);
      case "throw":
        return this.throw(node);
      default:
        return this.namespace.resolve(this, node);
    }
  }

  /** A node that must give a value. */
  value(node: S.Node): R.Node {
    return this.required(this.node(node));
  }

  required(value: R.Node): R.Node {
    const mayLackOne = ["call", "invocation", "block", "if", "absent"].includes(value.kind);
    return mayLackOne ? make({ kind: "required", value, span: value.span }) : value;
  }

  condition(node: S.Node): R.Node {
    return this.operate("test", [this.value(node)], node.span);
  }

  arguments(args: readonly S.Argument[]): R.Argument[] {
    return args.map((argument) => ({ ...argument, value: this.value(argument.value) }));
  }

  call(overloads: R.Overloads, args: readonly R.Argument[], span: Span, shadow?: R.Read): R.Call {
    this.linker.mention(overloads, this.frame, span);
    this.frame.loops ||= overloads.some(({ signature }) => signature === this.frame.context?.definition.signature);
    const last = overloads.at(-1);
    const problem = this.dialect.otherEdition;
    const hasRival = problem && last?.origin === "library";
    const mayRunHooks = (overload: R.Overload): boolean =>
      overload.origin === "library" && overload.entry.calls === "hooks";
    return make({
      kind: "call",
      foreign: hasRival ? { overloads: foreignOverloads(this.dialect, last), problem } : undefined,
      runsHooks: this.mayHaveHooks && overloads.some(mayRunHooks),
      overloads,
      args,
      shadow,
      isInLoop: this.frame.loopDepth > 0,
      vocabulary: this.dialect.vocabulary,
      span,
    });
  }

  invocation(callee: R.Node, name: string, args: readonly R.Argument[], span: Span): R.Invocation {
    return make({ kind: "invocation", callee, name, args, vocabulary: this.dialect.vocabulary, span });
  }

  functionValue(overloads: R.Overloads, span: Span): R.FunctionValue {
    this.linker.mention(overloads, this.frame, span);
    return make({ kind: "function", overloads, span });
  }

  helperOverloads(name: string): R.Overloads {
    return libraryOverloads(this.dialect, "helper", name) as unknown as R.Overloads;
  }

  /** For syntax that unfolds into several steps. `build` lists them with `hold` and `perform`, and gives the last. */
  holding(span: Span, build: (hold: Hold, perform: (step: R.Node) => void) => R.Node): R.Node {
    const statements: R.Node[] = [];
    const hold: Hold = (name, value) => {
      const variable = new Variable(name, this.frame.innermost, "synthetic");
      statements.push(this.assign([variable], value, value.span));
      return this.frame.readSet(variable, value.span);
    };
    const result = build(hold, (step) => statements.push(step));
    return statements.length === 0 ? result : make({ kind: "block", statements, result, span });
  }

  helper(name: string, args: readonly R.Node[], span: Span): R.Call {
    const given = args.map((value) => ({ value }));
    return this.call(this.helperOverloads(name), given, span);
  }

  check(value: R.Node, pattern: TypePattern, subject: string, span: Span): R.Check {
    return make({
      kind: "check",
      value: this.required(value),
      pattern,
      subject,
      vocabulary: this.dialect.vocabulary,
      span,
    });
  }

  /** A mistake that stops the program once `before` has been evaluated. */
  failure(problem: Problem, span: Span, before: readonly R.Node[] = []): R.Node {
    const result = make({ kind: "failure", problem: withHabit(problem, span), span });
    return before.length === 0 ? result : make({ kind: "block", statements: before, result, span });
  }

  assign(targets: R.Targets, value: R.Node, span: Span, isEarly = false): R.Assignment {
    this.frame.write(targets, span, isEarly);
    return make({ kind: "assignment", targets, value, span });
  }

  operate(sign: OperatorSign, operands: R.Node[], span: Span): R.Operation {
    const { operators, vocabulary } = this.dialect;
    const operator = operators[sign] as Operator;
    this.frame.computes ||= operator.computes === true;
    return make({ kind: "operation", operator, operands, runsHooks: this.runsHooks(sign), vocabulary, span });
  }

  runsHooks(sign: OperatorSign): boolean {
    return this.mayHaveHooks && this.dialect.operators[sign]?.calls === "hooks";
  }

  /** A literal that the compiler makes up. */
  constant(constant: S.Constant, span: Span): R.Literal {
    return make({ kind: "literal", constant, span });
  }

  text(value: string, span: Span): R.Literal {
    return this.constant({ type: "string", value }, span);
  }

  nul(span: Span): R.Literal {
    return this.constant({ type: "nul", value: "NUL" }, span);
  }

  private get mayHaveHooks(): boolean {
    return this.namespace.hooks.length > 0 || this.linker.session !== undefined;
  }

  private operation({ sign, operands, span }: S.Operation): R.Node {
    const values = operands.map((operand) => this.value(operand));
    return sign === "!="
      ? make({ kind: "not", operand: this.operate("==", values, span), span })
      : this.operate(sign, values, span);
  }

  private map({ entries, span }: S.MapLiteral): R.Node {
    const resolved = entries.map(([key, value]) => [this.value(key), this.value(value)] as const);
    const twice = this.dialect.refusesDuplicateKeys ? firstRepeated(entries.map(([key]) => keyIdentity(key))) : -1;
    const key = entries[twice]?.[0];
    if (!key) return make({ kind: "map", entries: resolved, span });
    return this.failure(
      problems.duplicateKey(textOf(key.span)),
      key.span,
      resolved.slice(0, twice).map(([, value]) => value),
    );
  }

  private sequence({ steps, result, span }: S.Sequence): R.Node {
    const opened = new Map<string, Variable>();
    const statements = steps.map(([{ name }, step]) => {
      const value = this.value(step);
      const isFirst = !opened.has(name);
      const variable = getOrInsert(opened, name, () => new Variable(name, this.frame.innermost, "synthetic"));
      if (isFirst) addTo(this.held, name, variable);
      return this.assign([variable], value, step.span);
    });
    const block = make({ kind: "block", statements, result: this.node(result), span });
    for (const name of opened.keys()) this.held.get(name)?.pop();
    return block;
  }

  private throw({ value, span }: S.Throw): R.Node {
    const node = make({ kind: "throw", value: this.value(value), vocabulary: this.dialect.vocabulary, span });
    this.frame.flow.stop();
    return node;
  }
}

function shortText(span: Span): string {
  const text = textOf(span).replace(/\s+/g, " ");
  return text.length > 30 ? `${text.slice(0, 30)}…` : text;
}

function firstRepeated(texts: readonly string[]): number {
  const seen = new Set<string>();
  for (const [index, text] of texts.entries()) {
    if (seen.has(text)) return index;
    seen.add(text);
  }
  return -1;
}

function keyIdentity(key: S.Node): string {
  if (key.kind !== "literal") return `${key.span.start}`;
  const { type, value } = key.constant;
  const note = type === "note" ? leadingLiteral(value) : undefined;
  return note ? `note ${note.number} ${note.length.toString()} ${note.dot}` : `${type} ${value}`;
}
