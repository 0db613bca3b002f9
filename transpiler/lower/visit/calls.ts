/** Calls, by the plan that the analysis made for each. */
import * as t from "@babel/types";
import { Kind } from "../../../runtime/core/kinds.js";
import { isBareFloat } from "../../../runtime/core/signatures/type-pattern.js";
import type { Parameter } from "../../../runtime/core/signatures/signature.js";
import { argumentNames, type Candidate } from "../../analyse/plans.js";
import type * as R from "../../resolve/tree.js";
import type { Span } from "../../source.js";
import { hasPlainRemainder, is, may } from "../../types.js";
import type { Emitter, Lowered } from "../output/emitter.js";
import * as js from "../../javascript/js.js";
import type { Expression } from "../../javascript/js.js";
import { chooserFor, receiverCheck } from "./choosers.js";
import { callMember, isMember, newInstance } from "./classes.js";
import { lower, operands, stable, values } from "./expressions.js";
import { codeOf, functionValue, givesBare, resumableCodeOf } from "./functions.js";
import { fieldReadBy, lowerFieldRead, lowerFields } from "./records.js";

export function lowerCall(out: Emitter, node: R.Call): Lowered {
  return inTurn(out, node, plannedCall(out, node));
}

/** Makes sure that the call has ended before the program goes on. */
function inTurn(out: Emitter, node: R.Node, lowered: Lowered): Lowered {
  if (out.current.isResumable) {
    const plan = node.kind === "call" ? out.facts.planOf(node) : undefined;
    const delegates = plan?.kind === "direct" && resumes(out, plan.candidates[0].overload);
    return out.facts.waiting.mayYield(node) ? { ...lowered, code: js.yielded(lowered.code, delegates) } : lowered;
  }
  const treatment = out.facts.waiting.treatmentOf(node);
  if (treatment === "await") return { ...lowered, code: js.awaited(lowered.code) };
  if (treatment === undefined) return lowered;
  return { ...lowered, code: out.runtime("withoutWaiting", [t.arrowFunctionExpression([], lowered.code)]) };
}

/** Whether a call from here goes to the overload's resumable form. */
function resumes(out: Emitter, overload: R.Overload): boolean {
  return out.current.isResumable === true && out.facts.waiting.isResumable(overload);
}

/** A function value, as a resumable function must have it for a call. */
function awaitable(out: Emitter, callee: Expression): Expression {
  return out.current.isResumable ? out.runtime("awaitable", [callee]) : callee;
}

/** The same for the function that `map` and its like are to call, unless it is made on the spot. */
function withAwaitableCallback(out: Emitter, { overloads, args }: R.Call, codes: Expression[]): Expression[] {
  const callsBack = overloads.some((overload) => overload.origin === "library" && overload.entry.passes);
  const isCallback = ({ name, value }: R.Argument, index: number): boolean =>
    callsBack && (name === undefined ? index === 1 : name === "f") && value.kind !== "closure";
  return codes.map((code, index) => (isCallback(args[index] as R.Argument, index) ? awaitable(out, code) : code));
}

function isInstance({ facts, program }: Emitter, node: R.Node): boolean {
  const type = facts.typeOf(node);
  return is(type, Kind.Object) && program.classes.some(({ typeName }) => typeName === type.typeName);
}

function plannedCall(out: Emitter, node: R.Call): Lowered {
  const { overloads, shadow, span } = node;
  const plan = out.facts.planOf(node);
  const nodes = node.args.map(({ value }) => value);
  if (plan.kind === "direct") {
    const [candidate] = plan.candidates;
    const { parameters } = candidate.overload.signature;
    const positions = candidate.parameters.map((parameter) => parameters.indexOf(parameter));
    const isReordered = positions.some((position, index) => position < (positions[index - 1] ?? 0));
    const { entry, library } = candidate.overload.origin === "library" ? candidate.overload : {};
    const fields = library && entry?.gives === "pairs" && lowerFields(out, nodes);
    if (fields) return { code: out.call(out.imported(library, "record"), [fields]) };
    const key = fieldReadBy(out, node, plan.candidates);
    if (key) return { code: lowerFieldRead(out, node, key, codeOf(out, candidate.overload)) };
    if (entry?.gives === "named-object" && !out.program.isOpen) return { code: newInstance(out, span) };
    if (entry?.exportName === "ownReceiver" && isInstance(out, nodes[0] as R.Node))
      return lower(out, nodes[0] as R.Node);
    const given = operands(out, nodes, entry?.peeks === true && !isReordered);
    const args = isReordered ? given.map((argument) => stable(out, argument, "argument")()) : given;
    const [a, b] = nodes.map((argument) => out.facts.typeOf(argument));
    const isRemainder = (entry?.gives === "modulo" || entry?.gives === "remainder") && !isReordered;
    if (isRemainder && a && b && hasPlainRemainder(a, b))
      return { code: js.binary("%", (args[0] as Lowered).code, (args[1] as Lowered).code) };
    if (library && entry?.takesSteps && out.options.hasPlaces) {
      const from = out.hoist("steps", "fromStep", () =>
        out.call(out.imported(library, "stepsIn"), [out.use(out.places)]),
      );
      const first = js.number(out.steps.push(...nodes.map((step) => step.span)) - nodes.length);
      const steps = args.map((step) => out.asValue(step));
      return { code: out.call(codeOf(out, candidate.overload), [out.call(from, [first]), ...steps], span) };
    }
    const codes = withAwaitableCallback(
      out,
      node,
      args.map(({ code }) => code),
    );
    return directCall(
      out,
      candidate,
      args.map((argument, index) => ({ ...argument, code: codes[index] as Expression })),
      span,
    );
  }
  const given = (): Expression[] =>
    withAwaitableCallback(out, node, values(out, nodes, !shadow && out.facts.ownership.peeks(node)));
  const isResumed = (plan.candidates?.map(({ overload }) => overload) ?? overloads).some((overload) =>
    resumes(out, overload),
  );
  const [only] =
    plan.kind === "choose" && !isResumed && !fieldReadBy(out, node, plan.candidates) ? plan.candidates : [];
  const check = only && receiverCheck(out, node, only);
  if (check) {
    const args = given().map((code, index) => ({ code: index === 0 ? check(code) : code }));
    return directCall(out, only, args, span);
  }
  const chooser = plan.kind === "choose" && !isResumed ? chooserFor(out, plan.candidates, overloads) : undefined;
  const key = chooser && fieldReadBy(out, node, plan.candidates ?? []);
  if (key) return { code: lowerFieldRead(out, node, key, chooser.binding) };
  if (chooser) return { code: out.call(chooser.binding, given(), span), isBare: chooser.givesBare };
  const { name } = overloads[0].signature;
  if (!shadow || !may(out.facts.typeOf(shadow), Kind.Function)) {
    const callee = functionValue(out, overloads);
    return dispatched(out, isResumed ? awaitable(out, callee) : callee, name, node, given());
  }
  const [variable, ...args] = values(out, [shadow, ...nodes]) as [Expression, ...Expression[]];
  return invoked(out, out.runtime("functionOr", [variable, functionValue(out, overloads)]), name, node, args);
}

/** `args` are in the order of the call, and already evaluated if that is not the parameters' order. */
export function directCall(
  out: Emitter,
  { overload, parameters }: Candidate,
  args: readonly Lowered[],
  span?: Span,
): Lowered {
  const [receiver] = args;
  if (overload.origin === "library" && overload.entry.field && receiver)
    return { code: js.member(receiver.code, overload.entry.field) };
  const given = (parameter: Parameter): Expression[] => {
    const own = args.filter((_, index) => parameters[index] === parameter);
    if (own.length > 0 || parameter.isRest)
      return own.map((argument) => out.as(isBareFloat(parameter.pattern) && !parameter.isRest, argument));
    return [parameter.ifAbsent === "nul" ? out.use(out.imported("runtime", "NUL")) : js.undefinedValue()];
  };
  const list = overload.signature.parameters.flatMap(given);
  while (t.isIdentifier(list.at(-1), { name: "undefined" })) list.pop();
  const isInRows = overload.origin === "library" && overload.entry.takesRows;
  const isResumed = overload.origin === "user" && resumes(out, overload);
  if (!isResumed && isMember(out, overload))
    return { code: callMember(out, overload, list, span), isBare: givesBare(out, overload) };
  return {
    code: out.call(
      isResumed ? resumableCodeOf(out, overload) : codeOf(out, overload),
      isInRows ? out.inRows(list) : list,
      span,
    ),
    isBare: givesBare(out, overload),
  };
}

export function lowerInvocation(out: Emitter, node: R.Invocation): Lowered {
  const [callee, ...args] = values(out, [node.callee, ...node.args.map(({ value }) => value)]) as [
    Expression,
    ...Expression[],
  ];
  return inTurn(out, node, invoked(out, callee, node.name, node, args));
}

function invoked(
  out: Emitter,
  value: Expression,
  name: string,
  node: R.Call | R.Invocation,
  args: Expression[],
): Lowered {
  const callee = awaitable(out, value);
  if (
    args.length > 100 ||
    node.args.some((argument) => argument.isSpread || argument.byReference || argument.name !== undefined)
  ) {
    return dispatched(out, out.runtime("asFunction", [callee, js.string(name)], node.span), name, node, args);
  }
  // The engine places this call at its parenthesis, so the last thing before that carries the mark.
  const count = out.mark(t.numericLiteral(args.length), node.span);
  return { code: out.call(out.runtime("callable", [callee, js.string(name), count]), args, node.span) };
}

function dispatched(
  out: Emitter,
  callee: Expression,
  name: string,
  node: R.Call | R.Invocation,
  args: Expression[],
): Lowered {
  const items = args.map((code, index) =>
    node.args[index]?.isSpread ? t.spreadElement(out.runtime("spread", [code, js.string(name)], node.span)) : code,
  );
  const names = argumentNames(node).map(js.string);
  return {
    code: out.runtime("dispatch", [callee, js.array(items), ...(names.length > 0 ? [js.array(names)] : [])], node.span),
  };
}
