/** `let`, `fn`, `class` and `use`, and anonymous functions. */
import type { TypePattern } from "../../../runtime/core/signatures/type-pattern.js";
import type * as S from "../../parse/syntax.js";
import { walk } from "../../parse/syntax.js";
import type { Span } from "../../source.js";
import { make } from "../effects.js";
import type * as R from "../tree.js";
import type { Frame } from "../walk/frame.js";
import { resolveClosure } from "../walk/functions.js";
import type { NameNode, Resolver } from "../walk/resolver.js";
import { exportOf, moduleOf, valueOfMeaning } from "./modules.js";
import type { NonNames } from "./names.js";
import { changedNames, type Meaning } from "./top-level.js";

const sequenceOf = (statements: readonly R.Node[], span: Span): R.Block => make({ kind: "block", statements, span });

function declare(resolver: Resolver, name: string, value: R.Node, span: Span): R.Assignment {
  return resolver.assign([resolver.frame.declareAnew(name)], value, span);
}

/** Gives a top-level name its meaning. A fixed one needs no statement, unless a function turns out to want its variable. */
function bind(names: NonNames, resolver: Resolver, name: string, meaning: Meaning, span: Span): R.Node {
  const entry = resolver.frame.isAtTopLevel ? names.topLevel.get(name) : undefined;
  if (!entry?.isFixed) return declare(resolver, name, valueOfMeaning(resolver, meaning, span), span);
  const statements: R.Node[] = [];
  entry.declaredAt = names.linker.now(resolver.frame);
  entry.setEarly = (): void => {
    const targets: R.Targets = [names.global(name)];
    const use = { span, access: "write", isOwn: true, isRepeated: false, isEarly: false, loop: undefined } as const;
    targets[0].uses.push({ ...use, among: targets });
    statements.push(make({ kind: "assignment", targets, value: valueOfMeaning(resolver, meaning, span), span }));
  };
  if (entry.early) entry.setEarly();
  return sequenceOf(statements, span);
}

/** Of the variable that a name means here, or in the code that creates this closure. */
function annotationOf(names: NonNames, frame: Frame, name: string): TypePattern | undefined {
  const [variable] = frame.local(name).variables;
  const creator = frame.context?.creator;
  return variable ? names.annotations.get(variable) : creator && annotationOf(names, creator, name);
}

export function resolveDeclaration(names: NonNames, resolver: Resolver, node: NameNode): R.Node {
  const { span } = node;
  if (node.kind === "import") return resolveUse(names, resolver, node);
  if (node.kind === "let") {
    if (node.isCopy && resolver.frame.lookup(node.name, span).variables.length === 0)
      return make({ kind: "absent", span });
    const inherited = node.isCopy ? annotationOf(names, resolver.frame, node.name) : undefined;
    const assignment = declare(resolver, node.name, names.initialValue(resolver, node), span);
    const pattern = inherited ?? names.program.pattern(node.annotation);
    names.annotations.set(assignment.targets[0], pattern);
    if (resolver.frame.isAtTopLevel) names.linker.session?.annotations.set(names.globalKey(node.name), pattern);
    const annotation = resolver.frame.isAtTopLevel && names.runningAnnotation(node.name);
    if (annotation) {
      const text = resolver.text(pattern.text, span);
      return sequenceOf([assignment, resolver.assign([annotation], text, span)], span);
    }
    return assignment;
  }
  const { name } = node as S.Class | S.Definition;
  const definition =
    node.kind === "class" ? names.program.constructors.get(node) : names.functions.get(node as S.Definition);
  if (!definition) return resolveAnonymous(names, resolver, (node as S.Definition).function, name);
  const kind = node.kind === "class" ? "class" : "function";
  const binding = bind(names, resolver, name, { kind, overloads: [definition] }, span);
  const methods = definition.memberOf?.methods.values() ?? [];
  const places = [definition, ...methods].map((placed): R.Node =>
    make({ kind: "definition", definition: placed, span }),
  );
  return resolver.frame.isAtTopLevel ? sequenceOf([...places, binding], span) : binding;
}

function resolveUse(names: NonNames, resolver: Resolver, node: S.Import): R.Node {
  const { span, members, alias = "" } = node;
  const module = moduleOf(names, node);
  const start = module.names ? [names.linker.import(module.names, span)] : [];
  resolver.frame.globalNames = names;
  if (!members) return sequenceOf([...start, bind(names, resolver, alias, module, span)], span);
  const bindings = members.map(({ name, span: at }) => {
    const found = exportOf(resolver, module, name, at);
    return "span" in found ? declare(resolver, name, found, at) : bind(names, resolver, name, found, at);
  });
  return sequenceOf([...start, ...bindings], span);
}

/** With `ownName` it is a named function inside a block, which declares that name and sees itself by it. */
export function resolveAnonymous(
  names: NonNames,
  resolver: Resolver,
  code: S.FunctionLiteral,
  ownName?: string,
): R.Node {
  const { frame } = resolver;
  const { span } = code;
  const copy = (name: string): S.Node => ({
    kind: "let",
    name,
    value: { kind: "name", name, span },
    isCopy: true,
    isPrivate: false,
    span,
  });
  // Each call starts from the captured values, so it works on copies of those that it changes.
  const changed = [...changedNames(code.body, true)].filter(
    (name) => !code.parameters.some((own) => own.name.name === name),
  );
  const own = ownName === undefined ? undefined : frame.declareAnew(ownName);
  const close = (): R.Node =>
    resolveClosure(resolver, { ...names.program.typed(code), body: [...changed.map(copy), ...code.body] }, own);

  // A reference is captured as the value that it has now.
  const references = new Set<string>();
  walk([code], (node) => {
    if ((node.kind === "name" || node.kind === "call") && frame.local(node.name).variables[0]?.origin === "reference")
      references.add(node.name);
  });
  const closure: R.Node =
    references.size === 0
      ? close()
      : frame.inScope((scope) =>
          make({
            kind: "block",
            scope,
            statements: [...references].map((name) => resolver.node(copy(name))),
            result: close(),
            span,
          }),
        );
  return own ? resolver.assign([own], closure, span) : closure;
}
