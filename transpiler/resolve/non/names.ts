/** Names in `.non`: scopes are lexical, each file has its own top level, and a name exists once its declaration has run. */
import type { Problem } from "../../../runtime/core/diagnostics/diagnostic.js";
import { DRUM_KEYS } from "../../../runtime/core/drum-table.js";
import { getOrInsert } from "../../../runtime/core/maps.js";
import type { CatalogueEntry } from "../../../runtime/core/signatures/traits.js";
import type { TypePattern } from "../../../runtime/core/signatures/type-pattern.js";
import * as problems from "../../messages/index.js";
import type { LoadedScript } from "../../parse/loading.js";
import type * as S from "../../parse/syntax.js";
import type { Span } from "../../source.js";
import { make } from "../effects.js";
import { fallsBackToLibrary, libraryNames, libraryOverloads } from "../library.js";
import type * as R from "../tree.js";
import type { Variable } from "../variables.js";
import { type Frame, type Lookup, NOWHERE } from "../walk/frame.js";
import type { LibraryUse, Linker } from "../walk/linker.js";
import type { NameNode, Namespace, Resolver } from "../walk/resolver.js";
import { resolveReference, resolveUpdate } from "./assignment.js";
import { resolveInstance } from "./classes.js";
import { resolveAnonymous, resolveDeclaration } from "./declarations.js";
import { resolveDsp } from "./dsp.js";
import { resolveMember } from "./members.js";
import { valueOfMeaning } from "./modules.js";
import type { NonProgram } from "./program.js";
import { type Meaning, type TopLevelName, topLevelOf } from "./top-level.js";
import { isUnsupportedName, withStrudelHint } from "./unsupported.js";

export class NonNames implements Namespace {
  private readonly isInput: boolean;
  readonly topLevel: Map<string, TopLevelName>;
  readonly functions = new Map<S.Definition, R.UserFunction>();
  /** What each annotated variable must hold. */
  readonly annotations = new Map<Variable, TypePattern>();
  private readonly variables = new Map<string, Variable>();
  private readonly runningAnnotations = new Map<string, Variable>();

  constructor(
    readonly linker: Linker,
    readonly program: NonProgram,
    readonly script: LoadedScript,
  ) {
    this.isInput = linker.isInput(script);
    this.topLevel = topLevelOf(script.body);
    // A later input may replace a function, a class or a module, or use it, so each is a variable.
    for (const entry of linker.session ? this.topLevel.values() : []) entry.isAssigned = true;
  }

  globalKey(name: string): string {
    return this.isInput ? name : `${name} in ${this.script.file.path}`;
  }

  global(name: string): Variable {
    return getOrInsert(this.variables, name, () => {
      const key = this.globalKey(name);
      const variable = this.linker.global(name, `variable ${key}`);
      const annotation = this.linker.session?.annotations.get(key);
      if (annotation) this.annotations.set(variable, annotation);
      return variable;
    });
  }

  isInherited(name: string): boolean {
    return this.linker.session?.has("variable", this.globalKey(name)) ?? false;
  }

  lateGlobal(name: string, firstRun: number): Lookup {
    const isVariable = this.topLevel.get(name)?.isFixed === false || (this.isInput && !this.topLevel.has(name));
    return isVariable ? this.linker.globalAt(this.global(name), firstRun) : NOWHERE;
  }

  resolve(resolver: Resolver, node: NameNode): R.Node {
    const { span } = node;
    switch (node.kind) {
      case "name":
        return node.step
          ? this.step(resolver, node)
          : this.read(resolver, node.name, span, () => this.undeclared(resolver, node));
      case "call":
        return this.call(resolver, node);
      case "member":
        return resolveMember(this, resolver, node);
      case "index":
        return resolver.helper("item", [resolver.value(node.target), resolver.value(node.index)], span);
      case "update":
        return resolveUpdate(this, resolver, node);
      case "reference":
        return resolveReference(this, resolver, node);
      case "function":
        return resolveAnonymous(this, resolver, node);
      case "instance":
        return resolveInstance(this, resolver, node);
      case "dsp":
        return resolveDsp(this, node);
      default:
        return resolveDeclaration(this, resolver, node);
    }
  }

  get hooks(): readonly R.UserFunction[] {
    return this.program.hooks;
  }

  epilogue(resolver: Resolver): R.Node[] {
    const usesOf = (transport: CatalogueEntry["transport"]): LibraryUse[] =>
      this.linker.libraryUses.filter(({ entry }) => entry.transport === transport);
    // Errors of the performance are placed at the last `PLAY`.
    const played = usesOf("starts").at(-1);
    // At a prompt, that may stand in a function of an earlier input.
    const at = played?.span ?? (this.isInput ? { file: this.script.file, start: 0, end: 0 } : undefined);
    if (at) return [resolver.helper("perform", [], at)];
    // A function that sends may be meant for another file, which plays.
    const sent = usesOf("sends").find(({ span, isAtTopLevel }) => isAtTopLevel && span.file === this.script.file);
    if (sent && usesOf("exports").length + usesOf("stops").length === 0)
      this.linker.warnings.add(sent.span, problems.neverPlayed());
    return [];
  }

  /** If the `let`s of a top-level name disagree, a function must check it against the one that has run last. */
  runningAnnotation(name: string): Variable | undefined {
    const entry = this.topLevel.get(name);
    if (!this.linker.session && !(entry?.isAssigned && entry.annotations.size > 1)) return undefined;
    return getOrInsert(this.runningAnnotations, name, () =>
      this.linker.global(`${name}$type`, `annotation ${this.globalKey(name)}`, "synthetic"),
    );
  }

  exports(): R.Export[] {
    return [...this.topLevel].flatMap(([name, { isPrivate, isAssigned, meaning }]): R.Export[] => {
      if (isPrivate || meaning?.kind === "module") return [];
      if (!meaning || isAssigned) return [{ name, variable: this.global(name), isCertain: true }];
      const [only] = meaning.overloads;
      return only.origin === "user" ? [{ name, overloads: [only] }] : [];
    });
  }

  callableNames(): string[] {
    return [...this.ownNames, ...libraryNames(this.script.dialect, "function")];
  }

  /** What a name is sure to stand for here, if that is no variable. */
  fixed({ frame }: Resolver, name: string, span: Span): Meaning | undefined {
    const own = this.ownClass(frame, name);
    if (own && frame.lookup(name, span).variables.every(({ scope }) => scope === this.linker.globals)) return own;
    const entry = this.topLevel.get(name);
    const hasRun =
      entry?.isFixed &&
      (entry.declaredAt < this.linker.now(frame) || (frame.context && entry.declaredAt <= frame.context.firstRun));
    return hasRun && frame.lookup(name, span).variables.length === 0 ? entry.meaning : undefined;
  }

  /** A class inside a block has no top-level name, and yet its methods may name it. */
  private ownClass({ context }: Frame, name: string): Meaning | undefined {
    if (context?.creator) return this.ownClass(context.creator, name);
    const node = context && this.program.classes.get(context.definition);
    if (node?.name !== name || this.script.body.includes(node)) return undefined;
    return { kind: "class", overloads: [this.program.constructors.get(node) as R.UserFunction] };
  }

  /** The variables that a name may be in. A fixed name gets one only for a function that may run before its declaration. */
  lookup(resolver: Resolver, name: string, span: Span): Lookup {
    const found = resolver.frame.lookup(name, span);
    const entry = this.topLevel.get(name);
    if (found.variables.length > 0 || !entry?.isFixed || !resolver.frame.context) return found;
    if (!entry.early) {
      entry.early = this.global(name);
      entry.setEarly?.();
    }
    return { variables: [entry.early], isCertain: false };
  }

  read(resolver: Resolver, name: string, span: Span, otherwise: (mayExist: boolean) => R.Node): R.Node {
    const meaning = this.fixed(resolver, name, span);
    if (meaning) return valueOfMeaning(resolver, meaning, span);
    const found = this.lookup(resolver, name, span);
    if (found.variables.length === 0) return otherwise(false);
    const read = resolver.frame.read(found, span, () => otherwise(true));
    return found.variables[0]?.origin === "reference" ? resolver.helper("referent", [read], span) : read;
  }

  initialValue(resolver: Resolver, { name, value, annotation, span }: S.Declaration): R.Node {
    if (!value) return resolver.nul(span);
    const pattern = this.program.pattern(annotation, resolver.frame.context !== undefined);
    return annotation ? resolver.check(resolver.value(value), pattern, `\`${name}\``, span) : resolver.value(value);
  }

  private get ownNames(): string[] {
    return [...this.topLevel.keys(), ...((this.isInput && this.linker.session?.names("variable")) || [])];
  }

  private builtIn(name: string): R.Overloads | undefined {
    const [first, ...others] = libraryOverloads(this.script.dialect, "function", name);
    const isRedefined = this.topLevel.get(name)?.meaning && !this.script.dialect.coreNames.includes(name);
    return first && first.entry.module === undefined && !isRedefined ? [first, ...others] : undefined;
  }

  private undeclared(resolver: Resolver, node: S.Name): R.Node {
    const { name, span } = node;
    const overloads = this.builtIn(name);
    const isOwn = this.topLevel.has(name) || this.isInherited(name) || resolver.frame.ended.has(name);
    if (overloads && (!isOwn || fallsBackToLibrary(this.script.dialect, this.script.body, node)))
      return resolver.functionValue(overloads, span);
    if (name === "PI") return resolver.constant({ type: "number", value: Math.PI }, span);
    if (DRUM_KEYS.has(name)) return resolver.helper("sample", [resolver.text(name, span)], span);
    const isDeclaredLater = resolver.frame.context && this.topLevel.has(name);
    if (isDeclaredLater || this.isInherited(name)) return resolver.nul(span);
    if (name === "master" && !isOwn) return resolver.helper("master", [], span);
    if (isUnsupportedName(name)) return resolver.failure(problems.unsupported(name), span);
    if (name === "this") return resolver.failure(problems.thisOutsideClass(), span);
    // A later input may declare it.
    if (this.isInput && resolver.frame.context) return resolver.nul(span);
    this.linker.warnings.add(span, problems.undeclared(name, [...resolver.frame.visibleNames, ...this.ownNames]));
    return resolver.nul(span);
  }

  /** In a pattern, a name that holds no step is the sample of that name. */
  private step(resolver: Resolver, { name, step, span }: S.Name): R.Node {
    const text = resolver.text(name, span);
    const sample = (): R.Node => (step === "whole" ? text : resolver.helper("sample", [text], span));
    const value = this.read(resolver, name, span, sample);
    return step === "whole" && value !== text ? resolver.helper("stepOr", [value, text], span) : value;
  }

  private call(resolver: Resolver, { name, args, span }: S.Call): R.Node {
    const meaning = this.fixed(resolver, name, span);
    const isVariable = !meaning && this.lookup(resolver, name, span).variables.length > 0;
    const overloads = meaning ? (meaning.kind === "module" ? undefined : meaning.overloads) : this.builtIn(name);
    if (overloads && !isVariable) return resolver.call(overloads, resolver.arguments(args), span);
    const callee = this.read(resolver, name, span, (mayExist): R.Node => {
      if (overloads) return resolver.functionValue(overloads, span);
      const isUnheardOf = this.isInput && !this.topLevel.has(name) && !this.isInherited(name);
      return mayExist && !isUnheardOf
        ? make({ kind: "failure", problem: problems.notYetDeclared(name), isFallback: true, span })
        : resolver.failure(this.uncallable(name), span);
    });
    return resolver.invocation(callee, name, resolver.arguments(args), span);
  }

  private uncallable(name: string): Problem {
    if (this.topLevel.has(name)) return problems.notYetDeclared(name);
    const module = libraryOverloads(this.script.dialect, "function", name)[0]?.entry.module;
    if (module !== undefined) return problems.needsUse(name, module);
    const isMethod = libraryOverloads(this.script.dialect, "method", name).length > 0;
    const hint = isMethod ? problems.nonHints.method(name) : undefined;
    return isUnsupportedName(name)
      ? problems.unsupported(name)
      : withStrudelHint(name, problems.unknownFunction(name, this.callableNames(), hint));
  }
}
