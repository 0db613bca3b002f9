/** Changing a list in place while only one variable holds it. The compiler's side is `transpiler/analyse/ownership.ts`. */
import type { Value } from "../value.js";
import { Dict } from "./dict.js";
import { List } from "./list.js";

/** For `items = items + [item]`. */
export function grow(items: List, item: Value): List {
  return items.appendOwned(item);
}

/** Says that the value may be held elsewhere from now on. */
export function shared<Held extends Value | undefined>(value: Held): Held {
  if (value instanceof List || value instanceof Dict) value.share();
  return value;
}
