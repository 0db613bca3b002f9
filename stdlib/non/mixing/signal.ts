/** A value that moves with time, and what else may stand where one can. */
import type { Control, Reader } from "../../../runtime/audio/synthesis/parameter.js";
import { isNumber, type Value } from "../../../runtime/values/value.js";
import { refuse } from "../../shared/checks.js";
import { Pattern } from "../patterns/pattern.js";
import { numberIn } from "../patterns/timing.js";
import { Thing } from "../values.js";

export class Signal extends Thing {
  readonly typeName = "Signal";

  /** Each user starts a reader of its own, since one may remember what it has read. */
  constructor(
    readonly start: () => Reader,
    /** Whether it swings from -1 to 1, rather than from 0 to 1. */
    readonly isBipolar = false,
  ) {
    super();
  }

  text(): string {
    return "<Signal>";
  }

  map(change: (value: number) => number): Signal {
    return new Signal(() => {
      const read = this.start();
      return (cycle, seconds) => change(read(cycle, seconds));
    });
  }
}

/** Each value holds until the next. Before the first, that one holds. */
export function steppedBy(pattern: Pattern): Signal {
  return new Signal(() => {
    let [known, held] = [NaN, NaN];
    let steps: (readonly [start: number, value: number])[] = [];
    return (time) => {
      const cycle = Math.floor(time);
      for (let back = 1; Number.isNaN(held) && back <= Math.min(cycle, pattern.reach + 1); back++)
        held = numberIn("signal", pattern.events(cycle - back).at(-1)?.value ?? NaN);
      if (cycle !== known)
        steps = pattern.events(cycle).map(({ start, value }) => [start.toNumber(), numberIn("signal", value)]);
      known = cycle;
      const step = steps.findLast(([start]) => start <= time - cycle) ?? (Number.isNaN(held) ? steps[0] : undefined);
      if (step) held = step[1];
      return held;
    };
  });
}

function signalOf(name: string, value: Value): Signal {
  if (value instanceof Signal) return value;
  if (value instanceof Pattern) return steppedBy(value);
  return isNumber(value)
    ? new Signal(() => () => Number(value))
    : refuse(name, "a number, a pattern or a signal", value);
}

export function controlOf(name: string, value: Value, change = (amount: number): number => amount): Control {
  if (isNumber(value)) return change(Number(value));
  const { start } = signalOf(name, value).map(change);
  return Object.assign(start(), { forEvents: start() });
}

/** Arithmetic. Undefined unless one of the two is a signal. */
export function combined(
  sign: string,
  a: Value,
  b: Value,
  combine: (a: number, b: number) => number,
): Signal | undefined {
  if (!(a instanceof Signal || b instanceof Signal)) return undefined;
  const [left, right] = [signalOf(sign, a), signalOf(sign, b)];
  return new Signal(() => {
    const [readLeft, readRight] = [left.start(), right.start()];
    return (cycle, seconds) => combine(readLeft(cycle, seconds), readRight(cycle, seconds));
  });
}
