/** Arrays and dicts never change. So changing one is storing its changed form in the place that held it. */
import { isAny } from "../../../runtime/core/signatures/pattern.js";
import * as problems from "../../messages/index.js";
import { nul } from "../../parse/non/literals.js";
import { stringLiteral } from "../../parse/shared/building.js";
import type * as S from "../../parse/syntax.js";
import type { Span } from "../../source.js";
import type * as R from "../tree.js";
import { Variable } from "../tree.js";
import type { Hold, Resolver } from "../walk/resolver.js";
import { fieldOf, lackOfField, namedModule, ownCall, ownersOf } from "./members.js";
import { CHANGING_METHODS, mayChangeVariables } from "./mentions.js";
import type { NonNames } from "./names.js";

/** Its parts have been evaluated, so it can be read and written any number of times. */
interface Place {
  read(): R.Node;
  write(value: R.Node): R.Node;
}

function assignName(names: NonNames, resolver: Resolver, { name, span }: S.Name, value: R.Node): R.Node {
  const { frame } = resolver;
  const [local] = frame.local(name).variables;
  const isInNamedFunction = frame.context && !frame.context.creator;
  const found = local
    ? { variables: [local], isCertain: true }
    : isInNamedFunction
      ? frame.lookup(name, span)
      : undefined;
  const [variable] = found?.variables ?? [];
  if (!found || !variable) return resolver.failure(problems.assignsUndeclared(name, frame.visibleNames), span, [value]);
  const current = (): R.Node =>
    frame.read(found, span, () => ({ kind: "failure", problem: problems.notYetDeclared(name), span }));
  if (variable.isReference) return resolver.helper("setReferent", [current(), value], span);
  const pattern = names.annotations.get(variable);
  const checked = pattern && !isAny(pattern) ? resolver.check(value, pattern, `\`${name}\``, span) : value;
  if (found.isCertain) return resolver.assign([variable], checked, span);
  return { kind: "block", statements: [current(), resolver.assign([variable], checked, span)], span };
}

function assignField(
  names: NonNames,
  resolver: Resolver,
  object: R.Node,
  name: string,
  value: R.Node,
  span: Span,
): R.Node {
  const checked = (names.program.fields.get(name) ?? []).reduce((given, { owner, annotation }) => {
    const texts = [owner, name, names.program.pattern(annotation).text].map((text) => stringLiteral(text, span));
    return annotation ? resolver.helper("fieldValue", [given, object, ...texts], span) : given;
  }, value);
  const otherwise = lackOfField(resolver, object, name, span);
  return { kind: "fieldAssignment", object, name, value: checked, owners: ownersOf(names, name), otherwise, span };
}

/** `isQuiet` says that nothing evaluated afterwards changes a variable, so that a plain one need not be held. */
function placeOf(names: NonNames, resolver: Resolver, node: S.Node, hold: Hold, isQuiet: boolean): Place {
  const { span } = node;
  const part = (wanted: string, written: S.Node): R.Node => {
    const value = resolver.value(written);
    const isStable =
      value.kind === "literal" || (value.kind === "read" && (isQuiet || value.variables[0]?.name === "this"));
    return isStable ? value : hold(wanted, value);
  };
  if (node.kind === "name")
    return { read: () => resolver.value(node), write: (value) => assignName(names, resolver, node, value) };
  if (node.kind === "index") {
    const [outer, index] = [placeOf(names, resolver, node.target, hold, isQuiet), part("index", node.index)];
    return {
      read: () => resolver.helper("item", [outer.read(), index], span),
      write: (value) => outer.write(resolver.helper("withItem", [outer.read(), index, value], span)),
    };
  }
  if (node.kind !== "member" || node.args) {
    const held = hold("value", resolver.value(node));
    return { read: () => held, write: (value) => value };
  }
  if (namedModule(names, resolver, node.receiver)) {
    return {
      read: () => resolver.value(node),
      write: (value) => resolver.failure(problems.assignsExport(node.name), span, [value]),
    };
  }
  const object = part("object", node.receiver);
  return {
    read: () => fieldOf(names, resolver, object, node.name, span),
    write: (value) => assignField(names, resolver, object, node.name, value, span),
  };
}

export function resolveUpdate(
  names: NonNames,
  resolver: Resolver,
  { place: written, sign, value, span }: S.Update,
): R.Node {
  const isQuiet = !mayChangeVariables(value) && !mayChangeVariables(written);
  return resolver.holding(span, (hold) => {
    const place = placeOf(names, resolver, written, hold, isQuiet);
    const given = sign ? resolver.operate(sign, [place.read(), resolver.value(value)], span) : resolver.value(value);
    // The array is read only after the value, which may have changed it.
    return place.write(isQuiet || written.kind !== "index" ? given : hold("value", given));
  });
}

export function resolveChangingCall(
  names: NonNames,
  resolver: Resolver,
  node: S.Member,
  written: readonly S.Argument[],
): R.Node {
  const { receiver, name, span } = node;
  const { result, changed = "" } = CHANGING_METHODS.get(name) ?? {};
  const isQuiet = !written.some(({ value }) => mayChangeVariables(value)) && !mayChangeVariables(receiver);
  return resolver.holding(span, (hold) => {
    const place = placeOf(names, resolver, receiver, hold, isQuiet);
    const change = (): R.Node =>
      resolver.holding(span, (holdHere, perform) => {
        const args = resolver
          .arguments(written)
          .map((argument) => (isQuiet ? argument : { ...argument, value: holdHere("item", argument.value) }));
        const call = (helper: string): R.Node =>
          resolver.call(resolver.helperOverloads(helper), [{ value: place.read() }, ...args], span);
        const outcome = result === undefined ? nul(span) : holdHere("taken", call(result));
        perform(place.write(call(changed)));
        return outcome;
      });
    if (!names.program.methods.has(name) && !names.program.mayBeField(name)) return change();
    const isOwn = resolver.helper("isInstance", [place.read()], span);
    return {
      kind: "if",
      branches: [[isOwn, ownCall(names, resolver, place.read(), node)]],
      otherwise: resolver.frame.flow.branch(change)[0],
      span,
    };
  });
}

export function resolveReference(names: NonNames, resolver: Resolver, { target, span }: S.Reference): R.Node {
  const { frame } = resolver;
  const found = frame.lookup(target.name, span);
  if (found.variables.length === 0)
    return resolver.failure(problems.assignsUndeclared(target.name, frame.visibleNames), span);
  if (found.variables[0]?.isReference) return frame.read(found, span, () => undefined);
  for (const variable of found.variables) variable.isSetElsewhere = true;
  const given = new Variable("value", frame.innermost, true);
  const setter = assignName(names, resolver, target, { kind: "read", variables: [given], fallback: undefined, span });
  return { kind: "reference", read: resolver.value(target), write: { given, setter }, span };
}
