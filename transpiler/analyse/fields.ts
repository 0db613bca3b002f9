import { isFreeName } from "../../runtime/core/fields.js";
import { Kind } from "../../runtime/core/kinds.js";
import type * as R from "../resolve/tree.js";
import { is, type Type } from "../types.js";

/** Whether a receiver of this type is an instance of one of the script's classes with that field. */
export function isSureToHave(receiver: Type, { owners }: R.Field | R.FieldAssignment): boolean {
  return is(receiver, Kind.Object) && owners.includes(receiver.typeName ?? "");
}

/** Whether a field is the property of its own name. It gives way to the runtime's names, and to any class's method. */
export function keepsItsName({ isOpen, classes }: R.Program, name: string): boolean {
  return (
    !isOpen &&
    isFreeName(name) &&
    classes.some(({ fields }) => fields.includes(name)) &&
    !classes.some(({ methods }) => methods.has(name))
  );
}
