/**
 * A function of a native library. A number is a C `double`. A list is a pointer and a length. A
 * function that gives a list gets a buffer and its capacity last, and returns the length it needs.
 */
import { host } from "#host";
import { type Func, lambda } from "../../runtime/dispatch/function.js";
import { fail } from "../../runtime/errors/script-error.js";
import type { NativeCode } from "../../runtime/run/host.js";
import { checkListSize, isList, type List, list } from "../../runtime/values/collections/list.js";
import { type Numeric, toNumber, type Value } from "../../runtime/values/value.js";
import * as problems from "./messages.js";

const SIGNATURE = /^(\w+)\(((?:\w+: (?:number|list)(?:, (?!\))|(?=\))))*)\) -> (number|list)$/;
const LIST = ["double *", "size_t"];

/** `numeric` makes a result one of the dialect's numbers. */
export function nativeFunction(library: string, signature: string, numeric: (result: number) => Value): Func {
  const tidy = signature.replace(/\s/g, "").replace(/[:,]/g, "$& ").replace("->", " -> ");
  const [, name, parameters = "", result] = SIGNATURE.exec(tidy) ?? [];
  if (name === undefined || !/^[\w-]+$/.test(library)) return fail(problems.badNativeSignature(signature));
  const types = [...parameters.matchAll(/: (\w+)/g)].flatMap(([, type]) => (type === "list" ? LIST : "double"));
  let code: NativeCode | undefined;
  const opened = (): NativeCode => {
    try {
      return result === "list"
        ? host.openNative(library, name, "size_t", [...types, ...LIST])
        : host.openNative(library, name, "double", types);
    } catch (error) {
      return fail(problems.nativeUnavailable(library, problems.reasonOf(error)));
    }
  };
  const call = (...values: Value[]): Value => {
    code ??= opened();
    const args = values.flatMap((value): unknown[] =>
      isList(value) ? [Float64Array.from(value as List<Numeric>, toNumber), value.size] : [toNumber(value as Numeric)],
    );
    if (result === "number") return numeric(Number(code(...args)));
    let buffer = new Float64Array(Math.max(256, ...values.filter(isList).map(({ size }) => size)));
    const length = Number(code(...args, buffer, buffer.length));
    checkListSize(length);
    if (length > buffer.length) {
      buffer = new Float64Array(length);
      code(...args, buffer, length);
    }
    return list(Array.from(buffer.subarray(0, length), numeric));
  };
  return lambda(
    `${name}(${parameters.replaceAll(": number", ": Number").replaceAll(": list", ": list<Number>")})`,
    call,
  );
}
