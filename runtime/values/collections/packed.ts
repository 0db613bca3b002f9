import { Kind } from "../../core/kinds.js";
import { float, type Value } from "../value.js";
import { checkListSize, List, list } from "./list.js";

/** A list of floats, or of small integers, in a typed array: a wave or a spectrum. */
export class PackedList extends List {
  constructor(readonly numbers: Float64Array | Int8Array) {
    const kinds = numbers instanceof Int8Array ? Kind.Integer : Kind.Float;
    super([], numbers.length, numbers.length === 0 ? 0 : kinds);
  }

  override at(index: number): Value {
    const number = this.numbers[index] as number;
    return this.numbers instanceof Int8Array ? number : float(number);
  }

  override floatAt(index: number): number {
    return this.numbers[index] as number;
  }

  override slice(start: number, end: number): Value[] {
    const length = Math.max(0, Math.min(end, this.size) - start);
    checkListSize(length);
    return Array.from({ length }, (_, index) => this.at(start + index));
  }

  override reversed(): List {
    return new PackedList(this.numbers.slice().reverse());
  }
}

/** Below this, a typed array costs more to make than it saves. */
const MIN_PACKED_ITEMS = 256;

/** As `list`, of bare floats. */
export function floats(items: number[]): List {
  if (items.length < MIN_PACKED_ITEMS) return list(items.map(float));
  checkListSize(items.length);
  return new PackedList(new Float64Array(items));
}
