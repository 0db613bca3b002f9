/** Amounts that are patterns. Each of their values holds from its start until the next. */
import type { Fraction } from "../../../runtime/core/fraction.js";
import { ScriptError } from "../../../runtime/errors/script-error.js";
import type { Value } from "../../../runtime/values/value.js";
import { type Event, ONE, Pattern, ZERO } from "./pattern.js";

/** How far back a pattern looks when it cannot know how long its events are. */
const GUESSED_REACH = 16;

interface Stretch {
  readonly from: Fraction;
  readonly to: Fraction;
  /** Several, if they are layers. */
  readonly steps: readonly Event[];
}

/** What still sounds from earlier cycles as this one starts. */
function heldInto(amount: Pattern, cycle: number): Event[] {
  for (let back = 1; back <= Math.min(cycle, amount.reach); back++) {
    const held = amount.events(cycle - back).filter(({ start, length }) => start.plus(length).toNumber() > back);
    if (held.length > 0) return held;
  }
  return [];
}

/** They cover the cycle, unless the amount is silent in it. */
function stretchesOf(amount: Pattern, cycle: number): Stretch[] {
  const events = amount.events(cycle);
  const held = events[0]?.start.equals(ZERO) ? [] : heldInto(amount, cycle);
  const starts: { from: Fraction; steps: Event[] }[] = held.length > 0 ? [{ from: ZERO, steps: held }] : [];
  events.forEach((event, index) => {
    const { start } = event;
    if (events[index - 1]?.start.equals(start)) starts.at(-1)?.steps.push(event);
    else starts.push({ from: starts.length > 0 ? start : ZERO, steps: [event] });
  });
  return starts.map((stretch, index) => ({ ...stretch, to: starts[index + 1]?.from ?? ONE }));
}

/** A step is read long after its line has run, so a mistake in it has to be given its place. */
function reading<Result>({ value, place }: Event, read: (value: Value) => Result): Result {
  try {
    return read(value);
  } catch (error) {
    throw error instanceof ScriptError && place ? error.at(place) : error;
  }
}

/** The amount at a time in a cycle, as `read` takes it. */
export function amountAt(
  amount: Value,
  cycle: number,
  time: Fraction,
  read: (value: Value) => number,
): number | undefined {
  if (!(amount instanceof Pattern)) return read(amount);
  const step = stretchesOf(amount, cycle).find(({ to }) => time.compare(to) < 0)?.steps[0];
  return step && reading(step, read);
}

/** In each stretch of the amount, the events that start there of the pattern which `make` gives for its value. */
export function following(amount: Value, ifSilent: number, make: (value: Value) => Pattern): Pattern {
  if (!(amount instanceof Pattern)) return make(amount);
  const query = (cycle: number): Event[] => {
    const stretches = stretchesOf(amount, cycle);
    if (stretches.length === 0) return [...make(ifSilent).events(cycle)];
    return stretches.flatMap(({ from, to, steps }) =>
      steps.flatMap((step) =>
        reading(step, make)
          .events(cycle)
          .filter(({ start }) => start.compare(from) >= 0 && start.compare(to) < 0),
      ),
    );
  };
  return new Pattern(query, GUESSED_REACH);
}
