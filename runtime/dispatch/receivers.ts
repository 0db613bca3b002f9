/**
 * Checks of a method's receiver or a function's only argument, where there is one overload. There is one for each kind,
 * so that V8 can inline it.
 */
import { type Dict, isMap } from "../values/collections/dict.js";
import { isList, type List } from "../values/collections/list.js";
import { isNote, type Note } from "../values/note.js";
import { isNumber, type Numeric, type Value } from "../values/value.js";
import { dispatch } from "./dispatcher.js";
import { func, type Overload } from "./function.js";

/** The dispatcher has the words for a receiver that does not fit. */
const refuse = (value: Value, method: Overload): never => dispatch(func(method), [value]) as never;

export const asList = (value: Value, method: Overload): List => (isList(value) ? value : refuse(value, method));
export const asMap = (value: Value, method: Overload): Dict => (isMap(value) ? value : refuse(value, method));
export const asNote = (value: Value, method: Overload): Note => (isNote(value) ? value : refuse(value, method));
export const asNumber = (value: Value, method: Overload): Numeric => (isNumber(value) ? value : refuse(value, method));
export const asString = (value: Value, method: Overload): string =>
  typeof value === "string" ? value : refuse(value, method);
