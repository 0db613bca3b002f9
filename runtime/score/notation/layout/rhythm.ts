/** One voice of one bar, as the notes, rests and tuplets that are drawn. The score has only times, so tuplets are found. */
import { latest } from "../../../core/arrays.js";
import type { Meter, NoteEvent } from "../../score.js";
import { type Bar, lengthOf, splitByMetre } from "./metre.js";
import {
  gcd,
  isPlain,
  type NoteValue,
  noteValueOf,
  oddPart,
  SHORTEST,
  type Span,
  spansBetween,
  type Ticks,
  WHOLE,
} from "./ticks.js";
import type { Chord } from "./voices.js";

/** `actual` notes in the time of `normal`. */
interface Tuplet extends Span {
  readonly actual: number;
  readonly normal: number;
}

const MOST_NOTES = 15;
const MOST_STEPS = 28;
const GRIDS = [1, 2, 4, 8, 16, 32, 64].map((parts) => WHOLE / parts);

/** The cost is the number of steps that a reader must count. */
interface Reading {
  readonly tuplets: readonly Tuplet[];
  readonly cost: number;
}

const UNREADABLE: Reading = { tuplets: [], cost: Infinity };

function asOneTuplet(points: readonly Ticks[], { start, end }: Span): Reading {
  const steps = (end - start) / points.reduce((step, point) => gcd(step, point - start), end - start);
  const actual = oddPart(steps);
  if (actual === 1 || actual > MOST_NOTES || steps > MOST_STEPS) return UNREADABLE;
  let normal = oddPart((end - start) / SHORTEST);
  while (2 * normal < actual) normal *= 2;
  const isDrawable = normal < 2 * actual && isPlain(((end - start) * actual) / normal / steps);
  return isDrawable ? { tuplets: [{ start, end, actual, normal }], cost: steps } : UNREADABLE;
}

/** Of points that all need a tuplet. A long note at either end of `room` may be tied into it. */
function bestReading(points: readonly Ticks[], room: Span): Reading {
  const [first, last] = [points[0], points.at(-1)] as [Ticks, Ticks];
  const before = (grid: Ticks, point: Ticks): Ticks => Math.floor(point / grid) * grid;
  const narrowed = GRIDS.map((grid) => ({
    start: Math.max(room.start, before(grid, first)),
    end: Math.min(room.end, before(grid, last) + grid),
  }));
  const readings = [room, ...narrowed].map((span) => asOneTuplet(points, span));
  const cut = GRIDS.map((grid) => before(grid, last)).find((point) => point > first);
  if (cut !== undefined) {
    const index = points.findIndex((point) => point > cut);
    const left = bestReading(points.slice(0, index), { start: room.start, end: cut });
    const right = bestReading(points.slice(index), { start: cut, end: room.end });
    readings.push({ tuplets: [...left.tuplets, ...right.tuplets], cost: left.cost + right.cost + 1 });
  }
  return readings.reduce((best, reading) => (reading.cost < best.cost ? reading : best));
}

/** `points` are all the starts and ends in one voice of a bar, in order. Undefined if no tuplets can hold them. */
function tupletsFor(points: readonly Ticks[]): Tuplet[] | undefined {
  const tuplets: Tuplet[] = [];
  let [start, between]: [Ticks, Ticks[]] = [0, []];
  for (const point of points) {
    if (!isPlain(point)) {
      between.push(point);
      continue;
    }
    if (between.length > 0) {
      const reading = bestReading(between, { start, end: point });
      if (reading.cost === Infinity) return undefined;
      tuplets.push(...reading.tuplets);
    }
    start = point;
    between = [];
  }
  return tuplets;
}

/** A note, chord or rest as it is drawn. Those that share a `chord` are tied. */
export interface Figure extends Span {
  /** Undefined for a rest that has no marks. */
  readonly chord: Chord | undefined;
  /** Undefined for the rest of a whole bar. */
  readonly value: NoteValue | undefined;
  readonly tuplet?: Tuplet | undefined;
}

type Drawn = Span & Pick<Figure, "value">;

const shifted = <Item extends Span>(item: Item, by: Ticks): Item => ({
  ...item,
  start: item.start + by,
  end: item.end + by,
});

const MOST_DOTS = 3;

const drawn = (span: Span): Drawn => ({ ...span, value: noteValueOf(span.end - span.start, MOST_DOTS) });

/** A tuplet is like a small bar, with a beat for each of its notes. */
function splitInTuplet(span: Span, { start, end, actual, normal }: Tuplet): Drawn[] {
  const toWritten = (point: Ticks): Ticks => ((point - start) * actual) / normal;
  const toSounding = (point: Ticks): Ticks => start + (point * normal) / actual;
  const written = { start: toWritten(span.start), end: toWritten(span.end) };
  const meter: Meter = { beats: actual, unit: (WHOLE * normal) / (end - start) };
  const parts = drawn(written).value ? [written] : splitByMetre(written, meter, false);
  return parts.map((part) => ({ ...drawn(part), start: toSounding(part.start), end: toSounding(part.end) }));
}

const inOrder = (points: readonly Ticks[]): Ticks[] => [...new Set(points)].sort((a, b) => a - b);

/** `chords` are those that sound in the bar. Undefined if their rhythm cannot be written. */
export function figuresOf(chords: readonly Chord[], bar: Bar, isNotated = false): Figure[] | undefined {
  const { downbeat, meter } = bar;
  const [first] = chords;
  const fillsBar =
    first?.start === bar.start && first.end === bar.end && bar.end - bar.start === lengthOf(bar.signature);
  if (fillsBar && first.notes[0]?.shown?.rest)
    return [{ start: bar.start, end: bar.end, chord: first, value: undefined }];
  const edges = [bar, ...chords].flatMap(({ start, end }) => [Math.max(bar.start, start), Math.min(bar.end, end)]);
  const tuplets = tupletsFor(inOrder(edges).map((edge) => edge - downbeat))?.map((found) => shifted(found, downbeat));
  if (!tuplets) return undefined;
  return spansBetween(inOrder([...edges, ...tuplets.flatMap(({ start, end }) => [start, end])])).flatMap((span) => {
    const holding = <Item extends Span>(items: readonly Item[]): Item | undefined => {
      const item = latest<Item | undefined>(items, (other) => (other as Item).start <= span.start);
      return item && item.start <= span.start && span.start < item.end ? item : undefined;
    };
    const [chord, tuplet] = [holding(chords), holding(tuplets)];
    const isAsWritten =
      isNotated && chord?.start === span.start && chord.end === span.end && !chord.notes[0]?.written?.isTied;
    const byMetre = (): Drawn[] =>
      splitByMetre(shifted(span, -downbeat), meter, !chord).map((part) => drawn(shifted(part, downbeat)));
    const parts = tuplet ? splitInTuplet(span, tuplet) : isAsWritten && drawn(span).value ? [drawn(span)] : byMetre();
    return parts.map((part) => ({ ...part, chord, tuplet }));
  });
}

/** The notes that it draws heads for. */
export const headsIn = ({ chord }: Figure): NoteEvent[] => chord?.notes.filter(({ shown }) => !shown?.rest) ?? [];
