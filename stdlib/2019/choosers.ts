/** The functions and methods that are most often called on values of unknown type. */
import { Kind } from "../../runtime/core/kinds.js";
import { isMap } from "../../runtime/values/collections/dict.js";
import { isList } from "../../runtime/values/collections/list.js";
import { isNote } from "../../runtime/values/note.js";
import { isInteger, isNumber, isString, kindOf } from "../../runtime/values/value.js";
import { chooser } from "../declare.js";
import { transposeChord, transposeNote } from "../mus/notes.js";
import { getItem, getValue } from "./basics/collections.js";
import { mod, range, rangeOfFloats } from "./basics/numbers.js";

const KEY_KINDS = Kind.Integer | Kind.Note | Kind.String | Kind.Bool | Kind.Type;

export const checkedGet = chooser([getItem, getValue], (otherwise) => (self, key) => {
  if (isList(self) && isInteger(key)) return getItem(self, key);
  if (isMap(self) && (isString(key) || kindOf(key) & KEY_KINDS)) return getValue(self, key);
  return otherwise(self, key);
});

export const checkedMod = chooser(
  [mod],
  (otherwise) => (a, b) => (isInteger(a) && isInteger(b) ? mod(a, b) : otherwise(a, b)),
);

export const checkedRange = chooser([range, rangeOfFloats], (otherwise) => (a, b) => {
  if (isInteger(a) && isInteger(b)) return range(a, b);
  if (isNumber(a) && isNumber(b)) return rangeOfFloats(a, b);
  return otherwise(a, b);
});

export const checkedTranspose = chooser([transposeNote, transposeChord], (otherwise) => (self, by) => {
  if (isNote(self) && isInteger(by)) return transposeNote(self, by);
  if (kindOf(self) === Kind.Chord && isInteger(by)) return transposeChord(self, by);
  return otherwise(self, by);
});
