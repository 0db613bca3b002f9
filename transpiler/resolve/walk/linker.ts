/**
 * Joins the files of a program. The top level is resolved first, in the order in which it runs,
 * and each function afterwards, so that it is known which globals are set before it can be called.
 */
import type { CatalogueEntry } from "../../../runtime/core/signatures/traits.js";
import type { Warnings } from "../../diagnostics.js";
import type { LoadedScript, Sources } from "../../parse/loading.js";
import type * as S from "../../parse/syntax.js";
import type { Span } from "../../source.js";
import type * as R from "../tree.js";
import { Scope } from "../tree.js";
import { Frame, type Lookup } from "./frame.js";
import { resolveBody, signatureOf } from "./functions.js";
import type { Namespace } from "./namespace.js";
import { Resolver } from "./resolver.js";

export class Linker {
  readonly globals = new Scope(0);
  /** The files whose top level has begun to run. */
  readonly started = new Set<LoadedScript>();
  private readonly statements: R.Node[] = [];
  private readonly functions: R.UserFunction[] = [];
  /** The top-level statement after which a global is sure to be set. */
  private readonly setAfter = new Map<R.Variable, number>();
  private readonly firstRuns = new Map<R.UserFunction, number>();
  private readonly unresolved: R.UserFunction[] = [];
  /** Whether the whole top level is resolved. */
  hasRun = false;
  private readonly libraryUses = new Set<CatalogueEntry>();
  private topLevel: Frame | undefined;

  constructor(
    readonly sources: Sources,
    readonly warnings: Warnings,
  ) {}

  link(namespace: Namespace): R.Program {
    const resolver = new Resolver(this, namespace, (this.topLevel = new Frame(this.globals, namespace)));
    this.statements.push(...(namespace.prologue?.(resolver) ?? []));
    this.run(namespace);
    this.statements.push(...(namespace.epilogue?.(resolver) ?? []));
    this.hasRun = true;
    const mentioned = this.unresolved.splice(0);
    for (const first of [...mentioned, ...this.functions]) {
      if (!this.firstRuns.has(first)) this.firstRuns.set(first, Infinity);
      for (let next: R.UserFunction | undefined = first; next; next = this.unresolved.pop()) this.resolveFunction(next);
    }
    const libraryUses = [...this.libraryUses];
    const names = (role: "function" | "method"): string[] => [...new Set(namespace.callableNames(role))];
    return {
      files: this.sources.scripts.map(({ file }) => file),
      globals: this.globals,
      statements: this.statements,
      functions: this.functions,
      exports: namespace.exports(),
      vocabulary: namespace.script.dialect.vocabulary,
      libraryUses,
      inspection: libraryUses.some(({ inspects }) => inspects)
        ? { functions: names("function"), methods: names("method") }
        : undefined,
    };
  }

  /** Runs a file at this point of its importer, unless it has run already. */
  import(namespace: Namespace, span: Span): R.Node {
    if (this.started.has(namespace.script)) return { kind: "absent", span };
    this.statements.push({ kind: "file", file: namespace.script.file, span });
    this.run(namespace);
    return { kind: "file", file: span.file, span };
  }

  private run(namespace: Namespace): void {
    const { script } = namespace;
    this.started.add(script);
    const frame = this.topLevel as Frame;
    const resolver = new Resolver(this, namespace, frame);
    for (const node of script.body) {
      frame.surroundings = namespace;
      const known = frame.flow.trail.length;
      const statement = resolver.node(node);
      for (const variable of frame.flow.trail.slice(known)) {
        if (!this.setAfter.has(variable)) this.setAfter.set(variable, this.statements.length);
      }
      this.statements.push(statement);
    }
  }

  /** A named function, whose body is resolved once the top level is. */
  define(namespace: Namespace, node: S.Definition, isOverloaded: boolean): R.UserFunction {
    const signature = signatureOf(node.name, node.isMethod, node.function);
    const copyBody = (): R.FunctionBody => {
      const firstRun = this.firstRuns.get(definition) ?? Infinity;
      return resolveBody(this, namespace, node.function, { definition, firstRun })[0];
    };
    const definition = {
      origin: "user",
      signature,
      span: node.span,
      doc: node.function.doc,
      isOverloaded,
      copyBody,
    } as R.UserFunction;
    this.functions.push(definition);
    return definition;
  }

  /** The earliest top-level statement during which the frame's code may run. */
  now(frame: Frame): number {
    return frame.context?.firstRun ?? this.statements.length;
  }

  /** Notes that the frame's code calls the overloads, or may hand them to code that does. */
  mention(overloads: readonly R.Overload[], frame: Frame): void {
    for (const overload of overloads) {
      if (overload.origin === "library") this.libraryUses.add(overload.entry);
      else if (this.now(frame) < (this.firstRuns.get(overload) ?? Infinity) || !this.firstRuns.has(overload)) {
        this.firstRuns.set(overload, this.now(frame));
        this.unresolved.push(overload);
      }
    }
  }

  /** A global as code finds it that first runs during the given statement. */
  globalAt(variable: R.Variable, firstRun: number): Lookup {
    return { variables: [variable], isCertain: (this.setAfter.get(variable) ?? Infinity) < firstRun };
  }

  private resolveFunction(definition: R.UserFunction): void {
    (definition as Partial<R.UserFunction>).body ??= (definition.copyBody as () => R.FunctionBody)();
  }
}
