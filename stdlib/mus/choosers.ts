import { isMap } from "../../runtime/values/collections/dict.js";
import { isList } from "../../runtime/values/collections/list.js";
import { chooser } from "../declare.js";
import { size } from "./collections.js";

export const checkedSize = chooser(
  [size],
  (otherwise) => (self) => (isList(self) || isMap(self) ? self.size : otherwise(self)),
);
