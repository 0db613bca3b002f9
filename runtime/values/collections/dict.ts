/** The map of `.mus` and the dict of `.non`. A small one that a literal makes is a record: see `record.ts`. */
import { Kind, type Kinds } from "../../core/kinds.js";
import { Chord } from "../chord.js";
import { checkHeap, noteAllocation } from "../memory.js";
import { Note } from "../note.js";
import { type Boxed, type Value, WholeFloat } from "../value.js";
import { type List, list } from "./list.js";
import { shared } from "./sharing.js";

/** Gives the keys that count as the same one the same value. */
export type KeyIdentity = (key: Value) => Value;

const GROWTH_BYTES = 96;

class KeyIndex {
  size = 0;
  private readonly plain = new Map<Value, number>();
  /** Notes, chords and whole floats, which are equal without being one object. */
  private boxed: Map<string | number, number> | undefined;
  /** The key that was found last, since a counter writes what it has just read. */
  private lastKey: Value | undefined;
  private lastPosition = 0;

  constructor(readonly identify: KeyIdentity | undefined) {}

  find(key: Value): number | undefined {
    if (key === this.lastKey) return this.lastPosition;
    const position = typeof key === "object" ? this.findBoxed(key) : this.plain.get(key);
    if (position === undefined) return undefined;
    this.lastKey = key;
    return (this.lastPosition = position);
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
  const { number, length, dot } = key;
  const isCommon = length.numerator === 1 && length.denominator < 1024 && Math.abs(number) < 1024;
  if (isCommon) return number * 2048 + Number(length.denominator) * 2 + (dot ? 1 : 0);
  return `${number} ${length.toString()} ${dot}`;
}

export abstract class Dict implements Boxed {
  abstract readonly size: number;
  abstract readonly keys: List;
  abstract readonly values: List;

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
    return new Table(list(keys), list(values), index);
  }

  get kind(): Kinds {
    return Kind.Map;
  }

  abstract get(key: Value): Value | undefined;

  abstract with(key: Value, value: Value): Dict;

  /** As `with`, for a caller who gives this map up for the result. See `sharing.ts`. */
  abstract withOwned(key: Value, value: Value): Dict;

  /** As for a list. */
  abstract ownItems(): boolean;

  abstract share(): void;

  without(key: Value): Dict {
    const position = this.positionOf(key);
    return position === undefined ? this : Dict.of(this.entries().toSpliced(position, 1), this.identify);
  }

  merged(other: Dict): Dict {
    const { keys, values } = other;
    return keys.toArray().reduce<Dict>((map, key, position) => map.with(key, values.at(position)), this);
  }

  entries(): [key: Value, value: Value][] {
    const { keys, values } = this;
    return keys.toArray().map((key, position) => [key, values.at(position)]);
  }

  protected abstract readonly identify: KeyIdentity | undefined;

  protected abstract positionOf(key: Value): number | undefined;
}

/** Two lists and an index. Like the lists' storage, the index is shared, and a map ignores the positions past its size. */
class Table extends Dict {
  readonly size: number;

  constructor(
    readonly keys: List,
    readonly values: List,
    private readonly index: KeyIndex,
  ) {
    super();
    this.size = keys.size;
  }

  get(key: Value): Value | undefined {
    const position = this.positionOf(key);
    return position === undefined ? undefined : this.values.at(position);
  }

  with(key: Value, value: Value): Dict {
    const { keys, values, index } = this;
    const position = this.positionOf(key);
    if (position !== undefined) return new Table(keys, values.with(position, value), index);
    if (index.size !== this.size) return Dict.of([...this.entries(), [key, value]], index.identify);
    index.add(key);
    return new Table(keys.append(key), values.append(value), index);
  }

  withOwned(key: Value, value: Value): Dict {
    const position = this.positionOf(key);
    if (position === undefined) return this.extendedOwned(key, value);
    const values = this.values.withOwned(position, value);
    return values === this.values ? this : new Table(this.keys, values, this.index);
  }

  private extendedOwned(key: Value, value: Value): Dict {
    if (this.index.size !== this.size) return shared(this).with(key, value);
    this.index.add(key);
    return new Table(this.keys.append(key), this.values.appendOwned(value), this.index);
  }

  ownItems(): boolean {
    return this.values.ownItems();
  }

  share(): void {
    this.values.share();
  }

  protected get identify(): KeyIdentity | undefined {
    return this.index.identify;
  }

  protected positionOf(key: Value): number | undefined {
    const position = this.index.find(key);
    return position !== undefined && position < this.size ? position : undefined;
  }
}

export function isMap(value: Value): value is Dict {
  return value instanceof Dict;
}
