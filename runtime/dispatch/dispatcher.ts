/** Calls that the compiler could not settle: the run-time types of the arguments choose. */
import { type ArgumentBinding, bind, explainMismatch, isBinding, mostSpecific } from "../core/signatures/binding.js";
import { type Parameter, parseSignature } from "../core/signatures/signature.js";
import { isBareFloat } from "../core/signatures/type-pattern.js";
import * as problems from "../errors/messages.js";
import { fail } from "../errors/script-error.js";
import { perRun } from "../run/run.js";
import { isList } from "../values/collections/list.js";
import { describeType } from "../values/describe.js";
import { float, NUL, type Numeric, Reference, toNumber, type Value } from "../values/value.js";
import { type Eventually, Func, type Overload, type Result, waits } from "./function.js";
import { matches } from "./matching.js";

type Callable = (...args: Value[]) => Eventually<Result>;

interface Fit extends ArgumentBinding {
  readonly overload: Overload;
}

const NO_NAMES: readonly string[] = [];

export function choose(callee: Func, args: readonly Value[], names: readonly string[]): Fit | undefined {
  const fits: Fit[] = [];
  for (const overload of callee.overloads) {
    if (overload.isLibrary && fits.length > 0) break;
    const binding = bind(parseSignature(overload.signature), args.length, names);
    if (
      isBinding(binding) &&
      binding.parameters.every((parameter, index) => accepts(parameter, args[index] as Value))
    ) {
      fits.push({ parameters: binding.parameters, isExact: binding.isExact, overload });
    }
  }
  return mostSpecific(fits);
}

function accepts(parameter: Parameter, value: Value): boolean {
  if (!(value instanceof Reference)) return !parameter.byReference && matches(value, parameter.pattern);
  return parameter.byReference === true && matches(value.get(), parameter.pattern);
}

function mismatch(callee: Func, args: readonly Value[], names: readonly string[]): never {
  const signatures = callee.overloads.map(({ signature }) => parseSignature(signature));
  const types = args.map((value, index) => (index < 20 || names.length > 0 ? describeType(value) : ""));
  const receiverFits = (receiver: Parameter): boolean => accepts(receiver, args[0] as Value);
  return fail(explainMismatch(callee.name || "the function", signatures, types, names, receiverFits));
}

/** The arguments as the overload's code takes them. */
function arrangeArguments({ overload, parameters }: Fit, args: readonly Value[]): unknown[] {
  const signature = parseSignature(overload.signature);
  return signature.parameters.map((parameter) => {
    const index = parameters.indexOf(parameter);
    if (parameter.isRest) return index < 0 ? [] : args.slice(index, parameters.lastIndexOf(parameter) + 1);
    const value = args[index];
    if (value !== undefined) return isBareFloat(parameter.pattern) ? toNumber(value as Numeric) : value;
    return parameter.ifAbsent === "nul" ? NUL : undefined;
  });
}

function boxedFloat(result: Eventually<number>): Eventually<Result> {
  return result instanceof Promise ? (async (): Promise<Result> => float(await result))() : float(result);
}

function invoke(fit: Fit, args: readonly Value[]): Eventually<Result> {
  const result = fit.overload(...(arrangeArguments(fit, args) as never[])) as Eventually<Result>;
  return isBareFloat(parseSignature(fit.overload.signature).result) ? boxedFloat(result as Eventually<number>) : result;
}

/** The compiler awaits a module's own functions where they wait. One from another module may meet code that cannot. */
const caller = perRun(() => ({ canWait: true }));

export const canWait = (): boolean => caller().canWait;

function within<Outcome>(mayWait: boolean, work: () => Outcome): Outcome {
  const running = caller();
  const before = running.canWait;
  running.canWait = mayWait;
  try {
    return work();
  } finally {
    running.canWait = before;
  }
}

export const withoutWaiting = <Outcome>(call: () => Outcome): Outcome => within(false, call);

/** `names` belong to the last arguments. */
export function dispatch(callee: Func, args: readonly Value[], names = NO_NAMES): Eventually<Result> {
  const fit = choose(callee, args, names) ?? mismatch(callee, args, names);
  if (!canWait() && waits(fit.overload)) fail(problems.cannotWait(callee.name));
  return invoke(fit, args);
}

/** `isAwaitable` says that the callee sees to its waiting by itself. */
export function dispatchFromOutside(callee: Func, args: readonly Value[], isAwaitable: boolean): Eventually<Result> {
  const fit = choose(callee, args, NO_NAMES) ?? mismatch(callee, args, NO_NAMES);
  return within(isAwaitable || (fit.overload.isLibrary ?? waits(fit.overload)), () => invoke(fit, args));
}

export function asFunction(value: Value, name: string): Func {
  return value instanceof Func ? value : fail(problems.notCallable(name, describeType(value)));
}

/**
 * The JavaScript function to call with `count` arguments. The call itself stays in the caller's
 * code, where V8 can inline it.
 */
export function callable(value: Value, name: string, count: number): Callable {
  if (value instanceof Func && value.plainArity === count) return value.overloads[0] as Overload & Callable;
  return dispatching(value, name);
}

function dispatching(value: Value, name: string): Callable {
  return (...args) => {
    const callee = asFunction(value, name);
    if (callee.fixedArity !== args.length) return dispatch(callee, args);
    // The one overload needs no choosing and no binding.
    const [overload] = callee.overloads;
    const { parameters, result } = parseSignature(overload.signature);
    const arrived: unknown[] = [];
    for (const { pattern } of parameters) {
      const argument = args[arrived.length] as Value;
      if (!matches(argument, pattern)) return dispatch(callee, args);
      arrived.push(isBareFloat(pattern) ? toNumber(argument as Numeric) : argument);
    }
    const given = overload(...(arrived as never[]));
    return isBareFloat(result) ? boxedFloat(given as Eventually<number>) : (given as Result);
  };
}

export function spread(value: Value, callee: string): Value[] {
  return isList(value) ? value.toArray() : fail(problems.notSpreadable(callee, describeType(value)));
}
