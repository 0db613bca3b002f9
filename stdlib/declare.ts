/**
 * A library function is declared once, here: signature, documentation, traits and code. The build
 * reads the declarations into the compiler's catalogue and the reference page.
 */
import { type Code, type Overload, restOf, signed } from "../runtime/dispatch/function.js";
import type { Value } from "../runtime/values/value.js";

export interface Traits {
  /** It returns a promise. With "callback", only if the function that it is given does. */
  readonly waits?: true | "callback";
  /** A property is read without parentheses. A helper stands for syntax, and has no name in scripts. */
  readonly role?: "property" | "helper";
  /** Once its receiver is known, the result is this field of it, and no call is needed. */
  readonly field?: string;
  /** What the compiler may assume beyond the signature's result. See `transpiler/analyse/results.ts`. */
  readonly gives?:
    | "count"
    | "item"
    | "keys"
    | "values"
    | "first"
    | "modulo"
    | "remainder"
    | "small"
    | "same-items"
    | "named-type"
    | "named-object"
    | "element"
    | "with-last"
    | "arguments"
    | "any-argument";
  /** The `.non` module that a program must use to see it. */
  readonly module?: string;
  /** It keeps no hold on its first argument. */
  readonly peeks?: true;
  /** An export that does the same, and may change the first argument to do so. */
  readonly inPlace?: string;
  /** It counts up from its first argument, or from 0 if that is the only one, so a loop needs no list of it. */
  readonly counts?: "below" | "through";
  /** It reads this variable of its caller. */
  readonly reads?: string;
  /** It shows the running calls or their variables, so the program must keep a record of them. */
  readonly inspects?: true;
  /** Packages that it loads when it runs. */
  readonly needs?: readonly string[];
  /** Its first argument names a file or a kit, which a web page must carry along. */
  readonly opens?: "file" | "kit";
}

export interface Declaration extends Overload {
  readonly traits: Traits;
  /** Overloads are tried in the order of their declarations. */
  readonly order: number;
}

/** A declaration as the compiler knows it. */
export interface CatalogueEntry extends Traits {
  /** The name that its module exports it by. */
  readonly exportName: string;
  readonly signature: string;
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
