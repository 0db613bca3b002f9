/** Resolved tree to JavaScript tree: one module, in the order in which it is read. */
import * as t from "@babel/types";
import { addTo } from "../../runtime/core/maps.js";
import type { Facts } from "../analyse/index.js";
import type * as R from "../resolve/tree.js";
import type { Span } from "../source.js";
import { mergeDuplicates } from "./duplicates.js";
import { exportDeclaration, lowerExports, wrapWhereDeclared } from "./exports.js";
import { Emitter, type LowerOptions, type Marked, type ModuleName, type Site } from "./output/emitter.js";
import * as js from "../javascript/js.js";
import { attachComments, commented } from "../javascript/js.js";
import { declareClasses, earlyClasses } from "./visit/classes.js";
import { into } from "./visit/statements.js";

export type { LowerOptions, Marked, ModuleName, Site };

export interface LoweredModule {
  readonly tree: t.File;
  readonly marks: ReadonlyMap<Marked, Site>;
  readonly rowStarts: readonly t.Node[];
  /** Stands where the script's own code ends. */
  readonly endMark: t.Identifier | undefined;
  readonly tracedSites: readonly Site[];
  readonly steps: readonly Span[];
  /** The name of the function that must give the table of places. */
  readonly placesName: string | undefined;
  readonly imports: ReadonlyMap<ModuleName, readonly string[]>;
}

export function lower(program: R.Program, facts: Facts, options: LowerOptions): LoweredModule {
  const out = new Emitter(program, facts, options);
  const finishFunctions = (): void => {
    for (let index = 0; index < out.deferred.length; index++) out.deferred[index]?.();
    out.deferred.length = 0;
  };
  const opening = openingCalls(out);
  declareClasses(out);
  for (const statement of program.statements) into(out, statement);
  finishFunctions();
  const used = new Set(out.functions.declarations.keys());
  out.functions.isScriptDone = true;
  const exports = lowerExports(out);
  finishFunctions();
  mergeDuplicates(out);
  wrapWhereDeclared(out, exports, used);
  out.bindings.finish();
  const [script, forJavaScript] = placeFunctions(out, used);
  for (const block of out.commented) if (block !== out.module) attachComments(block.statements);
  attachComments(script);
  const { chooserDeclarations: choosers } = out.functions;
  const classes = earlyClasses(out, script);
  const body = [
    ...importDeclarations(out),
    ...opening,
    ...cellDeclarations(out),
    ...classes,
    ...out.prelude,
    ...script,
    ...headed(forJavaScript, "The same functions again, for JavaScript callers, whose arguments are not known."),
    ...headed(choosers, "These pick an overload by the types of the arguments."),
    ...exports.flatMap(({ alias }) => alias ?? []),
    ...exportDeclaration(exports),
  ];
  if (program.isOpen) addCheckpoints(body, options);
  const imports = new Map([...out.imports].map(([module, names]) => [module, [...names.keys()]]));
  const { marks, rowStarts, tracing, places } = out;
  return {
    tree: t.file(t.program(body, [], "module")),
    marks,
    rowStarts,
    endMark: choosers[0]?.id ?? undefined,
    tracedSites: tracing.sites,
    steps: out.steps,
    placesName: options.hasPlaces ? places.name : undefined,
    imports,
  };
}

/** In open mode: makes each global's cell, unless an earlier input has. */
function cellDeclarations(out: Emitter): t.Statement[] {
  const cells = new Set([...out.variables.keys()].flatMap(({ property }) => property ?? []));
  return [...cells].map((cell) =>
    t.expressionStatement(
      t.assignmentExpression("??=", js.member(t.identifier("globalThis"), cell), js.undefinedValue()),
    ),
  );
}

/**
 * Lets Ctrl-C end a loop or a recursion. A function that waits does so here too: its calls take much stack in open mode,
 * and that lets them start on a fresh one.
 */
function addCheckpoints(module: t.Statement[], options: LowerOptions): void {
  // No script can write a `$`, so nothing hides it.
  const name = "$checkpoint";
  t.traverseFast(t.program(module), (node) => {
    const body = (t.isLoop(node) || t.isFunction(node)) && node.body;
    if (!body || !t.isBlockStatement(body)) return;
    const call = t.callExpression(t.identifier(name), []);
    body.body.unshift(t.expressionStatement(t.isFunction(node) && node.async ? js.awaited(call) : call));
  });
  const imported = t.importSpecifier(t.identifier(name), t.identifier("checkpoint"));
  module.unshift(t.importDeclaration([imported], t.stringLiteral(options.specifier("runtime"))));
}

function headed(statements: readonly t.Statement[], comment: string | undefined): t.Statement[] {
  return statements.map((statement, index) =>
    index === 0 && comment !== undefined ? commented(statement, comment) : statement,
  );
}

function openingCalls(out: Emitter): t.Statement[] {
  const url = t.memberExpression(t.metaProperty(t.identifier("import"), t.identifier("meta")), t.identifier("url"));
  const places = out.options.hasPlaces ? out.use(out.places) : t.identifier("undefined");
  const calls = [out.runtime("begin", [places, ...(out.options.traced ? [] : [url])])];
  if (out.facts.waiting.hasRecursion) calls.push(out.runtime("expectRecursion", []));
  if (out.facts.mayPlayKit) calls.push(out.call(out.imported("packages", "useKits"), []));
  const { inspection } = out.program;
  if (inspection)
    calls.push(
      out.runtime(
        out.program.isOpen ? "resumeProgram" : "enterProgram",
        [inspection.functions, inspection.methods].map((names) => js.string(names.join(" "))),
      ),
    );
  return calls.map((call) => t.expressionStatement(call));
}

/** Puts each function where the script has it. An original that only JavaScript calls goes to the end. */
function placeFunctions(
  out: Emitter,
  used: ReadonlySet<R.UserFunction>,
): [script: t.Statement[], forJavaScript: t.Statement[]] {
  const versions = new Map<R.UserFunction, R.UserFunction[]>();
  for (const version of out.functions.declarations.keys()) addTo(versions, version.original ?? version, version);
  const declarationOf = (version: R.UserFunction): t.Statement =>
    out.functions.declarations.get(version) as t.Statement;
  const forJavaScript: t.Statement[] = [];
  const classes = new Map([...out.functions.classes].map(([{ creator }, { declaration }]) => [creator, declaration]));
  const take = (original: R.UserFunction): t.Statement[] => {
    const declaration = classes.get(original);
    if (classes.delete(original)) return [declaration as t.Statement, ...take(original)];
    const all = versions.get(original) ?? [];
    versions.delete(original);
    const inPlace = all.some((version) => used.has(version)) ? all.filter((version) => used.has(version)) : all;
    forJavaScript.push(...all.filter((version) => !inPlace.includes(version)).map(declarationOf));
    return headed(inPlace.map(declarationOf), original.comment);
  };
  let heading: string | undefined;
  const script = out.module.statements.flatMap((statement) => {
    const marked = out.functions.positions.get(statement);
    if (typeof marked === "string") heading = marked;
    const statements = marked === undefined ? [statement] : typeof marked === "string" ? [] : take(marked);
    if (heading !== undefined && statements[0]) {
      commented(statements[0], heading);
      heading = undefined;
    }
    return statements;
  });
  return [[...script, ...[...classes.keys(), ...versions.keys()].flatMap(take)], forJavaScript];
}

function importDeclarations(out: Emitter): t.Statement[] {
  return [...out.imports].flatMap(([module, names]) => {
    const specifiers = [...names]
      .filter(([, { identifiers }]) => identifiers.length > 0)
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([name, binding]) => t.importSpecifier(t.identifier(binding.name), t.identifier(name)));
    return specifiers.length > 0
      ? [t.importDeclaration(specifiers, t.stringLiteral(out.options.specifier(module)))]
      : [];
  });
}
