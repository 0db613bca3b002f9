/** Loops over a value whose type only the running program knows. */
import * as problems from "../errors/messages.js";
import { fail } from "../errors/script-error.js";
import { describeType } from "../values/describe.js";
import { isInteger, type Value } from "../values/value.js";
import { isTrue } from "./comparison.js";

export function notLoopable(value: Value): never {
  const type = describeType(value);
  return fail(typeof value === "boolean" ? problems.tooManyLoopNames(type, 0) : problems.notLoopable(type));
}

/** 0, 1, … up to but without `count`. */
export class Counter implements IterableIterator<number> {
  private index = 0;

  constructor(private readonly count: number) {}

  next(): IteratorResult<number> {
    return { done: this.index >= this.count, value: this.index++ };
  }

  [Symbol.iterator](): this {
    return this;
  }
}

/** A loop without names, whose left side may be a count or a condition. */
export class Repeater {
  private left = -1;
  private isWhile = false;

  constructor(private readonly itemsOf: (subject: Value) => Iterable<Value>) {}

  /** Whether another round follows, or undefined if the left side must be evaluated to tell. */
  next(): boolean | undefined {
    return this.left < 0 ? undefined : this.left-- > 0;
  }

  test(subject: Value): boolean {
    if (this.isWhile || typeof subject === "boolean") {
      this.isWhile = true;
      return isTrue(subject);
    }
    const count = isInteger(subject) ? Number(subject) : [...this.itemsOf(subject)].length;
    this.left = Math.max(0, count - 1);
    return count > 0;
  }
}

export function testRounds(rounds: Repeater, subject: Value): boolean {
  return rounds.test(subject);
}

export function repeater(itemsOf: (subject: Value) => Iterable<Value>): Repeater {
  return new Repeater(itemsOf);
}
