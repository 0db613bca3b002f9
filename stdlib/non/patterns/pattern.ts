/** A pattern is a function from a cycle's number to the events that start in that cycle. */
import type { Strip } from "../../../runtime/audio/mixing/strip.js";
import type { Controls } from "../../../runtime/audio/synthesis/controls.js";
import type { StackFrame } from "../../../runtime/core/diagnostics/diagnostic.js";
import { Fraction } from "../../../runtime/core/fraction.js";
import { MAX_PATTERN_EVENTS } from "../../../runtime/core/limits.js";
import { fail } from "../../../runtime/errors/script-error.js";
import type { Note } from "../../../runtime/values/note.js";
import { fromWhole } from "../../../runtime/values/numbers/integer.js";
import * as problems from "../messages.js";
import { text } from "../text.js";
import { type Num, type Sample, Thing } from "../values.js";

export type Sounding = Note | Num | Sample;

/** What a step sounds. It is only ever copied whole, so that it keeps all that it has through every method. */
export interface Hit {
  readonly value: Sounding;
  readonly velocity: number | undefined;
  readonly controls?: Controls<Strip> | undefined;
  /** The step that it came from. */
  readonly place?: StackFrame | undefined;
}

export interface Event extends Hit {
  /** From the start of its cycle, and so below 1. */
  readonly start: Fraction;
  readonly length: Fraction;
  /** How much later it starts than it is written, as a part of its length: swing and its kin. */
  readonly shift?: Fraction | undefined;
}

export interface Step {
  /** Undefined for a rest. */
  readonly content: Hit | Pattern | undefined;
  readonly weight: Fraction;
  readonly place?: StackFrame | undefined;
}

export const ZERO = Fraction.of(0);
export const ONE = Fraction.of(1);

/** A few cycles are always kept, and more of a sparse pattern, whose long events make others look far around. */
const REMEMBERED_CYCLES = 8;
const REMEMBERED_EVENTS = 2048;
/** Patterns inside patterns may each stay under the limit and still take for ever together. */
const MOST_WORK = 20 * MAX_PATTERN_EVENTS;
export const LONGEST_REACH = 256;

let depth = 0;
let work = 0;

export function checkDensity(count: number): void {
  if (count > MAX_PATTERN_EVENTS || work > MOST_WORK)
    fail(problems.tooLarge("pattern", MAX_PATTERN_EVENTS, "events in a cycle"));
}

export class Pattern extends Thing {
  readonly typeName = "Pattern";
  /** How many cycles before one an event may start and still sound in it. */
  readonly reach: number;
  /** The cycles of one round, if `arrange` has made it. */
  arrangedCycles = 0;
  private readonly remembered = new Map<number, readonly Event[]>();
  private rememberedSize = 0;
  private latestCycle = -Infinity;
  /** No events beyond the few cycles are kept until someone has looked further back. */
  private room = 0;

  /** `steps` are there if it is one `[…]` layer. No event lasts more than `longest` cycles. */
  constructor(
    private readonly query: (cycle: number) => Event[],
    reach: number,
    readonly steps?: readonly Step[],
    readonly longest = Math.ceil(reach) + 1,
  ) {
    super();
    this.reach = Math.min(LONGEST_REACH, Math.ceil(reach));
  }

  get isPlain(): boolean {
    return this.steps?.every(({ content, weight }) => !(content instanceof Pattern) && weight.equals(ONE)) ?? false;
  }

  /** In the order of their starts. */
  events(cycle: number): readonly Event[] {
    if (depth++ === 0) work = 0;
    try {
      const events = this.remembered.get(cycle) ?? this.remember(cycle);
      work += events.length + 1;
      checkDensity(events.length);
      return events;
    } finally {
      depth--;
    }
  }

  text(): string {
    const hitText = ({ value, velocity }: Hit): string => text(value) + (velocity === undefined ? "" : `^${velocity}`);
    if (this.isPlain)
      return `[${this.steps?.map(({ content }) => (content ? hitText(content as Hit) : "_")).join(" ")}]`;
    return `<Pattern ${this.events(0)
      .map((event) => `${event.start.toString()}:${hitText(event)}`)
      .join(" ")}>`;
  }

  private remember(cycle: number): readonly Event[] {
    const events = this.query(cycle).sort((a, b) => a.start.compare(b.start));
    if (cycle < this.latestCycle) this.room = REMEMBERED_EVENTS;
    this.latestCycle = cycle;
    this.rememberedSize += events.length + 1;
    for (const [oldest, { length }] of this.remembered) {
      if (this.remembered.size < REMEMBERED_CYCLES || this.rememberedSize <= this.room) break;
      this.remembered.delete(oldest);
      this.rememberedSize -= length + 1;
    }
    this.remembered.set(cycle, events);
    return events;
  }
}

export const largestReach = (patterns: readonly Pattern[]): number =>
  patterns.reduce((most, { reach }) => Math.max(most, reach), 0);

/** Under Node 20, a spread that is followed by new fields takes five times as long. */
export const moved = (hit: Hit, start: Fraction, length: Fraction, shift?: Fraction): Event =>
  Object.assign({}, hit, { start, length, shift });

/** The simplest fraction that a number stands for, so that 0.6 is 3/5 and `1 / 3` a third. */
export function exactly(value: Num): Fraction {
  if (typeof value === "bigint" || Number.isInteger(value)) return Fraction.of(value);
  // The convergents of its continued fraction, until one is near enough.
  let rest = value;
  let near = { top: 1, bottom: 0 };
  let before = { top: 0, bottom: 1 };
  while (
    near.bottom < 1e9 &&
    Math.abs(near.top / near.bottom - value) > 1e-13 * Math.abs(value) &&
    Number.isFinite(rest)
  ) {
    const whole = Math.floor(rest);
    const next = { top: whole * near.top + before.top, bottom: whole * near.bottom + before.bottom };
    before = near;
    near = next;
    rest = 1 / (rest - whole);
  }
  return Fraction.of(fromWhole(near.top), fromWhole(near.bottom));
}
