/** The changes to when a pattern's events happen. */
import { Fraction } from "../../../runtime/core/fraction.js";
import { isNote } from "../../../runtime/values/note.js";
import { isNumber, type Value } from "../../../runtime/values/value.js";
import { refuse } from "../../shared/checks.js";
import { keyOf } from "../values.js";
import { following } from "./following.js";
import {
  checkDensity,
  type Event,
  exactly,
  type Hit,
  LONGEST_REACH,
  moved,
  ONE,
  Pattern,
  type Step,
  ZERO,
} from "./pattern.js";
import { sequenceOf, totalWeight } from "./steps.js";

export function numberIn(name: string, value: Value): number {
  return isNote(value) ? keyOf(value) : isNumber(value) ? Number(value) : refuse(name, "a number", value);
}

export function velocityIn(name: string, value: Value): number {
  const velocity = numberIn(name, value);
  return velocity >= 0 && velocity <= 127 ? Math.round(velocity) : refuse(name, "a velocity from 0 to 127", value);
}

export function positive(name: string, amount: Value): Fraction {
  return isNumber(amount) && Number(amount) > 0 ? exactly(amount) : refuse(name, "a number above 0", amount);
}

/** The events that start in the `span` cycles after `from`, as if those were one cycle. */
export function eventsWithin(pattern: Pattern, from: Fraction, span: Fraction): Event[] {
  checkDensity(span.toNumber());
  const events = [] as Event[];
  const end = from.plus(span);
  for (let cycle = from.floor(); Fraction.of(cycle).compare(end) < 0; cycle++) {
    const offset = Fraction.of(cycle).minus(from);
    for (const event of pattern.events(cycle)) {
      const start = offset.plus(event.start).over(span);
      if (start.numerator >= 0 && start.compare(ONE) < 0)
        events.push(moved(event, start, event.length.over(span), event.shift));
    }
  }
  return events;
}

export const delayed = (pattern: Pattern, time: Fraction): Pattern =>
  new Pattern((cycle) => eventsWithin(pattern, Fraction.of(cycle).minus(time), ONE), pattern.reach + 1);

/** The events that sound at a time in a cycle. */
export function soundingAt(pattern: Pattern, cycle: number, time: Fraction): Event[] {
  return Array.from({ length: pattern.reach + 1 }, (_, back) => {
    const now = time.plus(Fraction.of(back));
    return pattern
      .events(cycle - back)
      .filter((event) => event.start.compare(now) <= 0 && now.compare(endOf(event)) < 0);
  }).flat();
}

export function countIn(name: string, value: Value): number {
  if (!Number.isInteger(value) || (value as number) < 1) refuse(name, "a whole number above 0", value);
  checkDensity(value as number);
  return value as number;
}

/** Each event as so many in its place. */
export function divided(pattern: Pattern, count: number, change: (hit: Hit, index: number) => Hit): Pattern {
  const query = (cycle: number): Event[] => {
    const events: Event[] = [];
    for (let back = pattern.reach; back >= 0; back--) {
      checkDensity(pattern.events(cycle - back).length * count);
      for (const event of pattern.events(cycle - back)) {
        const length = event.length.over(Fraction.of(count));
        for (let index = 0; index < count; index++) {
          const start = event.start.plus(length.times(Fraction.of(index))).minus(Fraction.of(back));
          if (start.numerator >= 0 && start.compare(ONE) < 0) events.push(moved(change(event, index), start, length));
        }
      }
    }
    return events;
  };
  return new Pattern(query, pattern.reach);
}

/** What sounds in the pattern at each event of `rhythm`, in that event's place. `change` may drop it. */
export function inRhythm(
  pattern: Pattern,
  rhythm: Pattern,
  change: (hit: Hit, step: Event) => Hit | undefined,
): Pattern {
  const query = (cycle: number): Event[] =>
    rhythm.events(cycle).flatMap((step) =>
      soundingAt(pattern, cycle, step.start).flatMap((event) => {
        const hit = change(event, step);
        return hit ? moved(hit, step.start, step.length, step.shift) : [];
      }),
    );
  return new Pattern(query, rhythm.reach);
}

function atSpeed(pattern: Pattern, speed: Fraction, reach: number): Pattern {
  return new Pattern((cycle) => eventsWithin(pattern, speed.times(Fraction.of(cycle)), speed), reach);
}

export function fastBy(name: string, pattern: Pattern, factor: Value, isSlower: boolean): Pattern {
  return following(factor, 1, (value) => {
    const amount = positive(name, factor instanceof Pattern ? numberIn(name, value) : value);
    const speed = isSlower ? ONE.over(amount) : amount;
    return atSpeed(pattern, speed, speed.denominator === 1 ? pattern.reach : (pattern.reach + 1) / speed.toNumber());
  });
}

/** `<a b c>`. */
export function inTurn(steps: readonly Step[]): Pattern {
  const all = sequenceOf(steps);
  if (steps.length === 0) return all;
  const speed = ONE.over(totalWeight(steps));
  const isAligned = all.reach === 0 && steps.every(({ weight }) => weight.equals(ONE));
  const longest = steps.reduce((most, { weight }) => Math.max(most, weight.toNumber()), 0);
  return atSpeed(all, speed, isAligned ? 0 : longest * (all.reach + 1));
}

const endOf = ({ start, length }: Event): Fraction => start.plus(length);
const cutAtEnd = (event: Event): Event =>
  endOf(event).compare(ONE) > 0 ? moved(event, event.start, ONE.minus(event.start)) : event;

/** `x*n`. Unlike `fast`, it starts afresh in every cycle. */
export function repeatedIn(pattern: Pattern, count: Fraction): Pattern {
  const taken = Math.ceil(count.toNumber());
  return new Pattern((cycle) => {
    const events = eventsWithin(pattern, Fraction.of(cycle * taken), count);
    return count.denominator === 1 ? events : events.map(cutAtEnd);
  }, pattern.reach);
}

export function mirrored(pattern: Pattern): Pattern {
  if (pattern.isPlain) return sequenceOf(pattern.steps?.toReversed() ?? []);
  return new Pattern(
    (cycle) =>
      pattern
        .events(cycle)
        .map(cutAtEnd)
        .map((event) => moved(event, ONE.minus(endOf(event)), event.length, event.shift && ZERO.minus(event.shift))),
    0,
  );
}

export function turned<Item>(items: readonly Item[], steps: number): Item[] {
  const first = ((Math.trunc(steps) % items.length) + items.length) % items.length;
  return [...items.slice(first), ...items.slice(0, first)];
}

export function rotated(pattern: Pattern, steps: number): Pattern {
  if (pattern.steps) return sequenceOf(turned(pattern.steps, steps));
  return new Pattern((cycle) => {
    const events = pattern.events(cycle);
    return turned(events, steps).map((hit, index) =>
      moved(hit, events[index]?.start ?? ZERO, events[index]?.length ?? ONE, events[index]?.shift),
    );
  }, pattern.reach);
}

/** Bjorklund's rhythm, as `x` and `.`. Each round puts one group of the back behind each of the front. */
function spread(hits: number, steps: number): string {
  let front = { group: "x", count: hits };
  let back = { group: ".", count: steps - hits };
  while (front.count > 1 && back.count > 1) {
    const paired = { group: front.group + back.group, count: Math.min(front.count, back.count) };
    const longer = front.count > back.count ? front : back;
    back = { group: longer.group, count: longer.count - paired.count };
    front = paired;
  }
  return front.group.repeat(front.count) + back.group.repeat(back.count);
}

export function euclidean(pattern: Pattern, hits: Value, steps: Value, rotation: Value): Pattern {
  const number = (amount: Value): number => numberIn("euclid", amount);
  return following(hits, 0, (k) =>
    following(steps, 1, (n) => following(rotation, 0, (r) => onGrid(pattern, number(k), number(n), number(r)))),
  );
}

function onGrid(pattern: Pattern, hits: number, count: number, rotation: number): Pattern {
  if (!Number.isInteger(count) || count < 1) refuse("euclid", "a whole number of steps above 0", count);
  checkDensity(count);
  const grid = turned([...spread(Math.max(0, Math.min(count, Math.trunc(hits))), count)], rotation);
  const length = Fraction.of(1, count);
  return new Pattern((cycle) => {
    const events: Event[] = [];
    for (let back = Math.min(cycle, pattern.reach); back >= 0; back--) {
      // The first step that starts at or after a time of that cycle.
      const stepAfter = (time: Fraction): number => -Fraction.of(back).minus(time).over(length).floor();
      for (const event of pattern.events(cycle - back)) {
        const end = Math.min(count, stepAfter(endOf(event)));
        for (let step = Math.max(0, stepAfter(event.start)); step < end; step++)
          if (grid[step] === "x") checkDensity(events.push(moved(event, Fraction.of(step, count), length)));
      }
    }
    return events;
  }, 0);
}

/** Moves each event by a part of its own length. Events that start together share their index. */
export function shifted(
  pattern: Pattern,
  shiftOf: (cycle: number, index: number, start: Fraction) => number,
  largest: number,
): Pattern {
  const around = Math.min(LONGEST_REACH, Math.ceil(largest * pattern.longest));
  const query = (cycle: number): Event[] => {
    const events: Event[] = [];
    for (let source = Math.max(0, cycle - around); source <= cycle + around; source++) {
      let index = -1;
      pattern.events(source).forEach((event, position, all) => {
        if (!all[position - 1]?.start.equals(event.start)) index++;
        const before = Fraction.of(source - cycle).plus(event.start);
        const time = before.plus(event.length.times(exactly(shiftOf(source, index, event.start))));
        const start = cycle === 0 && time.numerator < 0 ? ZERO : time;
        if (start.numerator < 0 || start.compare(ONE) >= 0) return;
        const shift = start.minus(before).over(event.length);
        events.push(moved(event, start, event.length, shift.plus(event.shift ?? ZERO)));
      });
    }
    return events;
  };
  return new Pattern(query, pattern.longest, undefined, pattern.longest);
}
