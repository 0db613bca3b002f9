/**
 * Gives every node a type and every call a plan. A variable has one type for the whole program:
 * that of all the values which are ever assigned to it.
 */
import type { Problem } from "../../runtime/core/diagnostics/diagnostic.js";
import { ALL_KINDS, Kind, NUMBER_KINDS } from "../../runtime/core/kinds.js";
import type { CatalogueEntry } from "../../runtime/core/signatures/traits.js";
import { isChordLiteral } from "../../runtime/core/spelling.js";
import type { LoopRole } from "../dialects.js";
import * as problems from "../messages/index.js";
import type { Constant } from "../parse/syntax.js";
import type * as R from "../resolve/tree.js";
import * as T from "../types.js";
import type { Type } from "../types.js";
import { literalText } from "./assets.js";
import { type FlowSource, Guards, inBoth, Mistakes } from "./mistakes.js";
import { calleeOf, type CallSite, type Candidate, mismatchOf, type Plan, planCall } from "./plans.js";
import { callbackOf, collected, libraryResult, passedTo } from "./results.js";
import { Solver } from "./solver.js";
import { Specialiser } from "./specialising.js";

const LOOPED_KINDS = [Kind.Integer, Kind.List, Kind.Map, Kind.String, Kind.Object];

const isExit = ({ signature }: CatalogueEntry): boolean => signature.startsWith("exit(");

const counts = (overload: R.Overload): boolean => overload.origin === "library" && overload.entry.counts !== undefined;

/** `and`, where undefined stands for "perhaps". */
const both = (a: boolean | undefined, b: boolean | undefined): boolean | undefined => (b === false ? b : a && b);

export class Inference {
  readonly types = new Map<R.Node, Type>();
  readonly plans = new Map<R.Call, Plan>();
  readonly sites = new Map<R.Node, CallSite>();
  /** The functions that are used as values. */
  readonly escaped = new Set<R.Overload>();
  /** The function that each closure stands in, unless that is the top level. */
  readonly makers = new Map<R.UserFunction, R.UserFunction>();
  readonly mistakes = new Mistakes();
  readonly guards: Guards;
  readonly solver = new Solver<R.Variable | R.UserFunction>();
  private readonly reached = new Set<R.UserFunction>();
  /** The specialisations, and the closures in them. */
  private readonly specialised = new Set<R.UserFunction | undefined>();
  private readonly callbacks = new Set<R.UserFunction>();
  private readonly specialiser: Specialiser;
  private owner: R.UserFunction | undefined;
  /** Where the node that is being looked at begins among the guards' reads. */
  private start = 0;
  /** The nodes whose types come from a variable or from a function of the script. */
  private readonly varying = new Set<R.Node>();
  private readonly mayExit: boolean;

  /** Without `optimise` nothing is taken as proven, which tests use as the reference. */
  constructor(
    private readonly program: R.Program,
    private readonly optimise: boolean,
  ) {
    this.specialiser = new Specialiser(program.globals);
    this.guards = new Guards(program.globals);
    this.mayExit = program.libraryUses.some(isExit);
  }

  run(): void {
    const { program } = this;
    // They are first looked at in order, so each knows whether the one before may have ended the program.
    const guarded = [false];
    program.statements.forEach((statement, index) =>
      this.schedule(undefined, () => {
        this.guards.isGuarded = guarded[index] === true;
        this.infer(statement);
        guarded[index + 1] = this.guards.isGuarded;
      }),
    );
    for (const definition of program.functions) this.reach(definition);
    this.solver.solve();
  }

  private schedule(owner: R.UserFunction | undefined, task: () => void): void {
    this.solver.schedule(() => {
      this.owner = owner;
      this.guards.begin();
      task();
    });
  }

  private reach(definition: R.UserFunction): void {
    if (this.reached.has(definition)) return;
    this.reached.add(definition);
    if (definition.original ?? (definition.isClosure && this.specialised.has(this.owner)))
      this.specialised.add(definition);
    this.schedule(definition, () => {
      definition.body.parameters.forEach(({ variable, defaultValue }, index) => {
        const parameter = definition.signature.parameters[index];
        // A specialisation or a callback gets its parameters' types from its calls.
        const isSupplied = this.callbacks.has(definition) || (definition.original && !parameter?.isRest);
        const given = parameter && !isSupplied ? T.ofPattern(parameter.pattern) : T.NEVER;
        this.assign(
          variable,
          parameter?.isRest ? T.listOf(given) : parameter?.byReference ? T.ofKinds(Kind.Object) : given,
        );
        this.guards.noteFlow(variable, []);
        if (defaultValue) this.assign(variable, this.infer(defaultValue));
      });
      this.solver.include(definition, this.infer(definition.body.statements));
      this.guards.noteFlow(definition, this.guards.since(0));
    });
  }

  private assign(variable: R.Variable, type: Type): void {
    this.solver.include(variable, this.proven(type));
  }

  private proven(type: Type): Type {
    return this.optimise ? type : T.ofKinds(ALL_KINDS | (type.kinds & T.VOID));
  }

  private infer(node: R.Node): Type {
    this.mistakes.forget(node);
    const outer = this.start;
    const start = this.guards.now;
    this.start = start;
    const type = this.proven(this.typeOf(node));
    this.start = outer;
    if (this.guards.now > start) this.varying.add(node);
    this.types.set(node, type);
    return type;
  }

  /** What the node that is being looked at has read so far. */
  private get sources(): FlowSource[] {
    return this.guards.since(this.start);
  }

  private test(condition: R.Node): Type {
    const start = this.guards.now;
    const type = this.infer(condition);
    this.guards.noteTested(this.guards.since(start));
    return type;
  }

  /** The node's type, were nothing known of the variables. */
  private unassumed(node: R.Node): Type {
    return this.varying.has(node) ? T.ANYTHING : (this.types.get(node) as Type);
  }

  /** `isAlways` says that it is a mistake whatever the variables hold. */
  private mistake(node: R.Node, problem: Problem, isAlways = false, span = node.span): Type {
    const { owner, guards } = this;
    const context = { owner, isGuarded: guards.isGuarded, sources: isAlways ? [] : this.sources };
    // What fails in a specialisation fails for those arguments only, and the original speaks for the text.
    if (!this.specialised.has(owner)) this.mistakes.set(node, [{ span, problem, ...context }]);
    return T.NEVER;
  }

  /** The types of parts that all run, or undefined if one of them never finishes. */
  private inferAll(nodes: readonly R.Node[]): Type[] | undefined {
    const types = nodes.map((node) => this.infer(node));
    return types.every(({ kinds }) => kinds !== 0) ? types : undefined;
  }

  private typeOf(node: R.Node): Type {
    switch (node.kind) {
      case "literal":
        return typeOfConstant(node.constant);
      case "note":
        return T.ofKinds(isChordLiteral(node.text) ? Kind.Chord : Kind.Note);
      case "read": {
        this.guards.noteRead(node.variables);
        // What an earlier input has left in a global is not known, and may be nothing.
        for (const variable of node.variables) if (variable.property) this.assign(variable, T.NO_VALUE);
        const stored = T.joinAll(node.variables.map((variable) => this.solver.read(variable)));
        return T.join(T.only(stored, ALL_KINDS), node.fallback ? this.infer(node.fallback) : T.NEVER);
      }
      case "assignment": {
        const type = this.infer(node.value);
        for (const variable of node.targets) {
          this.assign(variable, type);
          this.guards.noteFlow(variable, this.sources, node.value);
        }
        return type;
      }
      case "list": {
        const items = this.inferAll(node.items);
        const surely = items?.reduce((kinds, { kinds: own }) => (own & (own - 1) ? kinds : kinds | own), 0);
        return items ? T.listOf(T.joinAll(items), surely) : T.NEVER;
      }
      case "map": {
        const [keys, values] = [0, 1].map((side) => this.inferAll(node.entries.map((entry) => entry[side] as R.Node)));
        const words = T.fewKeys(node.entries.flatMap(([key]) => literalText(key) ?? []));
        return keys && values ? T.mapOf(T.joinAll(keys), T.joinAll(values), words) : T.NEVER;
      }
      case "operation":
        return this.operation(node);
      case "not":
        return this.infer(node.operand);
      case "logical": {
        const type = this.test(node.left);
        const left = this.guards.outcomeOf(node.left);
        this.guards.within(left === undefined ? left : left === (node.sign === "&&"), () => this.infer(node.right));
        return type;
      }
      case "call":
        return this.call(node);
      case "invocation":
        return this.invocation(node);
      case "function":
        for (const overload of node.overloads) this.escaped.add(overload);
        return { ...T.ofKinds(Kind.Function), callee: node.overloads.length === 1 ? node.overloads[0] : undefined };
      case "closure":
        return this.closure(node);
      case "required": {
        const type = this.infer(node.value);
        return type.kinds === T.VOID ? this.mistake(node, problems.noValue()) : T.only(type, ALL_KINDS);
      }
      case "check": {
        const type = this.infer(node.value);
        if (type.kinds === 0 || T.fits(type, node.pattern) !== "never") return T.narrowed(type, node.pattern);
        return this.mistake(
          node,
          problems.wrongType(node.subject, node.pattern.text, T.describe(type, node.vocabulary)),
        );
      }
      case "block": {
        const result = (): Type => (node.result ? this.infer(node.result) : T.NO_VALUE);
        const ending = node.statements.slice(-1).filter((last) => last.kind === "return" && last.isSynthetic);
        const rest = (): Type => (this.inferAll(ending) ? result() : T.NEVER);
        if (this.inferAll(node.statements.slice(0, node.statements.length - ending.length))) return rest();
        // The value that a body would give after its last `return` is not the author's.
        this.mistakes.apart(() => [this.inferAll(ending), result()]);
        return T.NEVER;
      }
      case "if":
        return this.conditional(node);
      case "loop":
        return this.loop(node);
      case "return":
        this.solver.include(this.owner as R.UserFunction, this.infer(node.value));
        this.guards.exits++;
        return T.NEVER;
      case "throw": {
        this.guards.exits++;
        const type = this.infer(node.value);
        if (type.kinds === 0 || T.may(type, Kind.String)) return T.NEVER;
        return this.mistake(node, problems.wrongType("What is thrown", "string", T.describe(type, node.vocabulary)));
      }
      case "field": {
        if (!T.may(this.infer(node.object), Kind.Object)) return this.infer(node.otherwise);
        this.mistakes.apart(() => this.infer(node.otherwise));
        return T.ANYTHING;
      }
      case "fieldAssignment":
        if (node.otherwise) this.infer(node.otherwise);
        return this.inferAll([node.object, node.value]) ? T.NO_VALUE : T.NEVER;
      case "reference":
        this.infer(node.read);
        if (node.write) {
          this.assign(node.write.given, T.ANYTHING);
          this.infer(node.write.setter);
        }
        return { ...T.ofKinds(Kind.Object), typeName: "Reference" };
      case "failure":
        return node.isFallback ? T.NEVER : this.mistake(node, node.problem);
      case "jump":
        this.guards.exits++;
        return T.NEVER;
      case "unset":
        return T.NEVER;
      case "dsp":
        return T.ofKinds(Kind.Object);
      case "comment":
      case "definition":
      case "file":
      case "absent":
        return T.NO_VALUE;
    }
  }

  private closure({ definition, captures, self }: R.Closure): Type {
    const type = { ...T.ofKinds(Kind.Function), callee: definition };
    for (const { variable, source } of captures) {
      this.assign(variable, T.only(this.infer(source), ALL_KINDS));
      this.guards.noteHandedIn(variable, source.variables);
    }
    if (self) this.assign(self.variable, type);
    this.escaped.add(definition);
    if (this.owner) this.makers.set(definition, this.owner);
    this.reach(definition);
    return type;
  }

  private conditional(node: R.Conditional): Type {
    if (node.isSynthetic) return this.eitherMeaning(node);
    const { guards } = this;
    const types: Type[] = [];
    /** Whether the conditions so far let the next one be tried. */
    let isReached: boolean | undefined = true;
    for (const [condition, body] of node.branches) {
      guards.within(isReached, () => this.test(condition));
      const passes = guards.outcomeOf(condition);
      types.push(guards.within(both(isReached, passes), () => this.infer(body)));
      isReached = both(isReached, passes === undefined ? passes : !passes);
    }
    return T.joinAll([...types, guards.within(isReached, () => this.infer(node.otherwise))]);
  }

  private eitherMeaning(node: R.Conditional): Type {
    for (const [condition] of node.branches) this.infer(condition);
    const bodies = [...node.branches.map(([, body]) => body), node.otherwise];
    const arms = bodies.map((body) => this.mistakes.apart(() => this.infer(body)));
    this.mistakes.set(node, arms.map(([, mistakes]) => mistakes).reduce(inBoth));
    return T.joinAll(arms.map(([type]) => type));
  }

  private operation(node: R.Operation): Type {
    const { operator, runsHooks } = node;
    if (runsHooks) {
      this.sites.set(node, {
        owner: this.owner,
        targets: [],
        isIndirect: false,
        runsHooks,
        passed: [],
        isSpread: false,
      });
    }
    const operands = this.inferAll(node.operands);
    if (!operands) return T.NEVER;
    const [a = T.NEVER, b = T.NEVER] = operands;
    const result = operator.result(a, b);
    if (result.kinds === 0) {
      const described = operands.map((type) => T.describe(type, node.vocabulary));
      const { sign } = operator;
      const [left = T.NEVER, right = T.NEVER] = node.operands.map((operand) => this.unassumed(operand));
      return this.mistake(
        node,
        sign ? problems.badOperands(sign, described) : problems.notACondition(described.join()),
        operator.result(left, right).kinds === 0,
      );
    }
    const isZero = T.is(b, Kind.Integer) && b.min === 0 && b.max === 0;
    if (isZero && T.is(a, operator.refusesZero ?? 0))
      this.mistake(node, problems.divisionByZero(), !this.varying.has(node.operands[1] as R.Node));
    return result;
  }

  private call(node: R.Call): Type {
    const callback = callbackOf(node);
    if (callback) this.callbacks.add(callback);
    const types = node.args.map(({ value }) => this.infer(value));

    const finishes = types.every(({ kinds }) => kinds !== 0);
    const shadow = node.shadow && this.infer(node.shadow);
    const isShadowed = shadow !== undefined && T.may(shadow, Kind.Function);
    let plan: Plan = isShadowed ? { kind: "dispatch", candidates: undefined } : planCall(node, types);
    if (plan.kind === "direct" && finishes && this.optimise) {
      plan = { kind: "direct", candidates: [this.specialiser.redirect(plan.candidates[0], node, types, this.owner)] };
    }
    this.plans.set(node, plan);
    const targets = plan.candidates?.map(({ overload }) => overload) ?? node.overloads;
    this.noteSite(node, targets, isShadowed, types);
    if (callback) this.noteCallback(callback, node);
    if (!finishes) return T.NEVER;
    if (callback) {
      const passed = passedTo(callback, plan, types, this.solver.read(callback));
      callback.body.parameters.forEach(({ variable }, index) => this.assign(variable, passed[index] as Type));
    }
    if (isShadowed) return T.ofKinds(ALL_KINDS | T.VOID);
    if (!plan.candidates) return T.joinAll(targets.map((overload) => this.resultOf(overload)));
    if (plan.candidates.length === 0) {
      const unassumed = node.args.map(({ value }) => this.unassumed(value));
      return this.mistake(node, mismatchOf(node, types), planCall(node, unassumed).candidates?.length === 0);
    }
    return T.joinAll(plan.candidates.map((candidate) => this.enter(candidate, node, types)));
  }

  private noteSite(
    node: R.Call | R.Invocation,
    targets: readonly R.Overload[],
    isIndirect: boolean,
    passed: readonly Type[],
  ): void {
    const runsHooks = node.kind === "call" && node.runsHooks;
    const isSpread = node.args.some((argument) => argument.isSpread);
    this.sites.set(node, { owner: this.owner, targets, isIndirect, runsHooks, passed, isSpread });
    const own = targets.flatMap((target) => (target.origin === "user" ? (target.original ?? target) : []));
    this.guards.noteRead(own);
    if (own[0] && targets.length === 1 && !isIndirect) this.guards.noteCall(this.owner, own[0]);
    const endsProgram = targets.some((target) => target.origin === "library" && isExit(target.entry));
    if (endsProgram || (this.mayExit && (isIndirect || own.length > 0))) {
      this.guards.exits++;
      this.guards.isGuarded = true;
      this.guards.noteTested(this.sources);
    }
  }

  /** A list may be empty just because none of its items were fit for the callback. */
  private noteCallback(callback: R.UserFunction, { args }: R.Call): void {
    const parameters = callback.body.parameters.map(({ variable }) => variable);
    for (const variable of parameters) this.guards.noteHandedIn(variable, this.sources);
    if (this.hasRounds(args[0]?.value as R.Node)) this.guards.noteCall(this.owner, callback);
    else this.guards.noteTested(parameters);
  }

  /** Whether a loop over it is sure to run its body. */
  private hasRounds(subject: R.Node): boolean {
    const type = this.types.get(subject) as Type;
    if (subject.kind === "required") return this.hasRounds(subject.value);
    if (T.is(type, Kind.Integer)) return type.min > 0;
    if (T.may(type, Kind.Bool)) return this.guards.outcomeOf(subject) === true;
    const isWrittenOut = !this.varying.has(subject) && (subject.kind !== "call" || subject.overloads.some(counts));
    return Boolean(type.surely) || (isWrittenOut && T.itemsOf(type).kinds !== 0);
  }

  private enter({ overload, parameters }: Candidate, node: R.Call, types: readonly Type[]): Type {
    const given = parameters.map(({ pattern }, index) => T.narrowed(types[index] as Type, pattern));
    if (overload.origin === "library") {
      if (node.args.some(({ name }) => name !== undefined)) return libraryResult(overload);
      const callee = overload.entry.passes && given[1] && calleeOf(given[1]);
      const returned = callee ? this.resultOf(callee) : T.ofKinds(ALL_KINDS | T.VOID);
      return libraryResult(overload, { types: given, nodes: node.args.map(({ value }) => value), returned });
    }
    if (overload.original) {
      this.reach(overload);
      overload.signature.parameters.forEach((parameter, index) => {
        const type =
          given[parameters.indexOf(parameter)] ?? (parameter.ifAbsent === "nul" ? T.ofKinds(Kind.Nul) : T.NEVER);
        if (!parameter.isRest) this.assign((overload.body.parameters[index] as R.Parameter).variable, type);
      });
    }
    return this.solver.read(overload);
  }

  private resultOf(overload: R.Overload): Type {
    return overload.origin === "library" ? libraryResult(overload) : this.solver.read(overload);
  }

  private invocation(node: R.Invocation): Type {
    const type = this.infer(node.callee);
    const passed = node.args.map(({ value }) => this.infer(value));
    const callee = calleeOf(type);
    this.noteSite(node, callee ? [callee] : [], !callee && T.may(type, Kind.Function), passed);
    if (type.kinds === 0) return T.NEVER;
    if (!T.may(type, Kind.Function))
      return this.mistake(node, problems.notCallable(node.name, T.describe(type, node.vocabulary)));
    return callee ? this.resultOf(callee) : T.ofKinds(ALL_KINDS | T.VOID);
  }

  private loop(node: R.Loop): Type {
    const { dialect, names } = node;
    const subject = this.infer(node.subject);
    const { guards, sources } = this;
    const hasRounds = this.hasRounds(node.subject);
    if (!hasRounds) guards.noteTested([...sources, ...(T.is(subject, Kind.Integer) ? [] : names.flat())]);
    for (const variable of names.flat()) guards.noteFlow(variable, T.is(subject, Kind.Integer) ? [] : sources);
    let canRun = names.length === 0 && T.may(subject, Kind.Bool);
    for (const kind of LOOPED_KINDS) {
      const roles = T.may(subject, kind) ? dialect.loopRoles(kind, names.length) : undefined;
      canRun ||= roles !== undefined;
      roles?.forEach((role, index) => {
        for (const variable of names[index] ?? []) this.assign(variable, typeOfRole(role, T.only(subject, kind)));
      });
    }
    const { filter } = node;
    const { isGuarded } = guards;
    if (filter) guards.within(hasRounds || undefined, () => this.test(filter));
    const body = guards.within((hasRounds && !filter) || undefined, () => this.infer(node.body));
    if (node.subject.kind === "literal" && node.subject.constant.value === true && canRun && !node.exit.isBroken)
      return T.NEVER;
    if (canRun) return T.listOf(collected(body));
    if (subject.kinds === 0) return T.NEVER;
    guards.isGuarded = isGuarded;
    const described = T.describe(subject, dialect.vocabulary);
    const most =
      [3, 2, 1].find((count) => dialect.loopRoles(subject.kinds, count)) ??
      (subject.kinds === Kind.Bool && dialect.loopRoles(Kind.Integer, 1) ? 0 : undefined);
    return this.mistake(
      node,
      most === undefined ? problems.notLoopable(described) : problems.tooManyLoopNames(described, most),
      sources.length === 0,
      node.subject.span,
    );
  }
}

function typeOfRole(role: LoopRole, subject: Type): Type {
  if (role !== "item") return role === "index" ? T.COUNT : role === "key" ? T.keysOf(subject) : T.NO_VALUE;
  if (subject.kinds === Kind.Integer) return T.counter(0, Math.max(0, subject.max - 1));
  if (subject.kinds === Kind.Object) return T.ANYTHING;
  return subject.kinds === Kind.String ? subject : T.itemsOf(subject);
}

function typeOfConstant({ type, value }: Constant): Type {
  if (type === "integer") return T.integer(Number(value), Number(value));

  return T.ofKinds(
    {
      float: Kind.Float,
      number: NUMBER_KINDS,
      string: Kind.String,
      bool: Kind.Bool,
      note: Kind.Note,
      type: Kind.Type,
      nul: Kind.Nul,
    }[type],
  );
}
