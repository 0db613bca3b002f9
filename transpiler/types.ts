/** What the compiler can prove about a value: a set of kinds, and a little about each. */
import { withoutClassNumbers } from "../runtime/core/fields.js";
import { ALL_KINDS, Kind, type Kinds, NUMBER_KINDS, type Vocabulary, wordsFor } from "../runtime/core/kinds.js";
import { getOrInsert } from "../runtime/core/maps.js";
import { isAny, possibleKinds, type ShapePattern, type TypePattern } from "../runtime/core/signatures/type-pattern.js";

/** "No value", which only the compiler counts as a kind. */
export const VOID: Kinds = ALL_KINDS + 1;

const CONTAINERS: Kinds = Kind.List | Kind.Map;

export interface Type {
  /** Empty for code that never finishes. */
  readonly kinds: Kinds;
  /** The bounds of an integer. */
  readonly min: number;
  readonly max: number;
  /** Whether they hold only because it starts small and moves in small steps. See `counter`. */
  readonly isCounter?: boolean | undefined;
  /** A list's items or a map's values, and a map's keys. Undefined means anything. */
  readonly items?: Type | undefined;
  readonly keys?: Type | undefined;
  /** All the strings that may be among a map's keys, if they are known. */
  readonly knownKeys?: readonly string[] | undefined;
  /** Kinds that are sure to be among a list's items. */
  readonly surely?: Kinds | undefined;
  /** Which function, or which type of object, if that is known. */
  readonly callee?: object | undefined;
  readonly typeName?: string | undefined;
}

/**
 * Integers within this are plain numbers, with room to spare. A counter is taken to stay within
 * it: in small steps it would need more than a week to get out.
 */
export const COUNTER_LIMIT = 2 ** 50;

/** Arithmetic whose result stays within this is exact in JavaScript. */
const EXACT_LIMIT = 2 ** 52;

const MAX_DEPTH = 3;
const MAX_KNOWN_KEYS = 32;

const plainTypes = new Map<Kinds, Type>();

/** One object for each set of kinds, which lets most comparisons and joins end at `===`. */
export function ofKinds(kinds: Kinds): Type {
  return getOrInsert(plainTypes, kinds, plainType);
}

function plainType(kinds: Kinds): Type {
  const limit = kinds & Kind.Integer ? Infinity : -Infinity;
  return { kinds, min: -limit, max: limit };
}

export const NEVER = ofKinds(0);
export const ANYTHING = ofKinds(ALL_KINDS);
export const NO_VALUE = ofKinds(VOID);
export const BOOL = ofKinds(Kind.Bool);
export const FLOAT = ofKinds(Kind.Float);

export function integer(min: number, max: number): Type {
  if (min > max) return NEVER;
  return {
    kinds: Kind.Integer,
    min: min >= -EXACT_LIMIT ? Math.min(min, EXACT_LIMIT) : -Infinity,
    max: max <= EXACT_LIMIT ? Math.max(max, -EXACT_LIMIT) : Infinity,
  };
}

/** A counter may start anywhere up to this. */
const COUNTER_START = 2 ** 40;

export const magnitude = ({ min, max }: Type): number => Math.max(-min, max);

/** Whether small steps from here stay within `COUNTER_LIMIT`. */
export const mayCount = (type: Type): boolean => type.isCounter === true || magnitude(type) <= COUNTER_START;

/** An integer that is reached in small steps from one that `mayCount`. */
export function counter(min: number, max: number): Type {
  const type = integer(Math.max(min, -COUNTER_LIMIT), Math.min(max, COUNTER_LIMIT));
  return mayCount(type) ? type : { ...type, isCounter: true };
}

export const COUNT = integer(0, 2 ** 31);

export const listOf = (items: Type, surely = 0): Type => ({
  kinds: Kind.List,
  min: Infinity,
  max: -Infinity,
  items: shallow(items, MAX_DEPTH),
  surely,
});

export const mapOf = (keys: Type, items: Type, knownKeys?: readonly string[]): Type => ({
  ...ofKinds(Kind.Map),
  knownKeys,
  keys: shallow(keys, 1),
  items: shallow(items, MAX_DEPTH),
});

/** Without this, `x = [x]` in a loop would grow a type for ever. */
function shallow(type: Type, depth: number): Type {
  if (!type.items || (depth > 1 && !type.items.items)) return type;
  return { ...type, items: depth > 1 ? shallow(type.items, depth - 1) : undefined };
}

export const may = (type: Type, kinds: Kinds): boolean => (type.kinds & kinds) !== 0;

export const is = (type: Type, kinds: Kinds): boolean => type.kinds !== 0 && (type.kinds & ~kinds) === 0;

/** Whether it is an integer that is sure to be a JavaScript number. */
export const isSmall = (type: Type): boolean =>
  is(type, Kind.Integer) && type.min >= -EXACT_LIMIT && type.max <= EXACT_LIMIT;

/** Whether JavaScript's `%` of these is every dialect's remainder. */
export const hasPlainRemainder = (a: Type, b: Type): boolean => isSmall(a) && isSmall(b) && a.min >= 0 && b.min > 0;
/** A float is kept as a bare number wherever it is known to be one. */
export const isBare = (type: Type): boolean => type.kinds === Kind.Float;

export const itemsOf = (type: Type): Type => (may(type, CONTAINERS) ? (type.items ?? ANYTHING) : NEVER);

export const keysOf = (type: Type): Type => (may(type, Kind.Map) ? (type.keys ?? ANYTHING) : NEVER);

export function only(type: Type, kinds: Kinds): Type {
  if ((type.kinds & ~kinds) === 0) return type;
  const kept = { ...type, kinds: type.kinds & kinds };
  return kinds & Kind.Integer ? kept : { ...kept, min: Infinity, max: -Infinity };
}

export function join(a: Type, b: Type): Type {
  if (a === b || b.kinds === 0) return a;
  if (a.kinds === 0) return b;
  /** A detail comes from the side that has its kind, or is merged if both do. */
  const detail = <Detail>(
    x: Detail | undefined,
    y: Detail | undefined,
    kinds: Kinds,
    merge: (x: Detail, y: Detail) => Detail | undefined,
  ): Detail | undefined => {
    if (!may(a, kinds)) return may(b, kinds) ? y : undefined;
    return !may(b, kinds) ? x : x === undefined || y === undefined ? undefined : merge(x, y);
  };
  const same = <Detail>(x: Detail, y: Detail): Detail | undefined => (x === y ? x : undefined);
  return {
    kinds: a.kinds | b.kinds,
    min: Math.min(a.min, b.min),
    max: Math.max(a.max, b.max),
    isCounter: (a.isCounter ?? b.isCounter) && mayCount(a) && mayCount(b) ? true : undefined,
    knownKeys: detail(a.knownKeys, b.knownKeys, Kind.Map, (x, y) => (x === y ? x : fewKeys([...x, ...y]))),
    items: detail(a.items, b.items, CONTAINERS, join),
    keys: detail(a.keys, b.keys, Kind.Map, join),
    surely: detail(a.surely, b.surely, Kind.List, (x, y) => x & y),
    callee: detail(a.callee, b.callee, Kind.Function, same),
    typeName: detail(a.typeName, b.typeName, Kind.Object, same),
  };
}

export function fewKeys(knownKeys: readonly string[]): string[] | undefined {
  const distinct = [...new Set(knownKeys)];
  return distinct.length <= MAX_KNOWN_KEYS ? distinct : undefined;
}

export const joinAll = (types: readonly Type[]): Type => types.reduce(join, NEVER);

/** For a type and a join of it with another. */
export function isSame(a: Type | undefined, b: Type | undefined): boolean {
  if (a === b || !a || !b) return a === b;
  const hasSameBounds = a.min === b.min && a.max === b.max && a.isCounter === b.isCounter;
  const hasSameDetails =
    a.callee === b.callee && a.typeName === b.typeName && a.knownKeys?.length === b.knownKeys?.length;
  const hasSameParts = (a.surely ?? 0) === (b.surely ?? 0) && isSame(a.items, b.items) && isSame(a.keys, b.keys);
  return a.kinds === b.kinds && hasSameBounds && hasSameDetails && hasSameParts;
}

/** Rounds the bounds outwards to a few steps, so that inference comes to an end. */
export function widened(type: Type): Type {
  const step = (bound: number): number =>
    [0, 2 ** 16, 2 ** 32, COUNTER_LIMIT].find((limit) => bound <= limit) ?? Infinity;
  const parts = { items: type.items && widened(type.items), keys: type.keys && widened(type.keys) };
  if (!may(type, Kind.Integer)) return { ...type, ...parts };
  const min = type.min > 0 ? 1 : 0 - step(-type.min);
  const max = step(type.max);
  return { ...type, ...parts, min, max, isCounter: mayCount(type) ? counter(min, max).isCounter : undefined };
}

function ofShape({ kind, keys, items, typeName }: ShapePattern): Type {
  if (kind === Kind.Function) return ofKinds(kind);
  if (kind === Kind.Object) return { ...ofKinds(kind), typeName };
  return kind === Kind.List ? listOf(ofPattern(items)) : mapOf(ofPattern(keys), ofPattern(items));
}

const patternTypes = new WeakMap<TypePattern, Type>();

export function ofPattern(pattern: TypePattern): Type {
  return getOrInsert(patternTypes, pattern, () => joinAll([ofKinds(pattern.kinds), ...pattern.shapes.map(ofShape)]));
}

export type Certainty = "always" | "maybe" | "never";

export function fits(type: Type, pattern: TypePattern): Certainty {
  if (isAny(pattern)) return "always";
  const open = type.kinds & ~pattern.kinds;
  if (open === 0) return "always";
  const shapesOf = (kind: Kinds): Certainty[] =>
    pattern.shapes.filter((shape) => shape.kind === kind).map((shape) => fitsShape(type, shape));
  const outcomes = [Kind.List, Kind.Map, Kind.Object, Kind.Function].filter((kind) => open & kind).map(shapesOf);
  if ((open & ~(CONTAINERS | Kind.Object)) === 0 && outcomes.every((shapes) => shapes.includes("always")))
    return "always";
  return may(type, pattern.kinds) || outcomes.flat().some((outcome) => outcome !== "never") ? "maybe" : "never";
}

function fitsShape(type: Type, { kind, keys, items, typeName }: ShapePattern): Certainty {
  if (kind === Kind.Function) return "maybe";
  if (kind === Kind.Object)
    return type.typeName === undefined ? "maybe" : type.typeName === typeName ? "always" : "never";
  if (kind === Kind.List && (type.surely ?? 0) & ~possibleKinds(items)) return "never";
  const keysFit = kind === Kind.List || fits(keysOf(type), keys) === "always";
  return keysFit && fits(itemsOf(type), items) === "always" ? "always" : "maybe";
}

/** What is left of a type once it has matched the pattern. */
export function narrowed(type: Type, pattern: TypePattern): Type {
  if (fits(type, pattern) === "always") return type;
  const kept = only(type, possibleKinds(pattern));
  const allowed = ofPattern(pattern);
  return {
    ...kept,
    items: allowed.items ?? kept.items,
    keys: allowed.keys ?? kept.keys,
    typeName: allowed.typeName ?? kept.typeName,
  };
}

export function describe(type: Type, vocabulary: Vocabulary): string {
  if (type.kinds === ALL_KINDS) return "any value";
  if (type.kinds === Kind.Object && type.typeName) return withoutClassNumbers(type.typeName);
  const knownKeys = wordsFor(type.kinds, vocabulary).join(" or ");
  const { kinds } = itemsOf(type);
  const showsItems = type.kinds === Kind.List && kinds !== 0 && !(kinds & Kind.Object);
  return showsItems ? `${knownKeys}<${wordsFor(kinds, vocabulary).join(", ")}>` : knownKeys;
}

export const isNumeric = (type: Type): boolean => is(type, NUMBER_KINDS);
