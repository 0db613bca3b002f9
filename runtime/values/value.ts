import type { Integer } from "../core/integer.js";
import { Kind, type Kinds } from "../core/kinds.js";
import { getOrInsert } from "../core/maps.js";

export type { Integer };

/** A float as a value. Code that knows it holds a float uses the bare number instead. */
export type Float = number | WholeFloat;

export type Numeric = Integer | Float;

export interface Boxed {
  readonly kind: Kinds;
  /** What patterns and messages call a value of the kind `Object`. */
  readonly typeName?: string;
  /** Of a list or a map: see `collections/sharing.ts`. */
  share?(): void;
}

export type Value = number | bigint | string | boolean | Boxed;

/** Boxes a float such as `2.0`, which JavaScript cannot tell from the integer `2`. */
export class WholeFloat implements Boxed {
  constructor(readonly value: number) {}

  get kind(): Kinds {
    return Kind.Float;
  }

  /** For JavaScript that computes with a script's result. */
  valueOf(): number {
    return this.value;
  }
}

export function float(value: number): Float {
  return Number.isInteger(value) ? new WholeFloat(value) : value;
}

/** Any number as a double. */
export function toNumber(value: Numeric): number {
  if (typeof value === "number") return value;
  return typeof value === "bigint" ? Number(value) : value.value;
}

/** As `toNumber`, for a variable that may not be set. */
export function bareOrUnset(value: Float | undefined): number | undefined {
  return typeof value === "object" ? value.value : value;
}

export function kindOf(value: Value): Kinds {
  if (typeof value === "object") return value.kind;
  if (typeof value === "number") return Number.isInteger(value) ? Kind.Integer : Kind.Float;
  if (typeof value === "string") return Kind.String;
  return typeof value === "boolean" ? Kind.Bool : Kind.Integer;
}

export function isInteger(value: Value): value is Integer {
  return Number.isInteger(value) || typeof value === "bigint";
}

export function isFloat(value: Value): value is Float {
  return typeof value === "number" ? !Number.isInteger(value) : value instanceof WholeFloat;
}

export function isNumber(value: Value): value is Numeric {
  return typeof value === "number" || typeof value === "bigint" || value instanceof WholeFloat;
}

export function isString(value: Value): value is string {
  return typeof value === "string";
}

export function isBool(value: Value): value is boolean {
  return typeof value === "boolean";
}

/** The `NUL` of `.non`. Not `null`, so that `??` can mean "not set yet" in every dialect. */
export const NUL: Boxed = { kind: 1024 satisfies typeof Kind.Nul };

export const NOTHING: Boxed = { kind: 4096 satisfies typeof Kind.Nothing };

/** A type word used as a value. There is one object for each word, so `===` compares them. */
export class TypeValue implements Boxed {
  constructor(readonly word: string) {}

  get kind(): Kinds {
    return Kind.Type;
  }
}

const typeValues = new Map<string, TypeValue>();

export function type(word: string): TypeValue {
  return getOrInsert(typeValues, word, (key) => new TypeValue(key));
}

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
