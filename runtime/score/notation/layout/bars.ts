/** Where the bar lines fall. */
import type { Meter, Score } from "../../score.js";
import { latest } from "../../../core/arrays.js";
import { isPlain, roundedTo, type Span, type Ticks, ticksOf, WHOLE } from "./ticks.js";

export interface Bar extends Span {
  readonly meter: Meter;
  /** Where its first beat is. In a pick-up, that is before the start. */
  readonly downbeat: Ticks;
}

export const lengthOf = ({ beats, unit }: Meter): Ticks => (beats * WHOLE) / unit;

export const barLineNear = (ticks: Ticks): Ticks => (isPlain(ticks) ? ticks : roundedTo(WHOLE / 16, ticks));

export const barAt = (bars: readonly Bar[], ticks: Ticks): Bar => latest(bars, ({ start }) => start <= ticks);

/** The stretches of one time signature each. */
function sectionsOf({ meters = [] }: Score, end: Ticks): (Span & { readonly meter: Meter })[] {
  const changes = [
    { start: 0, meter: { beats: 4, unit: 4 } },
    ...meters.map(({ at, beats, unit }) => ({ start: barLineNear(ticksOf(at)), meter: { beats, unit } })),
  ];
  return changes
    .map((change, index) => ({ ...change, end: Math.min(end, changes[index + 1]?.start ?? end) }))
    .filter((section) => section.start < section.end);
}

export function countBars(score: Score, end = ticksOf(score.duration)): number {
  return sectionsOf(score, end).reduce(
    (sum, { start, end, meter }) => sum + Math.ceil((end - start) / lengthOf(meter)),
    0,
  );
}

/** There is at least one. The last is filled up, unless it and the pick-up make a bar together. */
export function barsOf(score: Score, end: Ticks): Bar[] {
  const bars: Bar[] = [];
  for (const { meter, ...section } of sectionsOf(score, Math.max(1, end))) {
    for (let start = section.start; start < section.end; start += lengthOf(meter))
      bars.push({ start, end: Math.min(section.end, start + lengthOf(meter)), meter, downbeat: start });
  }
  const [first, second] = bars;
  const isPickUp = first && second && first.end < lengthOf(second.meter);
  if (isPickUp) bars[0] = { ...first, meter: second.meter, downbeat: first.end - lengthOf(second.meter) };
  const last = bars.pop() as Bar;
  const { meter } = bars.at(-1) ?? last;
  if (isPickUp && first.end + last.end - last.start === lengthOf(meter)) return [...bars, { ...last, meter }];
  return [...bars, { ...last, end: last.start + lengthOf(last.meter) }];
}
