import { isFreeName } from "../../runtime/core/fields.js";
import type * as R from "../resolve/tree.js";

/** Whether a field is the property of its own name. It gives way to the runtime's names, and to any class's method. */
export function keepsItsName({ isOpen, classes }: R.Program, name: string): boolean {
  return (
    !isOpen &&
    isFreeName(name) &&
    classes.some(({ fields }) => fields.includes(name)) &&
    !classes.some(({ methods }) => methods.has(name))
  );
}
