import { Kind, type Kinds } from "../core/kinds.js";
import type { Boxed, Value } from "./value.js";

/** What `&x` passes: the caller's variable. */
export class Reference implements Boxed {
  constructor(
    readonly get: () => Value,
    readonly set: (value: Value) => void,
  ) {}

  get kind(): Kinds {
    return Kind.Object;
  }

  get typeName(): string {
    return "Reference";
  }
}

export function reference(get: () => Value, set: (value: Value) => void = () => undefined): Reference {
  return new Reference(get, set);
}
