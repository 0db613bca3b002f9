/** The state of lowering: the block being filled, what is imported, and where things came from. */
import * as t from "@babel/types";
import { getOrInsert } from "../../../runtime/core/maps.js";
import type { LibraryName } from "../../../stdlib/catalogue.js";
import type { Facts } from "../../analyse/index.js";
import type * as R from "../../resolve/tree.js";
import type { Span } from "../../source.js";
import { Binding, Bindings, Block, Priority } from "./bindings.js";
import * as js from "../../javascript/js.js";
import { type Expression, looseComment } from "../../javascript/js.js";
import { Tracing } from "./tracing.js";

export interface Chooser {
  readonly binding: Binding;
  readonly givesBare: boolean;
}

/** The functions that the module has needed so far. One that nothing needs is left out. */
class FunctionTable {
  readonly bindings = new Map<R.UserFunction, Binding>();
  readonly declarations = new Map<R.UserFunction, t.Declaration>();
  /** What stands for each function's resumable form, in the two maps above. */
  readonly resumables = new Map<R.UserFunction, R.UserFunction>();
  /** From then on, functions are needed only by JavaScript callers. */
  isScriptDone = false;
  readonly classes = new Map<R.Class, { binding: Binding; declaration: t.ClassDeclaration }>();
  readonly choosers = new Map<string, Chooser>();
  readonly chooserDeclarations: t.FunctionDeclaration[] = [];
  readonly ids = new Map<R.Overload, number>();
  /** Where each definition stands, or each file begins, among the top-level statements. */
  readonly positions = new Map<t.Statement, R.UserFunction | string>();
}

export type ModuleName = LibraryName | "runtime";

/** An expression, and whether it is a float as a bare number rather than as a value. */
export interface Lowered {
  readonly code: Expression;
  readonly isBare?: boolean;
}

/** A place in the script that a piece of the output stands for. */
export interface Site {
  readonly span: Span;
  readonly within: string | undefined;
}

export type Marked = t.Identifier | t.NumericLiteral;

export interface LowerOptions {
  /** Whether calls carry their sites along, for code that a bundler will move. */
  readonly traced: boolean;
  readonly hasExports: boolean;
  readonly hasPlaces: boolean;
  specifier(module: ModuleName): string;
}

/** What changes from one function to the next. */
export interface FunctionState {
  readonly definition: R.UserFunction | undefined;
  /** Whether it is the function's generator form, which yields where it may have to wait. */
  readonly isResumable?: boolean;
  loops: number;
  labels: number;
  readonly loopLabels: Map<R.LoopExit, t.Identifier>;
}

export class Emitter {
  readonly bindings = new Bindings();
  readonly module = new Block();
  block = this.module;
  current: FunctionState = { definition: undefined, loops: 0, labels: 0, loopLabels: new Map() };
  readonly imports = new Map<ModuleName, Map<string, Binding>>();
  /** Constants that stand above the script's own code. */
  readonly prelude: t.Statement[] = [];
  readonly marks = new Map<Marked, Site>();
  /** The steps of all patterns. */
  readonly steps: Span[] = [];
  /** Items that begin a list which has each on a line of its own. */
  readonly rowStarts: t.Node[] = [];
  /** The blocks that hold a comment. */
  readonly commented = new Set<Block>();
  readonly tracing = new Tracing(this);
  readonly homes = new Map<R.Scope, Block>();
  readonly variables = new Map<R.Variable, Binding>();
  /** Parameters whose arguments come as values, and so stay values even if all of them are floats. */
  readonly markedParameters = new Set<R.Variable>();
  /** Work on functions, which waits until the code that first needs them is done. */
  readonly deferred: (() => void)[] = [];
  readonly functions = new FunctionTable();
  readonly places = this.declared("places", Priority.Helper, this.module);
  /** JavaScript's `this`, which needs no declaration and has its spelling from the start. */
  readonly self = Object.assign(new Binding("this", Priority.Variable, this.module, true), { name: "this" });
  private readonly hoisted = new Map<string, Binding>();

  constructor(
    readonly program: R.Program,
    readonly facts: Facts,
    readonly options: LowerOptions,
  ) {
    this.homes.set(program.globals, this.module);
  }

  get isRepeated(): boolean {
    return this.current.loops > 0 || this.current.definition !== undefined;
  }

  emit(statement: t.Statement): void {
    this.block.statements.push(statement);
  }

  /** Has these items or arguments printed each on a line of its own. */
  inRows(items: Expression[]): Expression[] {
    if (items[0] && items.length > 1) this.rowStarts.push(items[0]);
    return items;
  }

  comment(text: string): void {
    this.commented.add(this.block);
    this.emit(looseComment(text));
  }

  /** Evaluates the code for what it does. */
  discard(code: Expression): void {
    if (code.type !== "Identifier" && !js.isConstant(code)) this.emit(t.expressionStatement(code));
  }

  inBlock<Result>(block: Block, lower: () => Result): Result {
    const outer = this.block;
    this.block = block;
    const result = lower();
    this.block = outer;
    return result;
  }

  /** The statements that `lower` emits into a new inner block. */
  nested(lower: () => void): t.Statement[] {
    const block = new Block(this.block);
    this.inBlock(block, lower);
    return block.statements;
  }

  label(wanted: string): t.Identifier {
    return t.identifier(`${wanted}$${++this.current.labels}`);
  }

  labelOf(exit: R.LoopExit): t.Identifier {
    const { loopLabels } = this.current;
    return { ...getOrInsert(loopLabels, exit, () => this.label(exit.label ?? "loop")) };
  }

  /** A binding whose declaration the caller writes. */
  declared(wanted: string, priority: number, home = this.block): Binding {
    return this.bindings.add(new Binding(wanted, priority, home, true));
  }

  use(binding: Binding, span?: Span): t.Identifier {
    const identifier = this.bindings.use(binding, this.block);
    if (span) this.mark(identifier, span);
    return identifier;
  }

  mark(node: Marked, span: Span): Marked {
    this.marks.set(node, this.site(span));
    return node;
  }

  /** Emits a helper variable, and gives a way to refer to it. */
  temporary(wanted: string, value: Expression | undefined, kind: "const" | "let" = "const"): () => t.Identifier {
    const binding = this.declared(wanted, Priority.Helper);
    this.emit(js.declaration(kind, this.use(binding), value));
    return () => this.use(binding);
  }

  /** A constant at the top of the module, made once for each key. */
  hoist(key: string, wanted: string, value: () => Expression): Binding {
    const known = this.hoisted.get(key);
    if (known) return known;
    const binding = this.declared(wanted, Priority.Helper, this.module);
    this.hoisted.set(key, binding);
    this.inBlock(this.module, () => this.prelude.push(js.declaration("const", this.use(binding), value())));
    return binding;
  }

  imported(module: ModuleName, name: string): Binding {
    const names = getOrInsert(this.imports, module, () => new Map());
    return getOrInsert(names, name, () => this.declared(name, Priority.Import, this.module));
  }

  /** A call. One that can fail has the span that its error is to show. */
  call(callee: Binding | Expression, args: (Expression | t.SpreadElement)[], span?: Span): Expression {
    const code = callee instanceof Binding ? this.use(callee, span) : callee;
    return span && this.options.traced ? this.tracing.call(code, args, this.site(span)) : js.call(code, args);
  }

  runtime(name: string, args: (Expression | t.SpreadElement)[], span?: Span): Expression {
    return this.call(this.imported("runtime", name), args, span);
  }

  asValue({ code, isBare }: Lowered): Expression {
    const literal = code.type === "UnaryExpression" ? code.argument : code;
    const needsNoMark = literal.type === "NumericLiteral" && !Number.isInteger(literal.value);
    return isBare && !needsNoMark ? this.runtime("float", [code]) : code;
  }

  /** For code that is known to give a float. */
  asBare({ code, isBare }: Lowered): Expression {
    return isBare ? code : this.runtime("toNumber", [code]);
  }

  as(isBare: boolean, lowered: Lowered): Expression {
    return isBare ? this.asBare(lowered) : this.asValue(lowered);
  }

  private site(span: Span): Site {
    const { definition } = this.current;
    return { span, within: definition && (definition.signature.name || "a function") };
  }
}
