/**
 * Changing a list or a map in place while only one variable, field or element holds it. The compiler's side is
 * `transpiler/analyse/ownership.ts`.
 */
import type { Value } from "../value.js";
import type { List } from "./list.js";

/** For `items = items + [item]`. */
export function grow(items: List, item: Value): List {
  return items.appendOwned(item);
}

/** Says that the value, with all that is in it, may be held elsewhere from now on. */
export function shared<Held extends Value | undefined>(value: Held): Held {
  if (typeof value === "object") value.share?.();
  return value;
}
