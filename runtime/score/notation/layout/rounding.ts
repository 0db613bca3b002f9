/** Moves the notes of bars that cannot be written exactly to a grid, which is chosen for each quarter by its onsets. */
import { addTo } from "../../../core/arrays.js";
import { type Bar, barAt } from "./metre.js";
import { QUARTER, roundedTo, type Span, type Ticks } from "./ticks.js";
import type { PlacedNote } from "./voices.js";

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

export function rounded(notes: readonly PlacedNote[], bars: readonly Bar[], rough: ReadonlySet<Bar>): PlacedNote[] {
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
