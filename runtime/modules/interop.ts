/** The border between scripts and JavaScript. */
import { Kind } from "../core/kinds.js";
import type { TypePattern } from "../core/signatures/type-pattern.js";
import { parseSignature } from "../core/signatures/signature.js";
import { choose, dispatchFromOutside } from "../dispatch/dispatcher.js";
import {
  type Code,
  type Eventually,
  Func,
  func,
  lambda,
  type Overload,
  restOf,
  type Result,
  waits,
} from "../dispatch/function.js";
import { matches } from "../dispatch/matching.js";
import { awaitable } from "../dispatch/resuming.js";
import * as problems from "../errors/messages.js";
import { asScriptError, fail, Stopped } from "../errors/script-error.js";
import { currentRun, perRun } from "../run/run.js";
import { Dict } from "../values/collections/dict.js";
import { isList, list } from "../values/collections/list.js";
import { shared } from "../values/collections/sharing.js";
import { noteAsKey } from "../values/note.js";
import { fromWhole, narrowBigInt, numeric } from "../values/numbers/integer.js";
import {
  type Boxed,
  float,
  isFloat,
  NOTHING,
  NUL,
  toNumber,
  TypeValue,
  type Value,
  WholeFloat,
} from "../values/value.js";

// A JavaScript caller knows what it asked for; `unknown` would only make it cast.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Plain = any;

/**
 * A script's value as plain JavaScript: a list becomes an array, a map a `Map`, a float a number,
 * a function a function and `NUL` null. Notes and other objects stay as they are.
 */
export function toJS(value: unknown): Plain {
  if (value instanceof WholeFloat) return value.value;
  if (isList(value as Value)) return Array.from(value as Iterable<Value>, toJS);
  if (value instanceof Dict) return new Map(value.entries().map(([key, item]) => [toJS(key), toJS(item)]));
  if (value instanceof TypeValue) return value.word;
  if (value instanceof Func) return wrapped(value);
  return value === NUL ? null : value === NOTHING ? undefined : value;
}

/** The reverse of `toJS`. A whole number becomes an integer, and a plain object a map. */
export function fromJS(value: unknown): Value {
  if (typeof value === "number") return Number.isSafeInteger(value) ? fromWhole(value) : float(value);
  if (typeof value === "bigint") return narrowBigInt(value);
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (value === null) return NUL;
  if (typeof value === "function") return noteAsyncFunctions(functionFromJS(value as JavaScriptCode, fromJS));
  if (typeof value !== "object") return fail(problems.notFromJavaScript(typeof value));
  if (value instanceof Float32Array || value instanceof Float64Array) return list(Array.from(value, float));
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return list(Array.from(value as unknown[], fromJS));
  const isPlain = [Object.prototype, null].includes(Object.getPrototypeOf(value) as object | null);
  if (value === NUL || (!isPlain && typeof (value as Boxed).kind === "number"))
    return noteAsyncFunctions(shared(value as Boxed));
  if (!isPlain && !(value instanceof Map)) return fail(problems.notFromJavaScript(value.constructor.name));
  const entries = value instanceof Map ? [...(value as Map<unknown, unknown>)] : Object.entries(value);
  return Dict.of(entries.map(([key, item]) => [fromJS(key), fromJS(item)]));
}

/** Once a function that waits has come in, a script may have kept it anywhere. */
const interopState = perRun(() => ({ hasAsyncFunctions: false }));

function noteAsyncFunctions(value: Value): Value {
  if (value instanceof Func) interopState().hasAsyncFunctions ||= value.overloads.some(waits);
  const items = value instanceof Dict ? value.values : value;
  if (isList(items) && items.itemKinds & Kind.Function) items.toArray().forEach(noteAsyncFunctions);
  return value;
}

/** A value as `.non` has it: no float is marked, and a dict takes a note for its key. */
function withOneNumber(value: Value): Value {
  if (isFloat(value)) return numeric(toNumber(value));
  if (isList(value))
    return value.itemKinds & (Kind.Float | Kind.List | Kind.Map | Kind.Function) ? value.map(withOneNumber) : value;
  const code = value instanceof Func && javaScriptCodes.get(value);
  if (code) return functionFromJS(code, (result) => withOneNumber(fromJS(result)));
  if (!(value instanceof Dict)) return value;
  return Dict.of(
    value.entries().map(([key, item]) => [withOneNumber(key), withOneNumber(item)]),
    noteAsKey,
  );
}

type JavaScriptCode = (...args: unknown[]) => unknown;

/** What each function that has crossed the border was before. */
const originals = new WeakMap<JavaScriptCode, Func>();
const javaScriptCodes = new WeakMap<Func, JavaScriptCode>();

function functionFromJS(code: JavaScriptCode, convert: (result: unknown) => Value): Func {
  const original = originals.get(code);
  if (original) return original;
  const call = (args: Value[]): unknown => code(...restOf(args).map<unknown>(toJS));
  const converted = (result: unknown): Result => {
    if (result instanceof Promise) fail(problems.unannouncedPromise());
    return result === undefined ? result : convert(result);
  };
  const made = lambda(
    "(...values)",
    waits(code)
      ? async (...args: Value[]): Promise<Result> => converted(await call(args))
      : (...args: Value[]): Result => converted(call(args)),
  );
  javaScriptCodes.set(made, code);
  return made;
}

/** JavaScript cannot say `2.0`, so a whole number is a float wherever only a float would match. */
function widened(value: Value, pattern: TypePattern): Value {
  if (matches(value, pattern)) return value;
  if (typeof value === "number" && pattern.kinds & Kind.Float) return float(value);
  const attempts = pattern.shapes.map(({ items }) => {
    if (isList(value)) return value.map((item) => widened(item, items));
    return value instanceof Dict ? Dict.of(value.entries().map(([key, item]) => [key, widened(item, items)])) : value;
  });
  return attempts.find((attempt) => matches(attempt, pattern)) ?? value;
}

function fitted(callee: Func, args: Value[]): Value[] {
  if (choose(callee, args, [])) return args;
  const attempts = callee.overloads.map(({ signature }) => {
    const { parameters } = parseSignature(signature);
    return args.map((value, index) => {
      const parameter = parameters[index] ?? parameters.at(-1);
      return parameter ? widened(value, parameter.pattern) : value;
    });
  });
  return attempts.find((attempt) => choose(callee, attempt, [])) ?? args;
}

async function awaited(call: Promise<Result>): Promise<Result> {
  const { calls } = currentRun();
  calls.add(call);
  try {
    return await call;
  } catch (error) {
    // Stopping the sound is no failure, and few callers of a sound effect would catch one.
    if (error instanceof Stopped) return undefined;
    throw error;
  } finally {
    calls.delete(call);
  }
}

function wrapped(callee: Func): (...args: unknown[]) => Eventually<Result> {
  const call = (...args: unknown[]): Eventually<Result> => {
    while (args.length > 0 && args.at(-1) === undefined) args.pop();
    try {
      const values = args.map(fromJS);
      const { hasOneNumber } = parseSignature(callee.overloads[0].signature);
      const given = hasOneNumber ? values.map(withOneNumber) : fitted(callee, values);
      const { hasAsyncFunctions } = interopState();
      const result = dispatchFromOutside(hasAsyncFunctions ? awaitable(callee) : callee, given, hasAsyncFunctions);
      return result instanceof Promise ? awaited(result) : result;
    } catch (error) {
      throw asScriptError(error);
    }
  };
  originals.set(call, callee);
  return Object.defineProperty(call, "name", { value: callee.name });
}

type Overloads = [Overload, ...Overload[]];
type Described = [signature: string, code: Code, doc?: string];

/** A script's function as a module exports it: it takes plain values, and checks them. */
export function exported(...given: Overloads | Described): (...args: unknown[]) => Eventually<Result> {
  return wrapped(typeof given[0] === "string" ? lambda(...(given as Described)) : func(...(given as Overloads)));
}
