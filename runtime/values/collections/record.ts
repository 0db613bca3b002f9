/** A map whose keys are a few words needs no index: it keeps its values in the fields of a plain object. */
import { isRecordKey, MAX_RECORD_KEYS } from "../../core/fields.js";
import { noteAllocation } from "../memory.js";
import type { Value } from "../value.js";
import { Dict, type KeyIdentity } from "./dict.js";
import { type List, list } from "./list.js";
import { shared } from "./sharing.js";

/** Each key passes `isRecordKey`. */
export type Fields = Record<string, Value>;

type Entries = readonly (readonly [Value, Value])[];

class RecordDict extends Dict {
  private isOwned = false;

  constructor(
    /** Generated code reads these itself, so no other value may have a property of this name. */
    readonly fields: Fields,
    protected readonly identify: KeyIdentity | undefined,
  ) {
    super();
  }

  get size(): number {
    return Object.keys(this.fields).length;
  }

  get keys(): List {
    return list(Object.keys(this.fields));
  }

  get values(): List {
    return list(Object.values(this.fields));
  }

  get(key: Value): Value | undefined {
    if (typeof key !== "string" || key === "__proto__") return undefined;
    const value = this.fields[key];
    // All else that an object inherits is a function, which no value is.
    return typeof value === "function" ? undefined : value;
  }

  with(key: Value, value: Value): Dict {
    const fits =
      typeof key === "string" && (this.get(key) !== undefined || (this.size < MAX_RECORD_KEYS && isRecordKey(key)));
    if (!fits) return Dict.of([...this.entries(), [key, value]], this.identify);
    const changed = this.copy();
    changed.fields[key] = value;
    return changed;
  }

  withOwned(key: Value, value: Value): Dict {
    if (this.get(key) === undefined) return shared(this).with(key, value);
    const owned = this.isOwned ? this : this.copy();
    owned.isOwned = true;
    owned.fields[key as string] = value;
    return owned;
  }

  ownItems(): boolean {
    return this.isOwned;
  }

  override merged(other: Dict): Dict {
    const fields = other instanceof RecordDict && Object.assign({}, this.fields, other.fields);
    const fits = fields && Object.keys(fields).length <= MAX_RECORD_KEYS;
    return fits ? recordOf(fields, this.identify) : super.merged(other);
  }

  share(): void {
    if (this.isOwned) for (const key in this.fields) shared(this.fields[key]);
    this.isOwned = false;
  }

  protected positionOf(key: Value): number | undefined {
    return this.get(key) === undefined ? undefined : Object.keys(this.fields).indexOf(key as string);
  }

  private copy(): RecordDict {
    noteAllocation(16);
    // A spread would give each copy of a copy a new hidden class, and slow every read down.
    return new RecordDict(Object.assign({}, this.fields), this.identify);
  }
}

/** Takes the object over: the caller must not use it afterwards. */
export function recordOf(fields: Fields, identify?: KeyIdentity): Dict {
  noteAllocation(16);
  return new RecordDict(fields, identify);
}

/** What a literal compiles to. */
export function map(contents: Fields | Entries): Dict {
  return Array.isArray(contents) ? Dict.of(contents as Entries) : recordOf(contents as Fields);
}

/** The keys of a literal, as modules of earlier releases give them. */
export class Shape {
  private readonly isRecord: boolean;

  constructor(
    private readonly words: readonly string[],
    private readonly identify?: KeyIdentity,
  ) {
    this.isRecord = words.every(isRecordKey);
  }

  of(values: Value[]): Dict {
    const { words, identify } = this;
    if (!this.isRecord) {
      const entries = words.map((word, position) => [word, values[position] as Value] as const);
      return Dict.of(entries, identify);
    }
    const fields: Fields = {};
    words.forEach((word, position) => (fields[word] = values[position] as Value));
    return recordOf(fields, identify);
  }
}

export function shape(...words: string[]): Shape {
  return new Shape(words);
}
