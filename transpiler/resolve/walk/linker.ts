/**
 * Joins the files of a program. The top level is resolved first, in the order in which it runs,
 * and each function afterwards, so that it is known which globals are set before it can be called.
 */
import type { CatalogueEntry } from "../../../runtime/core/signatures/traits.js";
import type { Warnings } from "../../diagnostics.js";
import type { LoadedScript, Sources } from "../../parse/loading.js";
import { echoedIn, type Session } from "../../parse/open.js";
import type * as S from "../../parse/syntax.js";
import type { Span } from "../../source.js";
import { make } from "../effects.js";
import type * as R from "../tree.js";
import { type Origin, Scope, separateByLoop, Variable } from "../variables.js";
import { Frame, type Lookup } from "./frame.js";
import { resolveBody, signatureOf } from "./functions.js";
import { OverloadCells } from "./overload-cells.js";
import { type Namespace, Resolver } from "./resolver.js";

export interface LibraryUse {
  readonly entry: CatalogueEntry;
  readonly span: Span;
  readonly isAtTopLevel: boolean;
}

export class Linker {
  readonly globals = new Scope();
  /** The variables that loops have for names. */
  readonly loopNames = new Set<R.Variable>();
  /** The files whose top level has begun to run. */
  readonly started: Set<LoadedScript>;
  /** Set in open mode. */
  readonly session: Session | undefined;
  readonly cells = new OverloadCells(this);
  private readonly statements: R.Node[] = [];
  /** Each named function, with what resolves its body the first time that it is called. */
  private readonly functions = new Map<R.UserFunction, () => R.FunctionBody>();
  /** The top-level statement after which a global is sure to be set. */
  private readonly setAfter = new Map<R.Variable, number>();
  private readonly firstRuns = new Map<R.UserFunction, number>();
  private readonly unresolved: R.UserFunction[] = [];
  /** Whether the whole top level is resolved. */
  hasRun = false;
  readonly libraryUses: LibraryUse[] = [];
  private topLevel: Frame | undefined;

  constructor(
    readonly sources: Sources,
    readonly warnings: Warnings,
  ) {
    this.session = sources.session;
    this.started = new Set(sources.haveRun);
  }

  link(namespace: Namespace): R.Program {
    this.topLevel = new Frame(this.globals, namespace);
    const resolver = new Resolver(this, namespace, this.topLevel);

    this.run(namespace);
    const { session } = this;
    this.hasRun = true;
    const mentioned = this.unresolved.splice(0);
    for (const first of [...mentioned, ...this.functions.keys()]) {
      if (!this.firstRuns.has(first)) this.firstRuns.set(first, Infinity);
      for (let next: R.UserFunction | undefined = first; next; next = this.unresolved.pop())
        this.functions.get(next)?.();
    }
    this.statements.push(...(namespace.epilogue?.(resolver) ?? []));
    this.statements.unshift(...this.cells.prologue(resolver));
    this.loopNames.forEach(separateByLoop);
    for (const key of this.globals.variables.keys()) session?.declare("variable", key);
    // In `.mus` a later input may bring a function that waits, or that looks at the variables.
    const isOpenMus = session !== undefined && namespace.script.dialect.scopes !== "declared";
    const exports = session ? [] : namespace.exports(resolver);
    const libraryUses = [...new Set(this.libraryUses.map(({ entry }) => entry))];
    const names = (role: "function" | "method"): string[] => [...new Set(namespace.callableNames(role))];
    return {
      files: this.sources.scripts.map(({ file }) => file),
      isOpen: session !== undefined,
      mayMeetWaiting: isOpenMus,
      globals: this.globals,
      statements: this.statements,
      functions: [...this.functions.keys()],
      classes: [...new Set([...this.functions.keys()].flatMap(({ memberOf }) => memberOf ?? []))],
      exports,
      hooks: namespace.hooks,
      vocabulary: namespace.script.dialect.vocabulary,
      libraryUses,
      inspection:
        isOpenMus || libraryUses.some(({ inspects }) => inspects)
          ? { functions: names("function"), methods: names("method") }
          : undefined,
    };
  }

  /** Runs a file at this point of its importer, unless it has run already. */
  import(namespace: Namespace, span: Span): R.Node {
    if (this.started.has(namespace.script)) return make({ kind: "absent", span });
    this.statements.push(make({ kind: "file", file: namespace.script.file, span }));
    this.run(namespace);
    return make({ kind: "file", file: span.file, span });
  }

  private run(namespace: Namespace): void {
    const { script } = namespace;
    this.started.add(script);
    const frame = this.topLevel as Frame;
    const resolver = new Resolver(this, namespace, frame);
    const echoed = this.isInput(script) && echoedIn(script);
    for (const node of script.body) {
      frame.globalNames = namespace;
      const known = frame.flow.trail.length;
      const statement = resolver.node(node);
      for (const variable of frame.flow.trail.slice(known)) {
        if (!this.setAfter.has(variable)) this.setAfter.set(variable, this.statements.length);
      }
      this.statements.push(node === echoed ? resolver.helper("echo", [statement], node.span) : statement);
    }
  }

  /** Whether the script is an input of a prompt. Those share all their names, so `private` means nothing there. */
  isInput(script: LoadedScript): boolean {
    return this.session !== undefined && script === this.sources.scripts[0];
  }

  /** A global of the script's. `key` tells it from others of its name, and in open mode spells its cell. */
  global(name: string, key: string, origin?: Origin): R.Variable {
    const variable = new Variable(name, this.globals, origin);
    if (this.session) variable.property = `$${key.replace(/\W/g, (sign) => `$${sign.charCodeAt(0)}$`)}`;
    return variable;
  }

  /** A named function, whose body is resolved once the top level is. */
  define(namespace: Namespace, node: S.Definition, isOverloaded: boolean, memberOf?: R.Class): R.UserFunction {
    const signature = signatureOf(namespace.script.dialect, node.name, node.isMethod, node.function);
    let body: R.FunctionBody | undefined;
    const resolved = (): R.FunctionBody => {
      const firstRun = this.firstRuns.get(definition) ?? Infinity;
      return (body ??= resolveBody(this, namespace, node.function, { definition, firstRun })[0]);
    };
    const definition: R.UserFunction = {
      origin: "user",
      signature,
      span: node.span,
      doc: node.function.doc,
      comment: node.comment,
      isOverloaded,
      isClosure: false,
      memberOf,
      get body() {
        return resolved();
      },
    };
    this.functions.set(definition, resolved);
    return definition;
  }

  /** The earliest top-level statement during which the frame's code may run. */
  now(frame: Frame): number {
    return frame.context?.firstRun ?? this.statements.length;
  }

  /** Notes that the frame's code calls the overloads, or may hand them to code that does. */
  mention(overloads: readonly R.Overload[], frame: Frame, span: Span): void {
    for (const overload of overloads) {
      if (overload.origin === "library")
        this.libraryUses.push({ entry: overload.entry, span, isAtTopLevel: frame.isAtTopLevel });
      else if (this.now(frame) < (this.firstRuns.get(overload) ?? Infinity) || !this.firstRuns.has(overload)) {
        this.firstRuns.set(overload, this.now(frame));
        this.unresolved.push(overload);
      }
    }
  }

  /** A global as code finds it that first runs during the given statement. In open mode that is never known. */
  globalAt(variable: R.Variable, firstRun: number): Lookup {
    return { variables: [variable], isCertain: !this.session && (this.setAfter.get(variable) ?? Infinity) < firstRun };
  }
}
