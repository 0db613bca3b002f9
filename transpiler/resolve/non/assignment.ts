/** Arrays and dicts never change. So changing one is storing its changed form in the place that held it. */
import { Kind } from "../../../runtime/core/kinds.js";
import { isAny } from "../../../runtime/core/signatures/type-pattern.js";
import * as problems from "../../messages/index.js";
import type * as S from "../../parse/syntax.js";
import type { Span } from "../../source.js";
import { Effect, effectsOfAll, make, valuesOf, variableRead } from "../effects.js";
import type * as R from "../tree.js";
import { Variable } from "../variables.js";
import type { Hold, Resolver } from "../walk/resolver.js";
import { fieldOf, lackOfField, namedModule, ownCall, ownersOf } from "./members.js";
import type { NonNames } from "./names.js";
import { CHANGING_METHODS } from "./top-level.js";

/** Whether code with these effects may change what a node gives. No call can reach its caller's locals. */
function mayChange({ linker }: Resolver, node: R.Node, effects: R.Effects): boolean {
  const variable = variableRead(node);
  const isLocal = variable !== undefined && variable.scope !== linker.globals;
  return node.kind !== "literal" && (effects & (isLocal ? Effect.Writes : Effect.Writes | Effect.Calls)) !== 0;
}

/** The operands of syntax that unfolds into several steps, which may each use them, and not in their order. */
class Operands {
  private readonly all: { readonly name: string; node: R.Node }[] = [];

  constructor(private readonly resolver: Resolver) {}

  /** Gives a way to get the operand, once all are settled. */
  add(name: string, node: R.Node): () => R.Node {
    const operand = { name, node };
    this.all.push(operand);
    return () => operand.node;
  }

  /** Evaluates them in order, except those that stay the same until they are used. `later` is what happens before that. */
  settle(hold: Hold, later: R.Effects): void {
    const nodes = this.all.map(({ node }) => node);
    this.all.forEach((operand, index) => {
      const { name, node } = operand;
      const isPlain = node.kind === "literal" || variableRead(node) !== undefined;
      const effects = later | effectsOfAll(nodes.slice(index + 1));
      if (!isPlain || mayChange(this.resolver, node, effects)) operand.node = hold(name, node);
    });
  }
}

/** Once its operands are settled, it can be read and written any number of times. */
interface LValue {
  /** Whether code with these effects may change what it holds. */
  mayChange(effects: R.Effects): boolean;
  read(): R.Node;
  /** `isEdit` says that the value is the array or dict that it holds, changed. */
  write(value: R.Node, isEdit?: boolean): R.Node;
}

/** The value, checked against the variable's annotation. */
function annotated(names: NonNames, resolver: Resolver, variable: Variable, value: R.Node, span: Span): R.Node {
  const { frame, linker } = resolver;
  const subject = `\`${variable.name}\``;
  const running = frame.context && variable.scope === linker.globals && names.runningAnnotation(variable.name);
  if (running) {
    const annotation = frame.read(linker.globalAt(running, linker.now(frame)), span, () => resolver.text("Any", span));
    return resolver.helper("annotated", [value, annotation, resolver.text(subject, span)], span);
  }
  const pattern = names.annotations.get(variable);
  return pattern && !isAny(pattern) ? resolver.check(value, pattern, subject, span) : value;
}

function assignName(names: NonNames, resolver: Resolver, { name, span }: S.Name, value: R.Node): R.Node {
  const { frame } = resolver;
  const [local] = frame.local(name).variables;
  const isInNamedFunction = frame.context && !frame.context.creator;
  const global = !local && isInNamedFunction ? frame.lookup(name, span) : undefined;
  const found = local ? { variables: [local], isCertain: true } : global;
  const [variable] = found?.variables ?? [];
  if (!found || !variable) return resolver.failure(problems.assignsUndeclared(name, frame.visibleNames), span, [value]);
  const current = (): R.Node =>
    frame.read(found, span, () =>
      make({ kind: "failure", problem: problems.notYetDeclared(name), isFallback: true, span }),
    );
  if (variable.origin === "reference") return resolver.helper("setReferent", [current(), value], span);
  const checked = annotated(names, resolver, variable, value, span);
  if (found.isCertain) return resolver.assign([variable], checked, span);
  return make({ kind: "block", statements: [current(), resolver.assign([variable], checked, span)], span });
}

function assignField(
  names: NonNames,
  resolver: Resolver,
  object: R.Node,
  name: string,
  value: R.Node,
  isEdit: boolean,
  span: Span,
): R.Node {
  const checked = names.linker.session
    ? resolver.helper("notedFieldValue", [value, object, resolver.text(name, span)], span)
    : (names.program.fields.get(name) ?? []).reduce((given, { owner, annotation }) => {
        const pattern = names.program.pattern(annotation);
        // An edit keeps the kind, which is all that such an annotation asks about.
        if (isEdit && pattern.shapes.every(({ kind }) => kind === Kind.Object)) return given;
        const texts = [owner, name, pattern.text].map((text) => resolver.text(text, span));
        return annotation ? resolver.helper("fieldValue", [given, object, ...texts], span) : given;
      }, value);
  const otherwise = lackOfField(resolver, object, name, span);
  return make({
    kind: "fieldAssignment",
    object,
    name,
    value: checked,
    owners: ownersOf(names, name),
    otherwise,
    span,
  });
}

function lvalueOf(names: NonNames, resolver: Resolver, node: S.Node, operands: Operands): LValue {
  const { span } = node;
  const isChangedByAnything = (effects: R.Effects): boolean => (effects & (Effect.Writes | Effect.Calls)) !== 0;
  if (node.kind === "name") {
    const [local] = resolver.frame.local(node.name).variables;
    const isOutOfReach = local?.origin === "written" && local.scope !== resolver.linker.globals;
    return {
      mayChange: (effects) => isChangedByAnything(isOutOfReach ? effects & Effect.Writes : effects),
      read: () => resolver.value(node),
      write: (value) => assignName(names, resolver, node, value),
    };
  }
  if (node.kind === "index") {
    const outer = lvalueOf(names, resolver, node.target, operands);
    const index = operands.add("index", resolver.value(node.index));
    return {
      ...outer,
      read: () => resolver.helper("item", [outer.read(), index()], span),
      write: (value) => outer.write(resolver.helper("withItem", [outer.read(), index(), value], span), true),
    };
  }
  if (node.kind !== "member" || node.args) {
    return { mayChange: () => false, read: operands.add("value", resolver.value(node)), write: (value) => value };
  }
  if (namedModule(names, resolver, node.receiver)) {
    return {
      mayChange: isChangedByAnything,
      read: () => resolver.value(node),
      write: (value) => resolver.failure(problems.assignsExport(node.name), span, [value]),
    };
  }
  const object = operands.add("object", resolver.value(node.receiver));
  return {
    mayChange: isChangedByAnything,
    read: () => fieldOf(names, resolver, object(), node.name, span),
    write: (value, isEdit = false) => assignField(names, resolver, object(), node.name, value, isEdit, span),
  };
}

export function resolveUpdate(names: NonNames, resolver: Resolver, node: S.Update): R.Node {
  const { sign, span } = node;
  const operands = new Operands(resolver);
  const place = lvalueOf(names, resolver, node.place, operands);
  const value = resolver.value(node.value);
  const effects = value.effects | (sign && resolver.runsHooks(sign) ? Effect.Calls : 0);
  return resolver.holding(span, (hold) => {
    operands.settle(hold, effects);
    const given = sign ? resolver.operate(sign, [place.read(), value], span) : value;
    // The array is read only after the value, which may have changed it.
    return place.write(node.place.kind === "index" && place.mayChange(effects) ? hold("value", given) : given);
  });
}

/** `push`, `pop` or `remove`, on an array or a dict. */
function change(resolver: Resolver, { name, span }: S.Member, place: LValue, given: readonly R.Argument[]): R.Node {
  const { result, changed = "" } = CHANGING_METHODS.get(name) ?? {};
  const effects = effectsOfAll(valuesOf(given));
  return resolver.holding(span, (hold, perform) => {
    const operands = new Operands(resolver);
    const args = given.map((argument) => ({ argument, value: operands.add("item", argument.value) }));
    const areUsedTwice = result !== undefined;
    if (areUsedTwice || place.mayChange(effects)) operands.settle(hold, 0);
    const call = (helper: string): R.Node => {
      const all = [{ value: place.read() }, ...args.map(({ argument, value }) => ({ ...argument, value: value() }))];
      return resolver.call(resolver.helperOverloads(helper), all, span);
    };
    const outcome = result === undefined ? resolver.nul(span) : hold("taken", call(result));
    perform(place.write(call(changed), true));
    return outcome;
  });
}

export function resolveChangingCall(names: NonNames, resolver: Resolver, node: S.Member): R.Node {
  const { receiver, name, args = [], span } = node;
  const operands = new Operands(resolver);
  const place = lvalueOf(names, resolver, receiver, operands);
  const given = resolver.arguments(args);
  return resolver.holding(span, (hold) => {
    operands.settle(hold, effectsOfAll(valuesOf(given)));
    if (!names.program.methods.has(name) && !names.program.mayBeField(name))
      return change(resolver, node, place, given);
    const isOwn = resolver.helper("isInstance", [place.read()], span);
    const branches = [[isOwn, ownCall(names, resolver, place.read(), node)] as const];
    const [otherwise] = resolver.frame.flow.branch(() => change(resolver, node, place, given));
    return make({ kind: "if", branches, otherwise, isSynthetic: true, span });
  });
}

export function resolveReference(names: NonNames, resolver: Resolver, { target, span }: S.Reference): R.Node {
  const { frame } = resolver;
  const found = frame.lookup(target.name, span);
  if (found.variables.length === 0)
    return resolver.failure(problems.assignsUndeclared(target.name, frame.visibleNames), span);
  if (found.variables[0]?.origin === "reference") return frame.read(found, span, () => undefined);
  frame.lend(found, span);
  const given = new Variable("value", frame.innermost, "synthetic");
  const setter = assignName(names, resolver, target, frame.readSet(given, span));
  return make({ kind: "reference", read: resolver.value(target), write: { given, setter }, span });
}
