/** The functions and methods that are most often called on values of unknown type. */
import { Kind } from "../../runtime/core/kinds.js";
import { pattern } from "../../runtime/core/signatures/signature.js";
import { matches } from "../../runtime/dispatch/matching.js";
import { isMap } from "../../runtime/values/collections/dict.js";
import { isList } from "../../runtime/values/collections/list.js";
import { isNote } from "../../runtime/values/note.js";
import { isInteger, isString, kindOf } from "../../runtime/values/value.js";
import { chooser } from "../declare.js";
import { getItem, getValue } from "./basics/lang.js";
import { mod, range } from "./basics/math.js";
import { toInt } from "./basics/strings.js";
import { LINE } from "./music/items.js";
import { rangeOfNotes, transposeLine, transposeLineByInterval } from "./music/lines.js";
import { noteToInt, transposeChord, transposeNote } from "./music/notes.js";

export const checkedGet = chooser([getItem, getValue], (otherwise) => (self, key) => {
  if (isList(self) && isInteger(key)) return getItem(self, key);
  if (isMap(self)) return getValue(self, key);
  return otherwise(self, key);
});

export const checkedMod = chooser(
  [mod],
  (otherwise) => (a, b) => (isInteger(a) && isInteger(b) ? mod(a, b) : otherwise(a, b)),
);

export const checkedRange = chooser([range, rangeOfNotes], (otherwise) => (a, b) => {
  if (isInteger(a) && isInteger(b)) return range(a, b);
  if (isNote(a) && isNote(b)) return rangeOfNotes(a, b);
  return otherwise(a, b);
});

export const checkedToInt = chooser([noteToInt, toInt], (otherwise) => (self) => {
  if (isNote(self)) return self.number;
  if (isString(self)) return toInt(self);
  return otherwise(self);
});

export const checkedTranspose = chooser(
  [transposeLine, transposeLineByInterval, transposeNote, transposeChord],
  (otherwise) => {
    const line = pattern(LINE);
    return (self, by) => {
      if (isNote(self) && isInteger(by)) return transposeNote(self, by);
      if (matches(self, line) && isInteger(by)) return transposeLine(self, by);
      if (kindOf(self) === Kind.Chord && isInteger(by)) return transposeChord(self, by);
      return otherwise(self, by);
    };
  },
);
