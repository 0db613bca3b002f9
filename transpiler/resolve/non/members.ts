/** `.name` and `.name(…)`: a module's export, a field, a method or a property. */
import type { Problem } from "../../../runtime/core/diagnostics/diagnostic.js";
import * as problems from "../../messages/index.js";
import type * as S from "../../parse/syntax.js";
import type { Span } from "../../source.js";
import { make } from "../effects.js";
import { libraryNames, libraryOverloads } from "../library.js";
import type * as R from "../tree.js";
import type { Overloaded } from "../walk/overload-cells.js";
import type { Resolver } from "../walk/resolver.js";
import { resolveChangingCall } from "./assignment.js";
import { exportOf, fixedExport, type Module, valueOfMeaning } from "./modules.js";
import type { NonNames } from "./names.js";
import { CHANGING_METHODS } from "./top-level.js";
import { isUnsupportedMember, withStrudelHint } from "./unsupported.js";

/** What a misspelt `owner.name << x` may have meant. */
const USUAL_CONTROLS = ["volume", "pan", "velocity", "Cutoff", "Resonance", "Time", "Feedback", "Mix"];

/** The module that an expression such as `band.modes` is sure to be. */
export function namedModule(names: NonNames, resolver: Resolver, node: S.Node): Module | undefined {
  const outer = node.kind === "member" && !node.args ? namedModule(names, resolver, node.receiver) : undefined;
  const inner = node.kind === "member" && outer ? fixedExport(resolver.dialect, outer, node.name) : undefined;
  const meaning = node.kind === "name" ? names.fixed(resolver, node.name, node.span) : inner;
  return meaning?.kind === "module" ? meaning : undefined;
}

export function resolveMember(names: NonNames, resolver: Resolver, node: S.Member): R.Node {
  const { receiver, name, args, span } = node;
  const module = namedModule(names, resolver, receiver);
  if (module) {
    const found = exportOf(resolver, module, name, span);
    if (args && "overloads" in found && !("span" in found))
      return resolver.call(found.overloads, resolver.arguments(args), span);
    const value = "span" in found ? found : valueOfMeaning(resolver, found, span);
    return args ? resolver.invocation(value, name, resolver.arguments(args), span) : value;
  }
  if (args && CHANGING_METHODS.has(name)) return resolveChangingCall(names, resolver, node);
  const object = resolver.value(receiver);
  if (!names.program.mayBeField(name))
    return args ? ownCall(names, resolver, object, node) : propertyOf(names, resolver, object, name, span);
  return resolver.holding(span, (hold) => {
    const held = object.kind === "read" ? object : hold("object", object);
    return args ? ownCall(names, resolver, held, node) : fieldOf(names, resolver, held, name, span);
  });
}

export const ownersOf = ({ program }: NonNames, name: string): string[] =>
  program.fields.get(name)?.map(({ owner }) => owner) ?? [];

export const lackOfField = (resolver: Resolver, object: R.Node, name: string, span: Span): R.Node =>
  resolver.helper(
    isUnsupportedMember(name) ? "unsupportedMember" : "noField",
    [object, resolver.text(name, span)],
    span,
  );

/** `object` must be safe to evaluate twice. */
export function fieldOf(names: NonNames, resolver: Resolver, object: R.Node, name: string, span: Span): R.Node {
  const isProperty = libraryOverloads(resolver.dialect, "property", name).length > 0;
  const isUnheardOf = names.linker.session?.has("field", name) === false;
  const otherwise =
    isProperty || isUnheardOf
      ? propertyOf(names, resolver, object, name, span)
      : lackOfField(resolver, object, name, span);
  return make({ kind: "field", object, name, owners: ownersOf(names, name), otherwise, span });
}

function propertyOf(names: NonNames, resolver: Resolver, object: R.Node, name: string, span: Span): R.Node {
  const [first, ...others] = libraryOverloads(resolver.dialect, "property", name);
  if (first) return resolver.call([first, ...others], [{ value: object }], span);
  const isControl = USUAL_CONTROLS.some((control) => control.toLowerCase() === name && control !== name);
  const hint = isMethod(names, name) && !isControl ? problems.hints.isMethod(name) : undefined;
  const problem =
    isUnsupportedMember(name) && !hint
      ? problems.unsupported(name)
      : problems.unknownField(
          name,
          [...(names.linker.session?.names("field") ?? names.program.fields.keys()), ...USUAL_CONTROLS],
          hint,
        );
  return resolver.failure(problem, span, [object]);
}

export function methodsNamed({ program, script }: NonNames, name: string): Overloaded {
  const overloads = [...(program.methods.get(name) ?? []), ...libraryOverloads(script.dialect, "method", name)];
  return { space: "method", key: name, overloads };
}

const isMethod = (names: NonNames, name: string): boolean =>
  methodsNamed(names, name).overloads.length > 0 || names.linker.session?.has("method", name) === true;

/** A call of the function in a field if the object has that field, and else of a method. */
export function ownCall(names: NonNames, resolver: Resolver, object: R.Node, node: S.Member): R.Node {
  const { name, args = [], span } = node;
  const either = (receiver: R.Node, given: () => R.Argument[]): R.Node => {
    const invoke = (): R.Node =>
      resolver.invocation(fieldOf(names, resolver, receiver, name, span), name, given(), span);
    if (!names.linker.session && !isMethod(names, name)) return invoke();
    const branches = [[resolver.helper("hasField", [receiver, resolver.text(name, span)], span), invoke()] as const];
    const otherwise = methodCall(names, resolver, receiver, node, given);
    return make({ kind: "if", branches, otherwise, isSynthetic: true, span });
  };
  const written = (): R.Argument[] => resolver.arguments(args);
  if (!names.program.mayBeField(name)) return methodCall(names, resolver, object, node, written);
  if (!names.linker.session) return either(object, written);
  // In open mode every call goes both ways, so the code would double with each that stands in another's arguments.
  return resolver.holding(span, (hold) => {
    const receiver = hold("object", object);
    const held = written().map((argument) => ({ ...argument, value: hold("argument", argument.value) }));
    return either(receiver, () => held);
  });
}

function methodCall(
  names: NonNames,
  resolver: Resolver,
  object: R.Node,
  { name, span }: S.Member,
  given: () => R.Argument[],
): R.Node {
  const { cells, session } = names.linker;
  const methods = methodsNamed(names, name);
  const unknown = (): Problem => {
    const library = libraryNames(resolver.dialect, "method");
    const maker = object.kind === "required" ? object.value : object;
    const isPattern =
      maker.kind === "call" && maker.overloads.some(({ signature }) => signature.result?.text.includes("Pattern"));
    const isForPatterns = (method: string): boolean =>
      libraryOverloads(resolver.dialect, "method", method).some(({ signature }) =>
        signature.parameters[0]?.pattern.text.includes("Pattern"),
      );
    const known = isPattern
      ? library.filter(isForPatterns)
      : [...(session?.names("method") ?? names.program.methods.keys()), ...library];
    return withStrudelHint(
      `.${name}`,
      isUnsupportedMember(name) ? problems.unsupported(name) : problems.unknownMethod(name, known),
    );
  };
  const args = (): R.Argument[] => {
    // A class may have a method that is refused on anything else.
    const receiver = isUnsupportedMember(name)
      ? resolver.helper("ownReceiver", [object, resolver.text(name, span)], span)
      : object;
    return [{ value: receiver }, ...given()];
  };
  if (cells.isNeeded(resolver, methods))
    return resolver.invocation(cells.read(resolver, methods, span, unknown), name, args(), span);
  const [first, ...others] = methods.overloads;
  return first ? resolver.call([first, ...others], args(), span) : resolver.failure(unknown(), span, [object]);
}
