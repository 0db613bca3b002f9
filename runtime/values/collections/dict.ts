/**
 * The map of `.mus` and the dict of `.non`: two lists and an index. Like the lists' storage, the
 * index is shared, and a map ignores the positions past its own size.
 */
import { Kind, type Kinds } from "../../core/kinds.js";
import { Chord } from "../chord.js";
import { checkHeap, noteAllocation } from "../memory.js";
import { Note } from "../note.js";
import { type Boxed, type Value, WholeFloat } from "../value.js";
import { List, list } from "./list.js";

/** Gives the keys that count as the same one the same value. */
export type KeyIdentity = (key: Value) => Value;

const GROWTH_BYTES = 96;

class KeyIndex {
  size = 0;
  private readonly plain = new Map<Value, number>();
  /** Notes, chords and whole floats, which are equal without being one object. */
  private boxed: Map<string | number, number> | undefined;

  constructor(readonly identify: KeyIdentity | undefined) {}

  find(key: Value): number | undefined {
    return typeof key === "object" ? this.findBoxed(key) : this.plain.get(key);
  }

  add(key: Value): void {
    const identity = this.identify?.(key) ?? key;
    const code = codeOf(identity);
    noteAllocation(8);
    // At each power of two the engine doubles its table, and the two lists may grow too.
    if (this.size >= 65536 && (this.size & (this.size - 1)) === 0) checkHeap(GROWTH_BYTES * this.size);
    if (code === undefined) this.plain.set(identity, this.size++);
    else (this.boxed ??= new Map()).set(code, this.size++);
  }

  private findBoxed(key: Value): number | undefined {
    const identity = this.identify?.(key) ?? key;
    const code = codeOf(identity);
    return code === undefined ? this.plain.get(identity) : this.boxed?.get(code);
  }
}

function codeOf(key: Value): string | number | undefined {
  if (key instanceof WholeFloat) return `${key.value}`;
  if (!(key instanceof Note)) return key instanceof Chord ? key.code : undefined;
  const { number, length, dot } = key.canonical;
  const isCommon = length.numerator === 1 && length.denominator < 1024 && Math.abs(number) < 1024;
  if (isCommon) return number * 2048 + Number(length.denominator) * 2 + (dot ? 1 : 0);
  return `${number} ${length.toString()} ${dot}`;
}

const MOST_RECORD_KEYS = 12;
const MOST_SHAPES = 2000;
let shapeCount = 0;

/** The keys of a small literal, which all maps that are written with those keys share. It is their index too. */
export class Shape {
  readonly keys: List;
  private readonly longer = new Map<string, Shape>();
  private latest: Shape | undefined;

  constructor(
    readonly identify: KeyIdentity | undefined,
    private readonly words: readonly string[] = [],
  ) {
    // With a spare item, no list can grow into this storage, which is never freed.
    this.keys = new List([...words, ""], words.length);
  }

  find(key: Value): number | undefined {
    const { words } = this;
    for (let position = 0; position < words.length; position++) if (words[position] === key) return position;
    return undefined;
  }

  /** Undefined where the keys are no longer those of a record. */
  followedBy(key: Value): Shape | undefined {
    if (typeof key !== "string") return undefined;
    if (this.latest?.words[this.words.length] === key) return this.latest;
    if (!this.longer.has(key)) {
      if (this.words.length === MOST_RECORD_KEYS || this.words.includes(key) || shapeCount === MOST_SHAPES)
        return undefined;
      shapeCount++;
      this.longer.set(key, new Shape(this.identify, [...this.words, key]));
    }
    return (this.latest = this.longer.get(key));
  }
}

export class Dict implements Boxed {
  readonly size: number;

  private constructor(
    readonly keys: List,
    readonly values: List,
    private readonly index: KeyIndex | Shape,
  ) {
    this.size = keys.size;
  }

  /** A repeated key keeps its first position and takes its last value. */
  static of(entries: Iterable<readonly [Value, Value]>, identify?: KeyIdentity): Dict {
    const index = new KeyIndex(identify);
    const keys: Value[] = [];
    const values: Value[] = [];
    for (const [key, value] of entries) {
      const position = index.find(key);
      if (position === undefined) index.add(key);
      values[position ?? keys.push(key) - 1] = value;
    }
    return new Dict(list(keys), list(values), index);
  }

  /** Takes the values over. */
  static record(shape: Shape, values: Value[]): Dict {
    return new Dict(shape.keys, list(values), shape);
  }

  get kind(): Kinds {
    return Kind.Map;
  }

  get(key: Value): Value | undefined {
    const position = this.index.find(key);
    return position !== undefined && position < this.size ? this.values.at(position) : undefined;
  }

  with(key: Value, value: Value): Dict {
    const { keys, values, index } = this;
    const position = index.find(key);
    if (position !== undefined && position < this.size) {
      return new Dict(keys, values.with(position, value), index);
    }
    if (index instanceof Shape || index.size !== this.size)
      return Dict.of([...this.entries(), [key, value]], index.identify);
    index.add(key);
    return new Dict(keys.append(key), values.append(value), index);
  }

  /** As `with`, for a caller who gives this map up for the result. See `sharing.ts`. */
  withOwned(key: Value, value: Value): Dict {
    const position = this.index.find(key);
    if (position === undefined || position >= this.size) return this.with(key, value);
    const values = this.values.withOwned(position, value);
    return values === this.values ? this : new Dict(this.keys, values, this.index);
  }

  without(key: Value): Dict {
    if (this.get(key) === undefined) return this;
    const position = this.index.find(key);
    const others = this.entries().filter((_, at) => at !== position);
    return Dict.of(others, this.index.identify);
  }

  merged(other: Dict): Dict {
    return other.entries().reduce<Dict>((map, [key, value]) => map.with(key, value), this);
  }

  entries(): [key: Value, value: Value][] {
    return this.keys.toArray().map((key, position) => [key, this.values.at(position)]);
  }
}

const NO_KEYS = /* @__PURE__ */ new Shape(undefined);

export function map(entries: readonly (readonly [Value, Value])[]): Dict {
  let shape: Shape | undefined = NO_KEYS;
  for (let at = 0; shape && at < entries.length; at++) shape = shape.followedBy(entries[at]?.[0] as Value);
  return shape
    ? Dict.record(
        shape,
        entries.map((entry) => entry[1]),
      )
    : Dict.of(entries);
}

export function isMap(value: Value): value is Dict {
  return value instanceof Dict;
}
