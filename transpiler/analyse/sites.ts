import type * as R from "../resolve/tree.js";
import type { Type } from "../types.js";

/** Code that can call a function. */
export interface CallSite {
  /** The function that it stands in, unless that is the top level. */
  readonly owner: R.UserFunction | undefined;
  readonly targets: readonly R.Overload[];
  /** Whether it may call any function that is used as a value. */
  readonly isIndirect: boolean;
  /** Whether it may reach a method that the library calls. */
  readonly runsHooks: boolean;
  /** The types of its arguments, and whether any of those is spread. */
  readonly passed: readonly Type[];
  readonly isSpread: boolean;
}

/** The function that a value is sure to be. Types only compare it, and so do not know what it is. */
export const calleeOf = (type: Type): R.Overload | undefined => type.callee as R.Overload | undefined;
