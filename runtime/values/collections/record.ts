/** A literal whose keys are a few words needs no index. All the maps that it makes share its keys, and hold only values. */
import { MAX_RECORD_KEYS } from "../../core/fields.js";
import { noteAllocation } from "../memory.js";
import type { Value } from "../value.js";
import { Dict, type KeyIdentity } from "./dict.js";
import { List, list } from "./list.js";

/** Shapes are never freed, so only this many are made for keys that a running program adds. */
const MAX_GROWN_SHAPES = 1000;
let grownShapes = 0;

export class Shape {
  readonly keys: List;
  private readonly longer = new Map<string, Shape>();

  constructor(
    private readonly words: readonly string[],
    readonly identify?: KeyIdentity,
  ) {
    // With a spare item, no list can grow into this storage.
    this.keys = new List([...words, ""], words.length);
  }

  /** The map of these keys. It takes the values over. */
  of(values: Value[]): Dict {
    noteAllocation(16);
    return new Record(this, values, false);
  }

  find(key: Value): number | undefined {
    const { words } = this;
    for (let position = 0; position < words.length; position++) if (words[position] === key) return position;
    return undefined;
  }

  /** Undefined if the keys would no longer be those of a record. */
  followedBy(key: Value): Shape | undefined {
    if (typeof key !== "string") return undefined;
    if (!this.longer.has(key) && this.words.length < MAX_RECORD_KEYS && grownShapes++ < MAX_GROWN_SHAPES) {
      this.longer.set(key, new Shape([...this.words, key], this.identify));
    }
    return this.longer.get(key);
  }
}

class Record extends Dict {
  constructor(
    private readonly shape: Shape,
    private readonly slots: Value[],
    private isOwned: boolean,
  ) {
    super();
  }

  get size(): number {
    return this.slots.length;
  }

  get keys(): List {
    return this.shape.keys;
  }

  get values(): List {
    return list(this.slots.slice());
  }

  get(key: Value): Value | undefined {
    const position = this.shape.find(key);
    return position === undefined ? undefined : this.slots[position];
  }

  with(key: Value, value: Value): Dict {
    const position = this.shape.find(key);
    const shape = position === undefined ? this.shape.followedBy(key) : this.shape;
    if (!shape) return Dict.of([...this.entries(), [key, value]], this.identify);
    const slots = this.slots.slice();
    slots[position ?? slots.length] = value;
    return shape.of(slots);
  }

  withOwned(key: Value, value: Value): Dict {
    const position = this.shape.find(key);
    if (position === undefined) return this.with(key, value);
    const owned = this.isOwned ? this : new Record(this.shape, this.slots.slice(), true);
    owned.slots[position] = value;
    return owned;
  }

  share(): void {
    this.isOwned = false;
  }

  protected get identify(): KeyIdentity | undefined {
    return this.shape.identify;
  }

  protected positionOf(key: Value): number | undefined {
    return this.shape.find(key);
  }
}

export function shape(...words: string[]): Shape {
  return new Shape(words);
}
