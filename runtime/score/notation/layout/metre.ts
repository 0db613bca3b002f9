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
  readonly signature: Meter;
  /** What its beats go by. That is the signature, unless it is longer than that. */
  readonly meter: Meter;
  /** Where its first beat is. In a pick-up, and in the second half of a bar that is split, that is before the start. */
  readonly downbeat: Ticks;
}

export const lengthOf = ({ beats, unit }: Meter): Ticks => (beats * WHOLE) / unit;

export const barLineNear = (ticks: Ticks): Ticks => (isPlain(ticks) ? ticks : roundedTo(WHOLE / 16, ticks));

export const barAt = (bars: readonly Bar[], ticks: Ticks): Bar => latest(bars, ({ start }) => start <= ticks);

/** The stretches of one time signature each. A partial one is a single bar. */
function sectionsOf(
  { meters = [] }: Score,
  end: Ticks,
): (Span & { readonly meter: Meter; readonly isPartial: boolean })[] {
  const changes = [
    { start: 0, meter: { beats: 4, unit: 4 }, isPartial: false },
    ...meters.map(({ at, beats, unit, symbol, firstBar }) => ({
      start: barLineNear(ticksOf(at)),
      meter: { beats, unit, symbol },
      isPartial: firstBar !== undefined,
    })),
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

export const isSameMeter = (a: Meter, b: Meter | undefined): boolean => a.beats === b?.beats && a.unit === b.unit;

const sizeOf = ({ start, end }: Span): Ticks => end - start;

const completing = (bar: Bar, signature: Meter): Bar => ({
  ...bar,
  signature,
  meter: signature,
  downbeat: bar.end - lengthOf(signature),
});

/** Two short bars that add up to one of the metre around them are one that is split. */
function joinSplitBars(bars: Bar[]): void {
  for (let index = 1; index + 1 < bars.length; index++) {
    const [before, first, second, after] = bars.slice(index - 1, index + 3) as [Bar, Bar, Bar, Bar?];
    const isWithin = isSameMeter(before.signature, after?.signature);
    const { signature } = isSameMeter(first.signature, second.signature) || !isWithin ? first : before;
    const isShort = first.downbeat === first.start && sizeOf(first) + sizeOf(second) === lengthOf(signature);
    if (isShort && (isWithin || isSameMeter(signature, second.signature)))
      bars.splice(index, 2, { ...first, signature, meter: signature }, completing(second, signature));
  }
}

/** There is at least one. The last is filled up, unless it is partial, or it and the pick-up make a bar together. */
export function barsOf(score: Score, end: Ticks): Bar[] {
  const sections = sectionsOf(score, Math.max(1, end));
  const bars: Bar[] = [];
  for (const { meter, isPartial, ...section } of sections) {
    const length = isPartial ? sizeOf(section) : lengthOf(meter);
    const beats = Math.max(meter.beats, Math.ceil((length * meter.unit) / WHOLE));
    for (let start = section.start; start < section.end; start += length)
      bars.push({
        start,
        end: Math.min(section.end, start + length),
        signature: meter,
        meter: { ...meter, beats },
        downbeat: start,
      });
  }
  const [first, second] = bars as [Bar, Bar?];
  const opening = sections[0]?.isPartial ? first.signature : second?.signature;
  const isPickUp = second && opening && first.end < lengthOf(opening);
  if (isPickUp) bars[0] = completing(first, opening);
  joinSplitBars(bars);
  const last = bars.pop() as Bar;
  const { signature } = bars.at(-1) ?? last;
  if (sections.at(-1)?.isPartial || last.downbeat < last.start) bars.push(last);
  else if (isPickUp && first.end + sizeOf(last) === lengthOf(signature))
    bars.push({ ...last, signature, meter: signature });
  else bars.push({ ...last, end: last.start + lengthOf(last.meter) });
  // A repeat sign may stand in the middle of a bar.
  const cuts = new Set(score.barSigns?.map(({ at }) => barLineNear(ticksOf(at))));
  const inside = (bar: Bar): Ticks[] =>
    [...cuts].filter((cut) => bar.start < cut && cut < bar.end).sort((a, b) => a - b);
  return bars.flatMap((bar) => spansBetween([bar.start, ...inside(bar), bar.end]).map((span) => ({ ...bar, ...span })));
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
  const isCompound = parts.some((part) => noteValueOf(part.end - part.start)?.dots !== 0);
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
