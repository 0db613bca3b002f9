/** One staff's notes, bar by bar and voice by voice. */
import { addTo } from "../../../core/arrays.js";
import type { NoteEvent } from "../../score.js";
import { type Bar, barAt, lengthOf } from "./metre.js";
import { type Figure, figuresOf } from "./rhythm.js";
import { isWholeTicks, QUARTER, roundedTo, type Span, type Ticks, ticksOf } from "./ticks.js";
import { type Chord, drumVoicesOf, type PlacedNote, voicesOf } from "./voices.js";

/** Steps in a quarter, each with the error for a note that its plainer look is worth. */
const GRIDS = [
  { steps: 4, penalty: 0 },
  { steps: 3, penalty: QUARTER / 40 },
  { steps: 8, penalty: QUARTER / 24 },
  { steps: 6, penalty: QUARTER / 24 },
];

function quarterAt(bar: Bar, point: Ticks): Span {
  const start = point - ((point - bar.downbeat) % QUARTER);
  return { start: Math.max(bar.start, start), end: Math.min(bar.end, start + QUARTER) };
}

function stepFor({ start, end }: Span, onsets: readonly Ticks[]): Ticks {
  const costs = GRIDS.filter(({ steps }) => end - start === QUARTER || steps % 3 !== 0).map(({ steps, penalty }) => {
    const step = QUARTER / steps;
    const errors = onsets.map((onset) => penalty + Math.abs(onset - start - roundedTo(step, onset - start)));
    return { step, cost: errors.reduce((sum, error) => sum + error, 0) };
  });
  return costs.reduce((best, grid) => (grid.cost < best.cost ? grid : best)).step;
}

/** Moves the notes of bars that cannot be written exactly to a grid, which is chosen for each quarter by its onsets. */
function rounded(notes: readonly PlacedNote[], bars: readonly Bar[], rough: ReadonlySet<Bar>): PlacedNote[] {
  const onsets = new Map<Ticks, Ticks[]>();
  for (const { start } of notes) addTo(onsets, quarterAt(barAt(bars, start), start).start, start);
  const steps = new Map<Ticks, Ticks>();
  /** The step of the grid that holds the point. */
  const cellAt = (point: Ticks): Span => {
    const quarter = quarterAt(barAt(bars, point), point);
    const step = steps.get(quarter.start) ?? stepFor(quarter, onsets.get(quarter.start) ?? []);
    steps.set(quarter.start, step);
    const start = point - ((point - quarter.start) % step);
    return { start, end: Math.min(quarter.end, start + step) };
  };
  const last = (bars.at(-1) as Bar).end;
  const nearest = (point: Ticks): Ticks => {
    if (point === last || !rough.has(barAt(bars, point))) return point;
    const { start, end } = cellAt(point);
    return point - start < end - point ? start : end;
  };
  return notes.map(({ note, ...exact }) => {
    const start = nearest(exact.start) < last ? nearest(exact.start) : cellAt(last - 1).start;
    const end = nearest(exact.end);
    return { note, start, end: end > start ? end : cellAt(start).end };
  });
}

/** One voice of a staff, in one bar. */
export interface Layer {
  /** From 0. A tie stays in its voice. */
  readonly index: number;
  readonly figures: readonly Figure[];
}

/** The chords that sound in each bar. */
function byBar(chords: readonly Chord[], bars: readonly Bar[]): Chord[][] {
  let first = 0;
  let next = 0;
  return bars.map(({ start, end }) => {
    while ((chords[first]?.end ?? Infinity) <= start) first++;
    while ((chords[next]?.start ?? Infinity) < end) next++;
    return chords.slice(first, next);
  });
}

const isHiddenRest = ({ notes: [note] }: Chord): boolean =>
  note?.shown?.rest === "hidden" && !note.shown.graces?.length;

function silence(bar: Bar): Layer {
  const { start, end, signature } = bar;
  const isFull = end - start === lengthOf(signature);
  return {
    index: 0,
    figures: isFull ? [{ start, end, chord: undefined, value: undefined }] : (figuresOf([], bar) ?? []),
  };
}

/** Gives each bar's voices, of which there is at least one. A bar that cannot be written is rounded, and tried again. */
export function layOut(
  {
    lines,
    isDrums,
    isNotated,
  }: Readonly<{ lines: readonly (readonly NoteEvent[])[]; isDrums: boolean; isNotated: boolean }>,
  bars: readonly Bar[],
  onRounding: () => void,
): Layer[][] {
  const last = (bars.at(-1) as Bar).end;
  const rough = new Set<Bar>();
  const placed = lines.flat().map((note) => {
    const [from, to] = [ticksOf(note.at), ticksOf(note.at.plus(note.value))];
    const [start, end] = [Math.max(0, from), Math.max(0, Math.min(last, to))];
    if (!isWholeTicks(note.at) || !isWholeTicks(note.value) || start !== from || end !== to || start === end)
      rough.add(barAt(bars, start)).add(barAt(bars, end - 1));
    return { note, start, end };
  });
  for (;;) {
    const known = rough.size;
    if (known > 0) onRounding();
    const written = known > 0 ? rounded(placed, bars, rough) : placed;
    const voices = (isDrums ? drumVoicesOf(written) : voicesOf(written, lines, onRounding)).map((voice) =>
      byBar(voice, bars),
    );
    const laidOut = bars.map((bar, number) => {
      const sounding = voices.flatMap((voice, index) => {
        const chords = voice[number] ?? [];
        if (chords.every(isHiddenRest)) return [];
        const figures = figuresOf(chords, bar, isNotated && !rough.has(bar));
        if (!figures) rough.add(bar);
        return { index, figures: figures ?? [] };
      });
      return sounding.length > 0 ? sounding : [silence(bar)];
    });
    if (rough.size === known) return laidOut;
  }
}
