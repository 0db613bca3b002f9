/**
 * The variables of the function being resolved, or of the top level.
 *
 * The languages look names up as they run, but the compiler can still pick the variables: while
 * an inner scope is open nothing can add a name to an outer one, so a name means the first that
 * is set among a short, fixed list. Mostly the flow shows that list to have one entry.
 */
import type { Span } from "../../source.js";
import { Flow } from "./flow.js";
import { type Capture, type LoopExit, type Read, Scope, type Targets, type UserFunction, Variable } from "../tree.js";

/** Where a name may be, innermost first, and whether it is sure to be in one of them. */
export interface Lookup {
  readonly variables: readonly Variable[];
  readonly isCertain: boolean;
}

export const NOWHERE: Lookup = { variables: [], isCertain: false };

/** How a frame sees the globals. */
export interface Surroundings {
  /** The key of a name in the global scope. It differs for one that is private to its file. */
  globalKey(name: string): string;
  global(name: string): Variable;
  /** A global as a function finds it when it runs. */
  lateGlobal(name: string, firstRun: number): Lookup;
}

export interface FunctionContext {
  readonly definition: Pick<UserFunction, "signature">;
  /** The earliest top-level statement during which it may run. */
  readonly firstRun: number;
  /** The frame that a closure is created in. */
  readonly creator?: Frame | undefined;
  /** The creator's variable that is to hold the closure, by which it sees itself. */
  readonly self?: Variable | undefined;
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
  private readonly scopes: Scope[];

  constructor(
    readonly base: Scope,
    public surroundings: Surroundings,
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

  inScope<Result>(resolve: (scope: Scope) => Result): Result {
    const scope = new Scope(this.scopes.length);
    this.scopes.push(scope);
    const result = resolve(scope);
    this.scopes.pop();
    for (const name of scope.variables.keys()) this.ended.add(name);
    return result;
  }

  /** The innermost scope's variable of this name, which may be new. */
  declare(name: string): Variable {
    const scope = this.innermost;
    const key = this.keyIn(scope, name);
    const variable =
      scope.variables.get(key) ?? (this.isGlobal(scope) ? this.surroundings.global(name) : new Variable(name, scope));
    scope.variables.set(key, variable);
    return variable;
  }

  /** As `declare`, but a local of the same name is left to the code that has used it so far. */
  declareAnew(name: string): Variable {
    if (!this.isAtTopLevel) this.innermost.variables.delete(name);
    return this.declare(name);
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
    const variables: Variable[] = [];
    for (let depth = this.scopes.length - 1; depth >= 0; depth--) {
      const scope = this.scopes[depth] as Scope;
      const variable = scope.variables.get(this.keyIn(scope, name));
      if (variable && variables.push(variable) && this.flow.has(variable)) return { variables, isCertain: true };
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
    const global = this.surroundings.lateGlobal(name, context.firstRun);
    return { variables: [...variables, ...global.variables], isCertain: global.isCertain };
  }

  /** Notes that the variables are read, and makes the node for it. */
  read({ variables, isCertain }: Lookup, span: Span, fallback: () => Read["fallback"]): Read {
    variables.forEach((variable, index) => {
      this.touch(variable);
      if (!isCertain || index < variables.length - 1) variable.isUncertain = true;
    });
    return { kind: "read", variables, fallback: isCertain ? undefined : fallback(), span };
  }

  /** The variables that assigning to `name` may set: one that an open scope has by now, else a new one. */
  targets(name: string): Targets {
    const { variables, isCertain } = this.local(name);
    const outer = variables.filter(({ scope }) => scope !== this.innermost);
    if (isCertain) return (outer.length > 0 ? outer : variables) as unknown as Targets;
    return [...outer, this.declare(name)];
  }

  /** Notes an assignment. */
  write(targets: Targets, isLoopName = false): void {
    for (const variable of targets) {
      variable.assignments++;
      variable.isSetInLoop ||= this.loopDepth > 0;
      variable.isSetElsewhere ||= this.scopes[variable.scope.depth] !== variable.scope;
      variable.isUncertain ||= targets.length > 1;
      if (!isLoopName) this.touch(variable);
      else if (variable.openLoops > 0 || targets.length > 1) variable.outlivesItsLoops = true;
    }
    if (targets.length === 1) this.flow.set(targets[0]);
  }

  private touch(variable: Variable): void {
    const isOwn = this.scopes[variable.scope.depth] === variable.scope;
    if (variable.openLoops === 0 || !isOwn) variable.outlivesItsLoops = true;
    if (this.loopDepth === 0 || !isOwn) variable.isUsedOutsideLoops = true;
  }

  private capture(name: string, creator: Frame, span: Span): (Capture & { readonly isCertain: boolean }) | undefined {
    let capture = this.captures.get(name);
    const found = capture ? NOWHERE : creator.lookup(name, span);
    if (found.variables.length > 0) {
      const source = creator.read(found, span, () => ({ kind: "absent", span }));
      capture = { variable: new Variable(name, creator.innermost, true), source, isCertain: found.isCertain };
      capture.variable.assignments = 1;
      this.captures.set(name, capture);
    }
    return capture;
  }

  private isGlobal(scope: Scope): boolean {
    return !this.context && scope === this.base;
  }

  private keyIn(scope: Scope, name: string): string {
    return this.isGlobal(scope) ? this.surroundings.globalKey(name) : name;
  }
}
