/**
 * Lists never change, yet building one item by item must not copy it each time. So lists share their storage: a list
 * sees only the first `size` items, and the longest of them may append in place. What is rarer is in subclasses, so
 * that reading a plain list is reading an array.
 */
import { Kind, type Kinds } from "../../core/kinds.js";
import { MAX_LIST_ITEMS } from "../../core/limits.js";
import * as problems from "../../errors/messages.js";
import { fail } from "../../errors/script-error.js";
import { checkHeap, isCheckDue, noteAllocation } from "../memory.js";
import { type Boxed, float, isFloat, kindOf, type Numeric, toNumber, type Value } from "../value.js";
import { shared } from "./sharing.js";

const NOT_KNOWN = -1;

/**
 * What one place alone holds. Only the methods for an owner (see `sharing.ts`) raise it, and `share` ends it.
 *
 * - NEVER_OWNED: nothing, so a change makes a new list.
 * - SHARED: the same, but it comes of a list that had an owner. That may share it after each change.
 * - OWNS_LIST: the list, but older lists may see its storage. So changes go through a journal until that is full.
 * - OWNS_STORAGE: the storage too, which has no journal and no spare items. Every change is made in place.
 * - OWNS_ITEMS: some of the lists and maps in it as well.
 */
const NEVER_OWNED = 0;
const SHARED = 1;
const OWNS_LIST = 2;
const OWNS_STORAGE = 3;
const OWNS_ITEMS = 4;

/** Up to this size, a copy costs an owner less than a journal. */
const MAX_COPIED_ITEMS = 16;

export function checkListSize(size: number): void {
  if (size > MAX_LIST_ITEMS) fail(problems.tooLarge("list", MAX_LIST_ITEMS, "items"));
}

/** Counted in batches, to keep appending cheap. */
function noteGrowth(size: number): void {
  if ((size & 255) === 0) noteAllocation(256);
}

function checkGrowth(size: number): void {
  checkListSize(size + 1);
  noteAllocation(256);
}

export class List<Item extends Value = Value> implements Boxed, Iterable<Item> {
  constructor(
    protected items: Item[],
    public size: number,
    protected knownKinds: Kinds = NOT_KNOWN,
    protected ownership = NEVER_OWNED,
  ) {}

  get kind(): Kinds {
    return Kind.List;
  }

  /** The kinds among the items. Remembered, so that checking a pattern rarely walks the list. */
  get itemKinds(): Kinds {
    if (this.knownKinds === NOT_KNOWN) {
      let kinds = 0;
      for (let index = 0; index < this.size; index++) kinds |= kindOf(this.at(index));
      this.knownKinds = kinds;
    }
    return this.knownKinds;
  }

  /** The item at an index that the caller has checked. */
  at(index: number): Item {
    return this.items[index] as Item;
  }

  /** The same, of a list that is known to hold floats, and bare. */
  floatAt(index: number): number {
    return toNumber(this.at(index) as Numeric);
  }

  /** A copy of the items. */
  toArray(): Item[] {
    return this.slice(0, this.size);
  }

  slice(start: number, end: number): Item[] {
    return this.items.slice(start, Math.min(end, this.size));
  }

  append(item: Item): List<Item> {
    const { items, size, knownKinds } = this;
    checkListSize(size + 1);
    if (items.length !== size) return this.appendApart(item);
    noteGrowth(items.push(item));
    const kinds = knownKinds === NOT_KNOWN ? NOT_KNOWN : knownKinds | kindOf(item);
    return this.onSameStorage(size + 1, kinds);
  }

  concat(other: List<Item>): List<Item> {
    const size = this.size + other.size;
    checkListSize(size);
    noteAllocation(other.size);
    const inPlace = this.items.length === this.size;
    const items = inPlace ? this.items : this.toArray();
    for (let index = 0; index < other.size; index++) items.push(other.at(index));
    const kinds = this.knownKinds === NOT_KNOWN ? NOT_KNOWN : this.knownKinds | other.itemKinds;
    return inPlace ? this.onSameStorage(size, kinds) : new List(items, size, kinds);
  }

  /** With the item at `index` replaced, or added if `index` is the size. */
  with(index: number, item: Item): List<Item> {
    noteAllocation(this.size);
    const copy = this.toArray();
    copy[index] = item;
    return new JournalledList(copy, copy.length, NOT_KNOWN, []);
  }

  /** As `append`, for a caller who gives this list up for the result. See `sharing.ts`. */
  appendOwned(item: Item): List<Item> {
    if (this.ownership < OWNS_STORAGE) return this.appendTakenOver(item);
    this.pushInPlace(item);
    return this;
  }

  /** As `with`, for such a caller, at an index below the size. */
  withOwned(index: number, item: Item): List<Item> {
    if (this.ownership < OWNS_STORAGE) return this.withTakenOver(index, item);
    this.items[index] = item;
    this.knownKinds = NOT_KNOWN;
    return this;
  }

  /** As `withoutLast`, for such a caller. */
  withoutLastOwned(): List<Item> {
    if (this.ownership < OWNS_STORAGE) return this.withoutLast().owning(OWNS_LIST);
    // The storage may have come from an empty list, which would take it for its own again if it were emptied.
    if (--this.size === 0) this.items = [];
    else this.items.pop();
    this.knownKinds = NOT_KNOWN;
    return this;
  }

  /** Becomes the owner of its items, if it can. Only a list that owns its storage has earned the walk in `share`. */
  ownItems(): boolean {
    if (this.ownership < OWNS_STORAGE) return false;
    this.ownership = OWNS_ITEMS;
    return true;
  }

  share(): void {
    if (this.ownership === OWNS_ITEMS) this.items.forEach(shared);
    this.ownership = Math.min(this.ownership, SHARED);
  }

  withoutLast(): List<Item> {
    return new JournalledList(this.slice(0, this.size - 1), this.size - 1, NOT_KNOWN, []);
  }

  findIndex(holds: (item: Item) => boolean): number {
    for (let index = 0; index < this.size; index++) if (holds(this.at(index))) return index;
    return -1;
  }

  reversed(): List<Item> {
    return new List(this.toArray().reverse(), this.size, this.knownKinds);
  }

  map<Result extends Value>(change: (item: Item, index: number) => Result): List<Result> {
    const results: Result[] = [];
    for (let index = 0; index < this.size; index++) results.push(change(this.at(index), index));
    return list(results);
  }

  [Symbol.iterator](): Iterator<Item> {
    return new ListIterator(this);
  }

  protected onSameStorage(size: number, kinds: Kinds): List<Item> {
    return new List(this.items, size, kinds, Math.min(this.ownership, SHARED));
  }

  /** For when a longer list has the end of the storage. */
  protected appendApart(item: Item): List<Item> {
    noteAllocation(this.size);
    const items = this.toArray();
    return new List(items, items.push(item));
  }

  /** The next list of an owner, which a change of this one gave. */
  protected handOver(next: List<Item>): List<Item> {
    return next.owning(OWNS_LIST);
  }

  protected appendTakenOver(item: Item): List<Item> {
    if (this.size === 0) return this.startWith(item);
    if (this.ownership < OWNS_LIST || this.items.length !== this.size) return this.handOver(this.append(item));
    this.pushInPlace(item);
    return this;
  }

  private owning(ownership: number): this {
    this.ownership = ownership;
    return this;
  }

  private pushInPlace(item: Item): void {
    // The limit is a multiple of 256, so one test does for it and for the heap.
    if ((this.size & 255) === 0) checkGrowth(this.size);
    this.size = this.items.push(item);
    if (this.knownKinds !== NOT_KNOWN) this.knownKinds |= kindOf(item);
  }

  private withTakenOver(index: number, item: Item): List<Item> {
    if (this.size > MAX_COPIED_ITEMS && this.ownership !== NEVER_OWNED) return this.handOver(this.with(index, item));
    return list(this.toArray()).owning(OWNS_STORAGE).withOwned(index, item);
  }

  private startWith(item: Item): List<Item> {
    if (isFloat(item)) return new FloatList(toNumber(item)) as List as List<Item>;
    // An empty list sees nothing of its storage, and so can give it away. V8 has learnt what that literal will hold.
    const items = this.items.length === 0 && !(this instanceof JournalledList) ? this.items : [];
    return new List(items, items.push(item), NOT_KNOWN, OWNS_STORAGE);
  }
}

/**
 * A list in which an item was replaced. Further ones are replaced in place, and noted in a journal, from which an
 * older list rebuilds its own items if it is ever read again.
 */
class JournalledList<Item extends Value> extends List<Item> {
  private version: number;

  /** The journal holds pairs of an index and the item that stood there, oldest first. */
  constructor(
    items: Item[],
    size: number,
    kinds: Kinds,
    private journal: Value[],
  ) {
    super(items, size, kinds, SHARED);
    this.version = journal.length;
  }

  override at(index: number): Item {
    this.catchUp();
    return this.items[index] as Item;
  }

  override slice(start: number, end: number): Item[] {
    this.catchUp();
    return super.slice(start, end);
  }

  override append(item: Item): List<Item> {
    this.catchUp();
    return super.append(item);
  }

  override concat(other: List<Item>): List<Item> {
    this.catchUp();
    return super.concat(other);
  }

  override with(index: number, item: Item): List<Item> {
    const { journal, items, size } = this;
    // Starting afresh once the journal outgrows the list bounds both memory and catching up.
    if (journal.length !== this.version || journal.length > 2 * size + 64) return super.with(index, item);
    journal.push(index, items[index] as Item);
    items[index] = item;
    return this.onSameStorage(Math.max(size, index + 1), NOT_KNOWN);
  }

  override withoutLast(): List<Item> {
    this.catchUp();
    return this.onSameStorage(this.size - 1, NOT_KNOWN);
  }

  protected override onSameStorage(size: number, kinds: Kinds): List<Item> {
    return new JournalledList(this.items, size, kinds, this.journal);
  }

  protected override appendApart(item: Item): List<Item> {
    return this.with(this.size, item);
  }

  /**
   * A plain list is the fastest to change, but must be copied whole after each time it is shared. So the journal is
   * dropped only when it ran full with no sharing, which shows that sharing is rare.
   */
  protected override handOver(next: List<Item>): List<Item> {
    const ranFull = next instanceof JournalledList && next.journal !== this.journal && this.ownership === OWNS_LIST;
    return ranFull ? new List<Item>(next.items as Item[], next.size, NOT_KNOWN, OWNS_STORAGE) : super.handOver(next);
  }

  protected override appendTakenOver(item: Item): List<Item> {
    return this.size === 0 ? super.appendTakenOver(item) : this.handOver(this.append(item));
  }

  private catchUp(): void {
    if (this.journal.length !== this.version) this.undo();
  }

  private undo(): void {
    const { journal } = this;
    const items = this.items.slice(0, this.size);
    for (let entry = journal.length - 2; entry >= this.version; entry -= 2) {
      const index = journal[entry] as number;
      if (index < this.size) items[index] = journal[entry + 1] as Item;
    }
    this.items = items;
    this.journal = [];
    this.version = 0;
  }
}

/** A class rather than a generator, which V8 cannot inline into a `for … of`. */
class ListIterator<Item extends Value> implements Iterator<Item> {
  private index = 0;

  constructor(private readonly source: List<Item>) {}

  next(): IteratorResult<Item> {
    const done = this.index >= this.source.size;
    return { done, value: done ? undefined : this.source.at(this.index++) } as IteratorResult<Item>;
  }
}

/** A list that a loop fills with floats. They are kept bare, since one marked float would make V8 box them all. */
class FloatList extends List {
  private readonly floats = [0.5];
  private isOwned = true;

  constructor(first: number) {
    super([], 1, Kind.Float);
    this.floats[0] = first;
  }

  override at(index: number): Value {
    return float(this.floats[index] as number);
  }

  override floatAt(index: number): number {
    return this.floats[index] as number;
  }

  override slice(start: number, end: number): Value[] {
    return this.floats.slice(start, end).map(float);
  }

  override appendOwned(item: Value): List {
    if (!this.isOwned || !isFloat(item) || this.size >= MAX_LIST_ITEMS) return this.append(item);
    noteGrowth((this.size = this.floats.push(toNumber(item))));
    return this;
  }

  override share(): void {
    this.isOwned = false;
  }
}

/** Takes the array over: the caller must not use it afterwards. */
export function list<Item extends Value>(items: Item[]): List<Item> {
  // A list that is too long is more than the heap's check lets pass, so one test does for both.
  if (isCheckDue(items.length + 8)) checkNewList(items.length);
  return new List(items, items.length);
}

function checkNewList(size: number): void {
  checkListSize(size);
  checkHeap();
}

export function isList(value: Value): value is List {
  return value instanceof List;
}

export function append(items: List, item: Value): List {
  return items.append(item);
}

/** As `append`, to a bare array that will become a list. */
export function pushTo(items: Value[], item: Value): void {
  if ((items.length & 255) === 0 && items.length > 0) checkGrowth(items.length);
  items.push(item);
}

/** Adds a loop's next value to those that it has collected. */
export function collect(items: Value[], item: Value): void {
  if ((items.push(item) & 0xffff) !== 0) return;
  checkListSize(items.length);
  noteAllocation(0xffff);
}
