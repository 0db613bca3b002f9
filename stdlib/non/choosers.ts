/** The functions and methods that are most often called on values of unknown type. */
import { isFunction } from "../../runtime/dispatch/function.js";
import { isMap } from "../../runtime/values/collections/dict.js";
import { isList } from "../../runtime/values/collections/list.js";
import { isNote } from "../../runtime/values/note.js";
import { isNumber, isString, type Boxed, type Value } from "../../runtime/values/value.js";
import { chooser } from "../declare.js";
import { length, mapItems, size } from "./basics/arrays.js";
import { max, min, range, rangeTo } from "./basics/math.js";
import { textLength } from "./basics/strings.js";
import { eventCount, mapHits } from "./patterns/methods.js";

const isPattern = (value: Value): boolean => (value as Boxed).typeName === "Pattern";
const isOrdered = (value: Value): boolean => isNumber(value) || isNote(value);

export const checkedLength = chooser(
  [length],
  (otherwise) => (self) => (isList(self) || isMap(self) || isString(self) ? length(self) : otherwise(self)),
);

export const checkedSize = chooser([size, eventCount, textLength], (otherwise) => (self) => {
  if (isList(self) || isMap(self)) return self.size;
  if (isString(self)) return textLength(self);
  if (isPattern(self)) return eventCount(self);
  return otherwise(self);
});

export const checkedMap = chooser([mapItems, mapHits], (otherwise) => (self, f) => {
  if (isList(self) && isFunction(f)) return mapItems(self, f);
  if (isPattern(self) && isFunction(f)) return mapHits(self, f);
  return otherwise(self, f);
});

export const checkedMax = chooser(
  [max],
  (otherwise) => (a, b) => (isOrdered(a) && isOrdered(b) ? max(a, b) : otherwise(a, b)),
);

export const checkedMin = chooser(
  [min],
  (otherwise) => (a, b) => (isOrdered(a) && isOrdered(b) ? min(a, b) : otherwise(a, b)),
);

export const checkedRangeTo = chooser(
  [rangeTo, range],
  (otherwise) => (end) => (isNumber(end) ? rangeTo(end) : otherwise(end)),
);

export const checkedRange = chooser(
  [rangeTo, range],
  (otherwise) => (start, end) => (isNumber(start) && isNumber(end) ? range(start, end) : otherwise(start, end)),
);
