/** What indexing, and the methods that change a place, compile to. Each change gives the new array or dict. */
import { dispatch } from "../../runtime/dispatch/dispatcher.js";
import { func, type Overload } from "../../runtime/dispatch/function.js";
import { fail } from "../../runtime/errors/script-error.js";
import { Dict, isMap } from "../../runtime/values/collections/dict.js";
import { isList, List } from "../../runtime/values/collections/list.js";
import { Shape } from "../../runtime/values/collections/record.js";
import { shared } from "../../runtime/values/collections/sharing.js";
import { describeType, describeValue } from "../../runtime/values/describe.js";
import { isNote, noteAsKey } from "../../runtime/values/note.js";
import { isNumber, NUL, type Value } from "../../runtime/values/value.js";
import { helper } from "../declare.js";
import { characterAt, indexIn, refuse } from "../shared/checks.js";
import * as problems from "./messages.js";
import { Pattern } from "./patterns/pattern.js";
import { stepAt } from "./patterns/steps.js";

function checkedKey(key: Value): Value {
  return typeof key !== "object" || isNote(key)
    ? key
    : refuse("Dict", "a key that is a String, Number, Note or Boolean", key);
}

export const dict = helper(
  "dict(...keysAndValues) -> Dict",
  (parts: Value[]) => {
    const entries: [Value, Value][] = [];
    for (let at = 0; at < parts.length; at += 2) entries.push([checkedKey(parts[at] as Value), parts[at + 1] as Value]);
    return Dict.of(entries, noteAsKey);
  },
  { gives: "pairs" },
);

export const shape = (...words: string[]): Shape => new Shape(words, noteAsKey);

const notIndexable = (target: Value, index: Value): never =>
  fail(problems.notIndexable(describeType(target), describeValue(index)));

// Reading `size` first tells V8 the class, so that `instanceof` costs nothing.
export const item = helper(
  "item(target, index) -> <>",
  (target: Value, index: Value) =>
    typeof index === "number" && index >>> 0 === index && index < (target as List).size && target instanceof List
      ? (target as List).at(index)
      : otherItem(target, index),
  { gives: "element", peeks: true, syntax: "index" },
);

function otherItem(target: Value, index: Value): Value {
  if (isMap(target)) return target.get(index) ?? NUL;
  if (!isNumber(index)) return notIndexable(target, index);
  if (isList(target)) return target.at(indexIn(index, target.size));
  if (typeof target === "string") return characterAt(target, index);
  return target instanceof Pattern ? stepAt(target, index) : notIndexable(target, index);
}

export const withItem = helper(
  "withItem(target, index, value) -> <Array, Dict>",
  (target: Value, index: Value, value: Value) => {
    if (isList(target) && isNumber(index)) return target.with(indexIn(index, target.size), value);
    return isMap(target) ? target.with(checkedKey(index), value) : notIndexable(target, index);
  },
  { gives: "with-last", inPlace: "setItem", keepsInPlace: "keepItem" },
);

export function setItem(target: Value, index: Value, value: Value): List | Dict {
  if (isList(target) && isNumber(index)) return target.withOwned(indexIn(index, target.size), value);
  return isMap(target) ? target.withOwned(checkedKey(index), value) : notIndexable(target, index);
}

/** Puts back an item that was changed in place. It stays owned only if its holder will pass `share` on to it. */
export function keepItem(target: Value, index: Value, changed: Value): Value {
  const holder = setItem(target, index, changed);
  if (!holder.ownItems()) shared(changed);
  return holder;
}

export const push = helper(".push(this: Array, item) -> Array", (items: List, item: Value) => items.append(item), {
  gives: "with-last",
  inPlace: "grow",
});

export function grow(items: Value, item: Value): Value {
  return isList(items) ? items.appendOwned(item) : mismatch(push, [items, item]);
}

export const pop = helper(
  ".pop(this: Array) -> Array",
  (items: List) => (items.size > 0 ? items.withoutLast() : items),
  { gives: "same-items", inPlace: "shrink" },
);

export function shrink(items: Value): Value {
  if (!isList(items)) return mismatch(pop, [items]);
  return items.size > 0 ? items.withoutLastOwned() : items;
}

/** Fails as any call does whose arguments do not fit. */
const mismatch = (overload: Overload, args: Value[]): never => dispatch(func(overload), args) as never;

export const last = helper(
  ".last(this: Array) -> <>",
  (items: List) => (items.size > 0 ? items.at(items.size - 1) : NUL),
  { peeks: true },
);

export const remove = helper(".remove(this: Dict, key) -> Dict", (entries: Dict, key: Value) => entries.without(key));

export const removed = helper(
  ".removed(this: Dict, key) -> <>",
  (entries: Dict, key: Value) => entries.get(key) ?? NUL,
);
