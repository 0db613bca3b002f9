/**
 * The variables of the function being resolved, or of the top level.
 *
 * The languages look names up as they run, but the compiler can still pick the variables: while
 * an inner scope is open nothing can add a name to an outer one, so a name means the first that
 * is set among a short, fixed list. Mostly the flow shows that list to have one entry.
 */
import type { Span } from "../../source.js";
import { make } from "../effects.js";
import type { Capture, LoopExit, Read, Targets, UserFunction } from "../tree.js";
import { type Origin, Scope, type Use, Variable } from "../variables.js";

/** Where a name may be, innermost first, and whether it is sure to be in one of them. */
export interface Lookup {
  readonly variables: readonly Variable[];
  readonly isCertain: boolean;
}

export const NOWHERE: Lookup = { variables: [], isCertain: false };

/** How a frame sees the globals. */
export interface GlobalNames {
  /** The key of a name in the global scope. It differs for one that is private to its file. */
  globalKey(name: string): string;
  global(name: string): Variable;
  /** In open mode: whether an earlier input has this global. */
  isInherited(name: string): boolean;
  /** A global as a function finds it when it runs. */
  lateGlobal(name: string, firstRun: number): Lookup;
}

export interface FunctionContext {
  readonly definition: Pick<UserFunction, "signature">;
  /** The earliest top-level statement during which it may run. */
  readonly firstRun: number;
  /** The frame that a closure is created in. */
  readonly creator?: Frame | undefined;
  /** The variable by which a closure sees itself. */
  readonly self?: Variable | undefined;
}

/** One of a loop's names. It is not sure to be set if the loop may have nothing for it. */
export interface LoopName {
  readonly targets: Targets;
  readonly span: Span;
  readonly isSure: boolean;
}

export class Frame {
  readonly flow = new Flow();
  readonly captures = new Map<string, Capture & { readonly isCertain: boolean }>();
  /** Names whose scopes have ended, for a better message. */
  readonly ended = new Set<string>();
  /** The loops around the code being resolved, outermost first. */
  readonly exits: LoopExit[] = [];
  loopDepth = 0;
  loops = false;
  computes = false;
  /** The names of the loops around the code being resolved, each with its loop. */
  private readonly loopNames = new Map<Variable, LoopExit>();
  private readonly scopes: Scope[];
  /** The scope of a loop whose condition is being resolved, which that may read but not add to. */
  private readonly previews = new Map<Scope, Scope>();

  constructor(
    readonly base: Scope,
    public globalNames: GlobalNames,
    readonly context?: FunctionContext,
  ) {
    this.scopes = [base];
  }

  get innermost(): Scope {
    return this.scopes.at(-1) ?? this.base;
  }

  get isAtTopLevel(): boolean {
    return this.isGlobal(this.innermost);
  }

  get visibleNames(): string[] {
    const own = this.scopes.flatMap(({ variables }) => [...variables.values()].map(({ name }) => name));
    return [...own, ...(this.context?.creator?.visibleNames ?? [])];
  }

  inScope<Result>(resolve: (scope: Scope) => Result, scope = new Scope(this.innermost)): Result {
    this.scopes.push(scope);
    const result = resolve(scope);
    this.scopes.pop();
    for (const name of scope.variables.keys()) this.ended.add(name);
    return result;
  }

  /** Resolves code that also sees the variables of `scope`, which is about to open. */
  previewing<Result>(scope: Scope, resolve: () => Result): Result {
    const { innermost } = this;
    const outer = this.previews.get(innermost);
    this.previews.set(innermost, scope);
    const result = resolve();
    if (outer) this.previews.set(innermost, outer);
    else this.previews.delete(innermost);
    return result;
  }

  /** Resolves the body of a loop, once that has set its names. */
  withLoopNames<Result>(loop: LoopExit, names: readonly LoopName[], resolve: () => Result): Result {
    const added: Variable[] = [];
    for (const { targets, span, isSure } of names) {
      const [variable] = targets;
      // A name that is set already, by another loop or outside this one's scope, is not this loop's alone.
      const isAlone = targets.length === 1 && !this.loopNames.has(variable);
      if (isAlone) this.loopNames.set(variable, loop);
      if (isAlone) added.push(variable);
      for (const target of targets) this.use(target, "write", span, targets, !isSure || targets.length > 1, isAlone);
      if (isSure && targets.length === 1) this.flow.set(variable);
    }
    const result = resolve();
    for (const variable of added) this.loopNames.delete(variable);
    return result;
  }

  /** The innermost scope's variable of this name, which may be new. */
  declare(name: string, origin?: Origin): Variable {
    const scope = this.innermost;
    const key = this.keyIn(scope, name);
    const variable =
      scope.variables.get(key) ??
      (this.isGlobal(scope) ? this.globalNames.global(name) : new Variable(name, scope, origin));
    scope.variables.set(key, variable);
    return variable;
  }

  /** As `declare`, but a local of the same name is left to the code that has used it so far. */
  declareAnew(name: string, origin?: Origin): Variable {
    if (!this.isAtTopLevel) this.innermost.variables.delete(name);
    return this.declare(name, origin);
  }

  /** Resolves code that stands in this function, but sees only the globals. */
  withoutLocals<Result>(resolve: () => Result): Result {
    const hidden = [...this.base.variables];
    this.base.variables.clear();
    const result = resolve();
    for (const [key, variable] of hidden) this.base.variables.set(key, variable);
    return result;
  }

  /** Among this call's own scopes. */
  local(name: string): Lookup {
    const { base, globalNames } = this;
    if (!this.context && globalNames.isInherited(name))
      base.variables.set(globalNames.globalKey(name), globalNames.global(name));
    const variables: Variable[] = [];
    for (let depth = this.scopes.length - 1; depth >= 0; depth--) {
      const scope = this.scopes[depth] as Scope;
      const previewed = this.previews.get(scope)?.variables.get(name);
      const variable = scope.variables.get(this.keyIn(scope, name));
      if (previewed) variables.push(previewed);
      if (variable) variables.push(variable);
      if (variable && this.flow.has(variable)) return { variables, isCertain: true };
    }
    return { variables, isCertain: false };
  }

  /** Among the own scopes, then what a closure captures, then the globals. */
  lookup(name: string, span: Span): Lookup {
    const { context } = this;
    const local = this.local(name);
    if (!context || local.isCertain) return local;
    if (context.self?.name === name) return { variables: [...local.variables, context.self], isCertain: true };
    const capture = context.creator && this.capture(name, context.creator, span);
    const variables = capture ? [...local.variables, capture.variable] : local.variables;
    if (capture?.isCertain) return { variables, isCertain: true };
    const global = this.globalNames.lateGlobal(name, context.firstRun);
    return { variables: [...variables, ...global.variables], isCertain: global.isCertain };
  }

  /** Whether this is a function's frame, and there is a global of this name for it to read. */
  seesGlobal(name: string): boolean {
    return this.context !== undefined && this.globalNames.lateGlobal(name, this.context.firstRun).variables.length > 0;
  }

  /** Notes that the variables are read, and makes the node for it. */
  read({ variables, isCertain }: Lookup, span: Span, fallback: () => Read["fallback"]): Read {
    variables.forEach((variable, index) => {
      this.use(variable, "read", span, variables, !isCertain || index < variables.length - 1);
    });
    return make({ kind: "read", variables, fallback: isCertain ? undefined : fallback(), span });
  }

  /** A read that gives no value if none of them is set. */
  readIfSet(found: Lookup, span: Span): Read {
    return this.read(found, span, () => make({ kind: "absent", span }));
  }

  /** A read of a variable that is sure to be set. */
  readSet(variable: Variable, span: Span): Read {
    return this.read({ variables: [variable], isCertain: true }, span, () => undefined);
  }

  /** The variables that assigning to `name` may set: one that an open scope has by now, else a new one. */
  targets(name: string): Targets {
    const { variables, isCertain } = this.local(name);
    const outer = variables.filter(({ scope }) => scope !== this.innermost);
    const last = (isCertain && (outer.pop() ?? variables[0])) || this.declare(name);
    const [first, ...others] = outer;
    return first ? [first, ...others, last] : [last];
  }

  /** Notes an assignment. One that `isEarly` may run before the variable's own function has set it. */
  write(targets: Targets, span: Span, isEarly = false): void {
    for (const variable of targets) this.use(variable, "write", span, targets, isEarly || targets.length > 1);
    if (targets.length === 1) this.flow.set(targets[0]);
  }

  /** Notes that a variable is passed by reference. */
  lend({ variables }: Lookup, span: Span): void {
    for (const variable of variables) this.use(variable, "lend", span, variables, false);
  }

  private use(
    variable: Variable,
    access: Use["access"],
    span: Span,
    among: readonly Variable[],
    isEarly: boolean,
    mayBeOfLoop = true,
  ): void {
    const loop = mayBeOfLoop && !isEarly ? this.loopNames.get(variable) : undefined;
    const isOwn = variable.scope.base === this.base;
    variable.uses.push({ span, access, isOwn, isRepeated: this.loopDepth > 0, isEarly, loop, among });
  }

  private capture(name: string, creator: Frame, span: Span): (Capture & { readonly isCertain: boolean }) | undefined {
    let capture = this.captures.get(name);
    const found = capture ? NOWHERE : creator.lookup(name, span);
    if (found.variables.length > 0) {
      const source = creator.readIfSet(found, span);
      capture = { variable: new Variable(name, creator.innermost, "synthetic"), source, isCertain: found.isCertain };

      this.captures.set(name, capture);
    }
    return capture;
  }

  private isGlobal(scope: Scope): boolean {
    return !this.context && scope === this.base;
  }

  private keyIn(scope: Scope, name: string): string {
    return this.isGlobal(scope) ? this.globalNames.globalKey(name) : name;
  }
}

/** What a branch is sure to have set, or undefined if it never gets to its end. */
export type Outcome = readonly Variable[] | undefined;

/** Definite assignment: which variables are sure to be set at the point being resolved. */
class Flow {
  private readonly certain = new Set<Variable>();
  /** In the order set, so that leaving a branch costs only what the branch added. */
  readonly trail: Variable[] = [];
  private isReachable = true;

  has(variable: Variable): boolean {
    return this.certain.has(variable);
  }

  set(variable: Variable): void {
    if (this.certain.has(variable)) return;
    this.certain.add(variable);
    this.trail.push(variable);
  }

  /** Nothing runs after a `return` or `throw`. */
  stop(): void {
    this.isReachable = false;
  }

  /** Resolves code that may not run, and takes back what it set. */
  branch<Result>(resolve: () => Result): [Result, Outcome] {
    const start = this.trail.length;
    const wasReachable = this.isReachable;
    const result = resolve();
    const added = this.trail.splice(start);
    for (const variable of added) this.certain.delete(variable);
    const outcome = this.isReachable ? added : undefined;
    this.isReachable = wasReachable;
    return [result, outcome];
  }

  /** One of the branches has run. */
  merge(outcomes: readonly Outcome[]): void {
    const [first, ...others] = outcomes.flatMap((outcome) => (outcome ? [new Set(outcome)] : []));
    if (!first) return this.stop();
    for (const variable of first) if (others.every((other) => other.has(variable))) this.set(variable);
  }
}
