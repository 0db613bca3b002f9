/**
 * A library function is declared once, here: signature, documentation, traits and code. The build
 * reads the declarations into the compiler's catalogue and the reference page.
 */
import type { Traits } from "../runtime/core/signatures/traits.js";
import { type Code, type Overload, restOf, signed } from "../runtime/dispatch/function.js";
import type { Value } from "../runtime/values/value.js";

export interface Declaration extends Overload {
  readonly traits: Traits;
  /** Overloads are tried in the order of their declarations. */
  readonly order: number;
}

let declared = 0;

/**
 * A signature without a result gives no value. The code of one with a rest parameter takes the
 * gathered values as one array.
 */
/* @__NO_SIDE_EFFECTS__ */
export function define(signature: string, doc: string, code: Code, traits: Traits = {}): Declaration {
  const fixed = code.length - 1;
  const call = code as (...all: unknown[]) => unknown;
  const gathering =
    fixed === 0
      ? (...rest: Value[]): unknown => call(restOf(rest))
      : fixed === 1
        ? (first: Value, ...rest: Value[]): unknown => call(first, restOf(rest))
        : (...args: Value[]): unknown => call(...args.slice(0, fixed), restOf(args.slice(fixed)));
  const overload = signed(signature, signature.includes("...") ? gathering : code, doc);
  return Object.assign(overload, { traits, order: declared++, isLibrary: true });
}

/* @__NO_SIDE_EFFECTS__ */
export function property(signature: string, doc: string, code: Code, traits: Traits = {}): Declaration {
  return define(signature, doc, code, { ...traits, role: "property" });
}

/* @__NO_SIDE_EFFECTS__ */
export function helper(signature: string, code: Code, traits: Traits = {}): Declaration {
  return define(signature, "", code, { ...traits, role: "helper" });
}
