/** Names in `.mus`: all files share one set of globals, functions, methods and constants. */
import { placeText, type Problem } from "../../../runtime/core/diagnostics/diagnostic.js";
import { getOrInsert } from "../../../runtime/core/maps.js";
import { isSameSignature } from "../../../runtime/core/signatures/binding.js";
import { showSignature } from "../../../runtime/core/signatures/signature.js";
import { leadingLiteral } from "../../../runtime/core/spelling.js";
import { reject } from "../../diagnostics.js";
import * as problems from "../../messages/index.js";
import type { LoadedScript } from "../../parse/loading.js";
import { TYPE_WORDS } from "../../parse/mus/tokens.js";
import type { Session } from "../../parse/open.js";
import type * as S from "../../parse/syntax.js";
import { walk } from "../../parse/syntax.js";
import { placeOf, type Span } from "../../source.js";
import { make, valuesOf } from "../effects.js";
import { fallsBackToLibrary, libraryNames, libraryOverloads } from "../library.js";
import type * as R from "../tree.js";
import { usageOf, type Variable } from "../variables.js";
import { type Frame, type Lookup, NOWHERE } from "../walk/frame.js";
import { resolveClosure } from "../walk/functions.js";
import type { Linker } from "../walk/linker.js";
import type { Overloaded } from "../walk/overload-cells.js";
import type { NameNode, Namespace, Resolver } from "../walk/resolver.js";

interface Defined {
  readonly definition: R.UserFunction;
  readonly script: LoadedScript;
  readonly isPrivate: boolean;
}

/** What the files share. The key of a private variable or constant also holds its file. */
class Shared {
  readonly files = new Map<LoadedScript, MusNames>();
  readonly variables = new Map<string, Variable>();
  readonly constants = new Map<string, Variable>();
  readonly definitions = { function: new Map<string, Defined[]>(), method: new Map<string, Defined[]>() };
}

export function musNames(linker: Linker): Namespace {
  const shared = new Shared();
  const { scripts } = linker.sources;
  const counts = new Map<string, number>();
  for (const node of scripts.flatMap(({ body }) => body)) {
    if (node.kind === "definition")
      counts.set(`${node.isMethod} ${node.name}`, (counts.get(`${node.isMethod} ${node.name}`) ?? 0) + 1);
  }
  for (const script of scripts) shared.files.set(script, new MusNames(linker, shared, script));
  const entry = shared.files.get(scripts[0]) as MusNames;
  entry.declareDefinitions(counts, new Set());
  if (linker.session) for (const file of shared.files.values()) file.declareCells(linker.session);
  return entry;
}

class MusNames implements Namespace {
  private readonly isInput: boolean;
  readonly hooks = [];
  private readonly privateNames = new Set<string>();
  private readonly ownDefinitions = new Map<S.Definition, R.UserFunction>();
  /** Whether any top-level code of this file assigns the name. */
  private readonly assigned = new Set<string>();

  constructor(
    private readonly linker: Linker,
    private readonly shared: Shared,
    readonly script: LoadedScript,
  ) {
    this.isInput = linker.isInput(script);
    for (const node of this.isInput ? [] : script.body) {
      if (node.kind === "assignment" && node.isPrivate) this.privateNames.add(node.target.name);
      if (node.kind === "constant" && node.isPrivate) this.privateNames.add(node.name);
    }
    walk(script.body, (node) => {
      if (node.kind === "constant") this.variableIn("constant", node.name);
    });
    walk(script.body, (node) => {
      if (node.kind === "assignment") this.assigned.add(node.target.name);
      if (node.kind === "loop") for (const { name } of node.names) this.assigned.add(name);
      return node.kind !== "function";
    });
  }

  /** In the order in which the files run, which decides between equally specific overloads. */
  declareDefinitions(counts: ReadonlyMap<string, number>, visited: Set<MusNames>): void {
    if (visited.has(this) || this.linker.sources.haveRun.has(this.script)) return;
    visited.add(this);
    for (const node of this.script.body) {
      if (node.kind === "import") this.imported(node).declareDefinitions(counts, visited);
      if (node.kind !== "definition") continue;
      const { name, isMethod } = node;
      const isPrivate = node.isPrivate && !this.isInput;
      const named = this.shared.definitions[isMethod ? "method" : "function"];
      const definition = this.linker.define(this, node, (counts.get(`${isMethod} ${name}`) ?? 0) > 1);
      const rivals = (named.get(name) ?? []).filter(
        (other) => other.script === this.script || !(other.isPrivate || isPrivate),
      );
      const duplicate = rivals.find((other) => isSameSignature(other.definition.signature, definition.signature));
      if (duplicate && !this.linker.session)
        reject(
          node.span,
          problems.definedTwice(showSignature(definition.signature), placeText(placeOf(duplicate.definition.span))),
        );
      named.set(name, [
        ...(named.get(name) ?? []).filter((other) => other !== duplicate),
        { definition, script: this.script, isPrivate },
      ]);
      this.ownDefinitions.set(node, definition);
    }
  }

  /** Tells later inputs of this file's constants and definitions. */
  declareCells(session: Session): void {
    for (const key of this.shared.constants.keys()) session.declare("constant", key);
    for (const { name, isMethod, span } of this.ownDefinitions.keys()) {
      const role = isMethod ? "method" : "function";
      for (const file of [this, this.shared.files.get(this.linker.sources.scripts[0]) as MusNames]) {
        const named = file.overloaded(role, name);
        if (named.overloads[0]?.origin === "user") this.linker.cells.declare(named, span);
      }
    }
  }

  globalKey(name: string): string {
    return this.privateNames.has(name) ? `${name} in ${this.script.file.path}` : name;
  }

  global(name: string): Variable {
    return this.variableIn("variable", name);
  }

  isInherited(name: string): boolean {
    return this.linker.session?.has("variable", this.globalKey(name)) ?? false;
  }

  lateGlobal(name: string, firstRun: number): Lookup {
    // A closure is resolved where it stands, before the rest of the top level is known.
    const exists =
      this.linker.session !== undefined ||
      this.linker.globals.variables.has(this.globalKey(name)) ||
      (!this.linker.hasRun && this.isAssigned(name));
    return exists ? this.linker.globalAt(this.global(name), firstRun) : NOWHERE;
  }

  resolve(resolver: Resolver, node: NameNode): R.Node {
    const { span } = node;
    switch (node.kind) {
      case "name":
        return this.read(resolver, node);
      case "assignment": {
        const value = resolver.value(node.value);
        return resolver.assign(resolver.frame.targets(node.target.name), value, span);
      }
      case "constant": {
        const value = resolver.value(node.value);
        const isEarly = resolver.frame.context !== undefined && !this.constant(resolver.frame, node.name).isCertain;
        const binding = resolver.assign([this.variableIn("constant", node.name)], value, span, isEarly);
        return make({ kind: "block", statements: [binding], span });
      }
      case "call":
        return this.call(resolver, node);
      case "member":
        return this.member(resolver, node);
      case "definition":
        return make({ kind: "definition", definition: this.ownDefinitions.get(node) as R.UserFunction, span });
      case "import":
        return this.linker.import(this.imported(node), span);
      default:
        return resolveClosure(resolver, node as S.FunctionLiteral);
    }
  }

  exports({ frame }: Resolver): R.Export[] {
    const exports = new Map<string, R.Export>();
    for (const [name, variable] of [...this.linker.globals.variables, ...this.shared.constants]) {
      const isPublic = name === variable.name && variable.uses.length > 0 && !usageOf(variable).belongsToLoop;
      if (isPublic) exports.set(name, { name, variable, isCertain: frame.flow.has(variable) });
    }
    // Where a function and a variable share a name, the function is exported.
    for (const [name, defined] of this.shared.definitions.function) {
      const [first, ...others] = defined.filter(({ isPrivate }) => !isPrivate).map(({ definition }) => definition);
      if (first) exports.set(name, { name, overloads: [first, ...others] });
    }
    return [...exports.values()];
  }

  callableNames(role: "function" | "method"): string[] {
    return [...libraryNames(this.script.dialect, role), ...this.shared.definitions[role].keys()];
  }

  /** Whether the top level of any file assigns the global that this name means here. */
  private isAssigned(name: string): boolean {
    const key = this.globalKey(name);
    return (
      this.isInherited(name) ||
      [...this.shared.files.values()].some((file) => file.assigned.has(name) && file.globalKey(name) === key)
    );
  }

  private imported(node: S.Import): MusNames {
    return this.shared.files.get(this.linker.sources.imports.get(node) as LoadedScript) as MusNames;
  }

  private variableIn(space: "variable" | "constant", name: string): Variable {
    const key = this.globalKey(name);
    const table = space === "variable" ? this.shared.variables : this.shared.constants;
    return getOrInsert(table, key, () => this.linker.global(name, `${space} ${key}`));
  }

  /** The user's, then the library's. A file that has private ones needs a cell of its own for them in open mode. */
  private overloaded(
    space: "function" | "method",
    name: string,
    knows?: (script: LoadedScript) => boolean,
  ): Overloaded {
    const visible = (this.shared.definitions[space].get(name) ?? []).filter(
      ({ script, isPrivate }) => script === this.script || (!isPrivate && (knows?.(script) ?? true)),
    );
    const key = visible.some(({ isPrivate }) => isPrivate) ? `${name} in ${this.script.file.path}` : name;
    const own = visible.map(({ definition }) => definition);
    return { space, key, overloads: [...own, ...libraryOverloads(this.script.dialect, space, name)] };
  }

  /** The top level does not know those of a file that it has yet to import. */
  private overloads(frame: Frame, role: "function" | "method", name: string): R.Overloads | undefined {
    const knows = (script: LoadedScript): boolean => frame.context !== undefined || this.linker.started.has(script);
    const [first, ...others] = this.overloaded(role, name, knows).overloads;
    return first && [first, ...others];
  }

  private constant(frame: Frame, name: string): Lookup {
    const key = this.globalKey(name);
    const { session } = this.linker;
    const mayExist = session
      ? frame.context !== undefined || session.has("constant", key)
      : this.shared.constants.has(key);
    if (!mayExist) return NOWHERE;
    const variable = this.variableIn("constant", name);
    if (frame.flow.has(variable)) return { variables: [variable], isCertain: true };
    return frame.context
      ? this.linker.globalAt(variable, frame.context.firstRun)
      : { variables: [variable], isCertain: false };
  }

  /** A variable, else a constant. */
  private lookup(frame: Frame, name: string, span: Span): Lookup {
    const found = frame.lookup(name, span);
    const constant = found.isCertain ? undefined : this.constant(frame, name);
    if (!constant) return found;
    return { variables: [...found.variables, ...constant.variables], isCertain: constant.isCertain };
  }

  private read(resolver: Resolver, node: S.Name): R.Node {
    const { name, span } = node;
    const { frame } = resolver;
    const { cells, session } = this.linker;
    const found = this.lookup(frame, name, span);
    const fallback = (): R.Node => {
      const named = this.overloaded("function", name);
      const overloads = this.overloads(frame, "function", name);
      const isDefined = overloads?.[0].origin === "user" || session?.has("function", named.key);
      const isLocal = frame.ended.has(name) || found.variables.some(({ scope }) => scope !== this.linker.globals);
      const isConstant =
        session?.has("constant", this.globalKey(name)) ?? this.shared.constants.has(this.globalKey(name));
      const isOwn = isLocal || this.isAssigned(name) || isConstant;
      const { dialect, body } = this.script;
      const isFunction = isDefined || (overloads && (!isOwn || fallsBackToLibrary(dialect, body, node)));
      // A cell also keeps a library function the same value from one input to the next.
      if (session && (isFunction || (frame.context && !isOwn && name !== "__param__"))) {
        const value = cells.read(resolver, named, span, () => this.unknownVariable(frame, name));
        return this.boundToCaller(resolver, named.overloads, value);
      }
      if (overloads && isFunction)
        return this.boundToCaller(resolver, overloads, resolver.functionValue(overloads, span));
      if (found.variables.length > 0 && (isOwn || !session)) return make({ kind: "unset", name, span });
      return name === "__param__"
        ? resolver.helper("parameters", [], span)
        : resolver.failure(this.unknownVariable(frame, name), span);
    };
    return found.variables.length === 0 ? fallback() : frame.read(found, span, fallback);
  }

  private call(resolver: Resolver, node: S.Call): R.Node {
    const { name, args, span } = node;
    const { frame } = resolver;
    const constant = args.length === 0 ? this.constant(frame, name) : NOWHERE;
    if (constant.variables.length === 0) return this.calledFunction(resolver, node);
    const called = this.calledConstant(resolver, constant, name, span);
    if (!this.linker.session) return called;
    const isSet = resolver.helper("isSet", [frame.readIfSet(constant, span)], span);
    const otherwise = this.calledFunction(resolver, node);
    return make({ kind: "if", branches: [[isSet, called]], otherwise, isSynthetic: true, span });
  }

  private calledFunction(resolver: Resolver, { name, args, span }: S.Call): R.Node {
    const { frame } = resolver;
    const found = this.lookup(frame, name, span);
    const named = this.overloaded("function", name);
    const given = this.withCallersVariable(resolver, named.overloads, resolver.arguments(args), span);
    const unknown = (): Problem =>
      this.hidden("function", name) ??
      problems.unknownFunction(name, this.knownNames("function"), problems.MUS_NAMES.get(name));
    if (this.linker.cells.isNeeded(resolver, named))
      return resolver.invocation(this.lateCallee(resolver, found, named, span, unknown), name, given, span);
    const overloads = this.overloads(frame, "function", name);
    const isVariable = found.variables.length > 0;
    if (overloads) return resolver.call(overloads, given, span, isVariable ? frame.readIfSet(found, span) : undefined);
    if (!isVariable) return resolver.failure(unknown(), span, valuesOf(given));
    return resolver.invocation(
      frame.read(found, span, () => make({ kind: "unset", name, span })),
      name,
      given,
      span,
    );
  }

  /** In open mode: a variable that holds a function, else the named function, else any variable, to be refused. */
  private lateCallee(resolver: Resolver, found: Lookup, named: Overloaded, span: Span, unknown: () => Problem): R.Node {
    const { frame } = resolver;
    const otherwise = this.linker.cells.read(resolver, named, span, unknown, found.variables);
    if (found.variables.length === 0) return otherwise;
    const isCalled = resolver.helper("holdsFunction", [frame.readIfSet(found, span)], span);
    return make({
      kind: "if",
      branches: [[isCalled, frame.readIfSet(found, span)]],
      otherwise,
      isSynthetic: true,
      span,
    });
  }

  /** `name()` is the constant, unless a variable of that name holds a function. */
  private calledConstant(resolver: Resolver, constant: Lookup, name: string, span: Span): R.Node {
    const { frame } = resolver;
    const read = (found: Lookup): R.Node => frame.read(found, span, () => make({ kind: "unset", name, span }));
    const variable = frame.lookup(name, span);
    if (variable.variables.length === 0) return read(constant);
    const isCalled = resolver.helper("holdsFunction", [frame.readIfSet(variable, span)], span);
    const call = resolver.invocation(read(variable), name, [], span);
    return make({ kind: "if", branches: [[isCalled, call]], otherwise: read(constant), isSynthetic: true, span });
  }

  /** The variable that a library function among these reads of its caller, as `pause` does `bpm`. */
  private callersVariable({ frame }: Resolver, overloads: readonly R.Overload[], span: Span): R.Node | undefined {
    const [name] = overloads.flatMap((overload) => (overload.origin === "library" && overload.entry.reads) || []);
    if (name === undefined) return undefined;
    const found = this.lookup(frame, name, span);
    return found.variables.length > 0 ? frame.readIfSet(found, span) : make({ kind: "absent", span });
  }

  private boundToCaller(resolver: Resolver, overloads: readonly R.Overload[], value: R.Node): R.Node {
    const { span } = value;
    const variable = this.callersVariable(resolver, overloads, span);
    return variable ? resolver.helper("boundToVariable", [value, variable], span) : value;
  }

  private withCallersVariable(
    resolver: Resolver,
    overloads: readonly R.Overload[],
    args: R.Argument[],
    span: Span,
  ): R.Argument[] {
    const last = args.at(-1);
    const variable = last && this.callersVariable(resolver, overloads, span);
    if (!variable) return args;
    return [...args.slice(0, -1), { ...last, value: resolver.helper("withVariable", [last.value, variable], span) }];
  }

  private member(resolver: Resolver, { receiver, name, args, span }: S.Member): R.Node {
    const { dialect } = this.script;
    const given = [{ value: resolver.value(receiver) }, ...resolver.arguments(args ?? [])];
    const [property, ...others] = libraryOverloads(dialect, "property", name);
    const methods = this.overloads(resolver.frame, "method", name);
    const overloads = args ? methods : property && ([property, ...others] as const);
    const { hints } = problems;
    const named = this.overloaded("method", name);
    const isMethod = methods !== undefined || this.linker.session?.has("method", named.key);
    const unknown = (): Problem =>
      args
        ? (this.hidden("method", name) ??
          problems.unknownMethod(
            name,
            this.knownNames("method"),
            property ? hints.isProperty(name) : problems.MUS_NAMES.get(name),
          ))
        : problems.unknownProperty(
            name,
            libraryNames(dialect, "property"),
            isMethod ? hints.isMethod(name) : undefined,
          );
    const { cells } = this.linker;
    if (args && cells.isNeeded(resolver, named))
      return resolver.invocation(cells.read(resolver, named, span, unknown), name, given, span);
    if (overloads) return resolver.call(overloads, given, span);
    return resolver.failure(unknown(), span, valuesOf(given));
  }

  /** For suggestions. */
  private knownNames(role: "function" | "method"): string[] {
    return [...this.callableNames(role), ...(this.linker.session?.names(role) ?? [])];
  }

  private hidden(role: "function" | "method", name: string): Problem | undefined {
    const owner = this.shared.definitions[role].get(name)?.find(({ isPrivate }) => isPrivate);
    return owner && problems.privateName(name, owner.script.file.name);
  }

  private unknownVariable(frame: Frame, name: string): Problem {
    const owner = [...this.shared.files.values()].find((file) => file !== this && file.privateNames.has(name));
    if (owner) return problems.privateName(name, owner.script.file.name);
    const isNote = leadingLiteral(`@${name}`)?.size === name.length + 1 || /^Bb\d?$/.test(name);
    if (isNote && !frame.ended.has(name)) return problems.noteAsVariable(name);
    const hint = frame.ended.has(name)
      ? problems.hints.outOfScope(name)
      : TYPE_WORDS.includes(name)
        ? problems.editionHints[2019]
        : problems.MUS_NAMES.get(name);
    if (!hint && !frame.context && this.assigned.has(name)) return problems.unsetVariable(name);
    const globals = [...this.linker.globals.variables.keys()];
    return (
      this.hidden("function", name) ??
      problems.unknownVariable(
        name,
        [...frame.visibleNames, ...globals, ...(this.linker.session?.names("variable") ?? [])],
        hint,
      )
    );
  }
}
