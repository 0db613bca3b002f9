/** Changing a list in place while only one variable holds it. The compiler's side is `transpiler/analyse/ownership.ts`. */
import { Dict } from "./dict.js";
import { List } from "./list.js";
import type { Value } from "../value.js";

/** For `items = items + [item]`. */
export function grow(items: List, item: Value): List {
  return items.appendOwned(item);
}

/** Says that the value may be held elsewhere from now on. */
export function shared<Held extends Value | undefined>(value: Held): Held {
  if (value instanceof List) value.share();
  else if (value instanceof Dict) value.values.share();
  return value;
}
