/** Functions as values, and the calling convention that user and library code share. */
import { Kind, type Kinds } from "../core/kinds.js";
import { getOrInsert } from "../core/maps.js";
import { parseSignature } from "../core/signatures/signature.js";
import type { Traits } from "../core/signatures/traits.js";
import { isAny, isBareFloat } from "../core/signatures/type-pattern.js";
import { type List, list } from "../values/collections/list.js";
import type { Boxed, Value } from "../values/value.js";

/** `undefined` is a call's "no value". */
export type Result = Value | undefined;

export type Eventually<Outcome> = Outcome | Promise<Outcome>;

/**
 * The code of one overload. It trusts its arguments to match its signature. A parameter that is
 * left out is `undefined`, and one of type `float`, like such a result, is a bare number.
 */
export type Code = (...args: never[]) => unknown;

export interface Overload extends Code {
  readonly signature: string;
  readonly doc?: string | undefined;
  /** Library overloads are tried after the user's, in the order given. */
  readonly isLibrary?: boolean;
  readonly traits?: Traits;
}

export function signed(signature: string, code: Code, doc?: string): Overload {
  const overload = code as Code & { signature: string; doc: string | undefined };
  overload.signature = signature;
  overload.doc = doc;
  return overload;
}

interface Arities {
  /** How many arguments go to the code one for one, or -1. */
  readonly fixedArity: number;
  /** The same, if they also need no check and no conversion. */
  readonly plainArity: number;
}

const NO_ARITIES: Arities = { fixedArity: -1, plainArity: -1 };
const arities = new Map<string, Arities>();

function aritiesOf(signature: string): Arities {
  const { parameters, result } = parseSignature(signature);
  const fixedArity = parameters.some(({ isRest, byReference }) => isRest || byReference) ? -1 : parameters.length;
  const isPlain = parameters.every(({ pattern }) => isAny(pattern)) && !isBareFloat(result);
  return { fixedArity, plainArity: isPlain ? fixedArity : -1 };
}

/** A script's function waits if it is `async`, and a library's if its traits say so. */
export function waits(overload: Code & Pick<Overload, "traits">): boolean {
  return (
    overload.traits?.waits ?? (overload as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] === "AsyncFunction"
  );
}

export class Func implements Boxed, Arities {
  readonly fixedArity: number;
  readonly plainArity: number;

  constructor(readonly overloads: readonly [Overload, ...Overload[]]) {
    const isSimple = overloads.length === 1 && !waits(overloads[0]);
    const known = isSimple ? getOrInsert(arities, overloads[0].signature, aritiesOf) : NO_ARITIES;
    this.fixedArity = known.fixedArity;
    this.plainArity = known.plainArity;
  }

  get kind(): Kinds {
    return Kind.Function;
  }

  get name(): string {
    return parseSignature(this.overloads[0].signature).name;
  }
}

export function isFunction(value: Value): value is Func {
  return value instanceof Func;
}

export function func(...overloads: [Overload, ...Overload[]]): Func {
  return new Func(overloads);
}

/** An anonymous function. */
export function lambda(signature: string, code: Code, doc?: string): Func {
  return new Func([signed(signature, code, doc)]);
}

/** A call takes the variable of its name if that holds a function, and else the named function. */
export function functionOr(variable: Result, named: Func): Func {
  return variable instanceof Func ? variable : named;
}

/**
 * What a rest parameter gathered. The dispatcher hands the items over in one array, which is no
 * script's value, since JavaScript cannot spread a million arguments.
 */
export function restOf(args: Value[] | [Value[]]): Value[] {
  const [first] = args;
  return Array.isArray(first) ? first : (args as Value[]);
}

export function gather(args: Value[] | [Value[]]): List {
  return list(restOf(args));
}
