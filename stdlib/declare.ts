/**
 * A library function is declared once, here: signature, documentation, traits and code. The build
 * reads the declarations into the compiler's catalogue and the reference page.
 */
import type { Traits } from "../runtime/core/signatures/traits.js";
import { dispatch } from "../runtime/dispatch/dispatcher.js";
import { type Code, func, type Overload, restOf, signed } from "../runtime/dispatch/function.js";
import type { Value } from "../runtime/values/value.js";

export interface Declaration extends Overload {
  (...args: Value[]): unknown;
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
  return Object.assign(overload, { traits, order: declared++, isLibrary: true }) as Declaration;
}

/* @__NO_SIDE_EFFECTS__ */
export function property(signature: string, doc: string, code: Code, traits: Traits = {}): Declaration {
  return define(signature, doc, code, { ...traits, role: "property" });
}

/* @__NO_SIDE_EFFECTS__ */
export function helper(signature: string, code: Code, traits: Traits = {}): Declaration {
  return define(signature, "", code, { ...traits, role: "helper" });
}

type Call = (...args: Value[]) => unknown;

/**
 * For a call of `overloads` whose types only the running program knows. The compiler would otherwise write the same tests
 * into each module. The code serves calls with as many arguments as it has parameters, and hands what fits none of its
 * tests to `otherwise`, which has the words for a mismatch.
 */
/* @__NO_SIDE_EFFECTS__ */
export function chooser(overloads: [Overload, ...Overload[]], make: (otherwise: Call) => Call): Declaration {
  const code = make((...args) => dispatch(func(...overloads), args));
  const chooses = { signatures: overloads.map(({ signature }) => signature), count: code.length };
  return helper("choose()", code, { chooses });
}
