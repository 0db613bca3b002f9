import { Kind, NUMBER_KINDS } from "../../../runtime/core/kinds.js";
import { isAny, type TypePattern } from "../../../runtime/core/signatures/type-pattern.js";
import type { Emitter } from "../output/emitter.js";
import * as js from "../../javascript/js.js";
import type { Expression } from "../../javascript/js.js";

const TESTS = [
  [NUMBER_KINDS, "isNumber"],
  [Kind.Integer, "isInteger"],
  [Kind.Float, "isFloat"],
  [Kind.Note, "isNote"],
  [Kind.String, "isString"],
  [Kind.Bool, "isBool"],
  [Kind.List, "isList"],
  [Kind.Map, "isMap"],
  [Kind.Function, "isFunction"],
] as const;

/** A pattern's words as part of a name: `list_note`. */
export function patternName({ text }: TypePattern): string {
  return text.match(/[\p{L}\p{N}_]+/gu)?.join("_") ?? "any";
}

export function patternValue(out: Emitter, pattern: TypePattern): Expression {
  const made = (): Expression => out.runtime("pattern", [js.string(pattern.text)]);
  return out.use(out.hoist(`pattern ${pattern.text}`, `${patternName(pattern)}$`, made));
}

/** Whether the subject matches; undefined if everything does. */
export function patternTest(out: Emitter, subject: () => Expression, pattern: TypePattern): Expression | undefined {
  if (isAny(pattern)) return undefined;
  const quick = TESTS.filter(([kinds]) => (pattern.kinds & kinds) === kinds);
  // Some quick tests and then all of them again would gain nothing.
  if (quick.length > 2 && (pattern.kinds & ~quick.reduce((all, [kinds]) => all | kinds, 0)) !== 0)
    return out.runtime("matches", [subject(), patternValue(out, pattern)]);
  let left = pattern.kinds;
  const tests = TESTS.flatMap(([kinds, name]) => {
    if ((left & kinds) !== kinds) return [];
    left &= ~kinds;
    return [out.runtime(name, [subject()])];
  });
  const typeNames = pattern.shapes.flatMap(({ typeName }) => typeName ?? []);
  tests.push(...typeNames.map((name) => js.binary("===", js.member(subject(), "typeName"), js.string(name))));
  if (left !== 0 || pattern.shapes.length > typeNames.length || tests.length === 0)
    tests.push(out.runtime("matches", [subject(), patternValue(out, pattern)]));
  return tests.reduce((a, b) => js.logical("||", a, b));
}
