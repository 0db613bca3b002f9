/** Type patterns as data. The compiler and the dispatcher reason with the same functions. */
import { ALL_KINDS, Kind, type Kinds, NUMBER_KINDS } from "../kinds.js";

export interface TypePattern {
  /** As written, for messages. */
  readonly text: string;
  /** The kinds that match whatever they hold. */
  readonly kinds: Kinds;
  /** Further alternatives, which look inside a value. */
  readonly shapes: readonly ShapePattern[];
}

export interface ShapePattern {
  readonly kind: Kinds;
  readonly keys: TypePattern;
  /** A list's items or a map's values. */
  readonly items: TypePattern;
  readonly typeName?: string;
}

export const ANY: TypePattern = { text: "<>", kinds: ALL_KINDS, shapes: [] };

function wordKinds(word: string): Kinds | undefined {
  // prettier-ignore
  switch (word) {
    case "integer": case "int": return Kind.Integer;
    case "float": return Kind.Float;
    case "Number": return NUMBER_KINDS;
    case "string": case "String": return Kind.String;
    case "bool": case "Boolean": return Kind.Bool;
    case "note": case "Note": return Kind.Note;
    case "chord": return Kind.Chord;
    case "list": case "Array": return Kind.List;
    case "map": case "Dict": return Kind.Map;
    case "sound": return Kind.Sound;
    case "type": return Kind.Type;
    case "function": case "Function": return Kind.Function;
    case "Nul": return Kind.Nul;
    case "Any": return ALL_KINDS;
    case "void": return 0;
    default: return undefined;
  }
}

/** A type word with what follows it in `<…>`. Any word but the built-in ones names an object's type. */
export function wordPattern(word: string, inner: readonly TypePattern[] = []): TypePattern {
  const kind = wordKinds(word);
  const text = word + inner.map(({ text }) => (text.startsWith("<") ? text : `<${text}>`)).join("");
  if (kind === undefined) {
    // A class is called like a function, and so is of that kind.
    const named = { kind: word === "Class" ? Kind.Function : Kind.Object, keys: ANY, items: ANY, typeName: word };
    return { text, kinds: 0, shapes: [named] };
  }
  if (inner.every(isAny)) return { text, kinds: kind, shapes: [] };
  return { text, kinds: 0, shapes: [{ kind, keys: inner.at(-2) ?? ANY, items: inner.at(-1) ?? ANY }] };
}

export function choicePattern(alternatives: readonly TypePattern[]): TypePattern {
  if (alternatives.length < 2) return alternatives[0] ?? ANY;
  return {
    text: `<${alternatives.map(({ text }) => text).join(", ")}>`,
    kinds: alternatives.reduce((kinds, next) => kinds | next.kinds, 0),
    shapes: alternatives.flatMap(({ shapes }) => shapes),
  };
}

export function isAny(pattern: TypePattern): boolean {
  return pattern.kinds === ALL_KINDS;
}

/** A parameter or result with this pattern is passed as a bare number, without the whole float's mark. */
export function isBareFloat(pattern: TypePattern | undefined): boolean {
  return pattern?.kinds === Kind.Float && pattern.shapes.length === 0;
}

export function possibleKinds(pattern: TypePattern): Kinds {
  return pattern.shapes.reduce((kinds, shape) => kinds | shape.kind, pattern.kinds);
}

/** Whether everything that `narrow` matches is matched by `wide` too. */
export function isWithin(narrow: TypePattern, wide: TypePattern): boolean {
  const covers = (inner: ShapePattern, outer: ShapePattern): boolean =>
    inner.kind === outer.kind &&
    inner.typeName === outer.typeName &&
    isWithin(inner.keys, outer.keys) &&
    isWithin(inner.items, outer.items);
  return (
    (narrow.kinds & ~wide.kinds) === 0 &&
    narrow.shapes.every((shape) => wide.kinds & shape.kind || wide.shapes.some((outer) => covers(shape, outer)))
  );
}

/** Whether some value matches both. Any two list patterns share the empty list. */
export function overlap(a: TypePattern, b: TypePattern): boolean {
  return (
    ((a.kinds & possibleKinds(b)) | (b.kinds & possibleKinds(a))) !== 0 ||
    a.shapes.some((one) => b.shapes.some((other) => one.kind === other.kind && one.typeName === other.typeName))
  );
}
