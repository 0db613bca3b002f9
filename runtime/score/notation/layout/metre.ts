/** Where the bar lines fall, and each bar as a tree of ever shorter spans, which decides ties and beams. */
import { latest } from "../../../core/arrays.js";
import type { Meter, Score } from "../../score.js";
import {
  isPlain,
  noteValueOf,
  QUARTER,
  roundedTo,
  type Span,
  spansBetween,
  type Ticks,
  ticksOf,
  WHOLE,
} from "./ticks.js";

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

function groupsOf(beats: number): number[] {
  const several = (count: number, size: number): number[] => Array<number>(count).fill(size);
  if (beats <= 1 || beats % 2 === 0) return several(2, beats / 2);
  if (beats === 3) return several(3, 1);
  if (beats % 3 === 0) return several(beats / 3, 3);
  return beats === 5 ? [3, 2] : [...several((beats - 3) / 2, 2), 3];
}

function partsOf({ start, end }: Span, { unit }: Meter): Span[] {
  const beat = WHOLE / unit;
  let point = start;
  return spansBetween([start, ...groupsOf((end - start) / beat).map((beats) => (point += beats * beat))]);
}

/** The largest part of the bar that holds the point and is no longer than `most`. */
export function partAround(point: Ticks, most: Ticks, meter: Meter): Span {
  let part = { start: 0, end: lengthOf(meter) };
  while (part.end - part.start > most) part = partsOf(part, meter).find(({ end }) => point < end) as Span;
  return part;
}

/** Whether one note or rest, which crosses from one of the parts into another, leaves the beat plain to see. */
function isReadable({ start, end }: Span, whole: Span, parts: readonly Span[], isRest: boolean): boolean {
  if (!noteValueOf(end - start)) return false;
  if (start === whole.start && end === whole.end) return true;
  if (isRest) return start === whole.start && end - start <= QUARTER && whole.end - whole.start < 2 * QUARTER;
  const startsOnPart = parts.some((part) => part.start === start);
  const isCompound = parts.some((part) => noteValueOf(part.end - part.start)?.isDotted !== false);
  if (isCompound) return startsOnPart && parts.some((part) => part.end === end);
  const isSyncopation = start - whole.start === whole.end - end && 2 * (end - start) === whole.end - whole.start;
  return startsOnPart || (parts.length === 2 && (end === whole.end || isSyncopation));
}

/** Cuts a span, counted from the downbeat, into lengths that are each one note value. */
export function splitByMetre(span: Span, meter: Meter, isRest: boolean): Span[] {
  const split = ({ start, end }: Span, whole: Span): Span[] => {
    if (start === whole.start && end === whole.end && noteValueOf(end - start)) return [whole];
    const parts = partsOf(whole, meter);
    const touched = parts.filter((part) => part.start < end && start < part.end);
    const [first, last] = [touched[0], touched.at(-1)] as [Span, Span];
    if (first === last) return split({ start, end }, first);
    if (isReadable({ start, end }, whole, parts, isRest)) return [{ start, end }];
    const cut = start === first.start ? last.start : first.end;
    return spansBetween([start, cut, end]).flatMap((half) => split(half, whole));
  };
  return split(span, { start: 0, end: lengthOf(meter) });
}
