/** A map whose keys are a few words is made from an object literal, and such a key is read as a field. */
import * as t from "@babel/types";
import { isRecordKey, MAX_RECORD_KEYS } from "../../../runtime/core/fields.js";
import { literalText } from "../../analyse/assets.js";
import type { Candidate } from "../../analyse/plans.js";
import type * as R from "../../resolve/tree.js";
import { type Binding, Block, Priority } from "../output/bindings.js";
import type { Emitter } from "../output/emitter.js";
import * as js from "../../javascript/js.js";
import type { Expression } from "../../javascript/js.js";
import { libraryChooser } from "./choosers.js";
import { operands, values } from "./expressions.js";
import { overloadsKey } from "./functions.js";

/** Undefined unless the keys are those of a record. `parts` are keys and values in turn. */
export function lowerFields(out: Emitter, parts: readonly R.Node[]): Expression | undefined {
  const keys = parts.filter((_, index) => index % 2 === 0);
  const items = parts.filter((_, index) => index % 2 === 1);
  const words = [...new Set(keys.flatMap((key) => literalText(key) ?? []))].filter(isRecordKey);
  if (words.length !== keys.length || words.length === 0 || words.length > MAX_RECORD_KEYS) return undefined;
  return js.object(values(out, items).map((item, index) => [words[index] as string, item]));
}

/** The key, if the call may run often and only looks up a word that a record could hold. */
export function fieldReadBy(out: Emitter, { args }: R.Call, candidates: readonly Candidate[]): string | undefined {
  const looksUp = candidates.every(
    ({ overload }) =>
      overload.origin === "library" && (overload.entry.gives === "item" || overload.entry.gives === "element"),
  );
  const isPlain = args.length === 2 && args.every(({ name }) => name === undefined);
  const key = out.isRepeated && looksUp && isPlain ? literalText(args[1]?.value) : undefined;
  return key !== undefined && js.isName(key) && isRecordKey(key) ? key : undefined;
}

/**
 * V8 learns where a field lies only at a place that names it, so each key gets a function of its own. Whatever is no
 * record, or lacks the key, goes on to `lookUp`.
 */
export function lowerFieldRead(out: Emitter, node: R.Call, key: string, lookUp: Binding): Expression {
  const isDirect = out.facts.planOf(node).kind === "direct";
  // With the library's chooser, one reader serves receivers of known and of unknown type.
  const chooser = libraryChooser(out, node.overloads, 2);
  const isUsual = isDirect || chooser !== undefined;
  const name = isUsual ? `${key}Of` : `get${key.charAt(0).toUpperCase()}${key.slice(1)}`;
  const reader = out.hoist(`${key} ${isUsual} ${overloadsKey(out, node.overloads)}`, name, () =>
    out.inBlock(new Block(out.module, true), () => {
      const self = out.declared("self", Priority.Function);
      const field = t.optionalMemberExpression(js.member(out.use(self), "fields"), t.identifier(key), false, true);
      const otherwise = out.call(chooser ?? lookUp, [out.use(self), js.string(key)]);
      return t.arrowFunctionExpression([out.use(self)], js.logical("??", field, otherwise));
    }),
  );
  const receiver = operands(out, [(node.args[0] as R.Argument).value], isDirect);
  return out.call(
    reader,
    receiver.map((operand) => out.asValue(operand)),
    node.span,
  );
}
