/** Where notes go that cannot be written as they are: to a grid, which is chosen for each quarter by its onsets. */
import { addTo, getOrInsert } from "../../../core/maps.js";
import { type Bar, barAt } from "./metre.js";
import { QUARTER, roundedTo, type Span, type Ticks } from "./ticks.js";
import type { PlacedNote } from "./voices.js";

/** Steps in a quarter, each with the error for a note that its plainer look is worth. The finest must fit exactly. */
const GRIDS = [
  { steps: 4, penalty: 0 },
  { steps: 3, penalty: QUARTER / 40 },
  { steps: 8, penalty: QUARTER / 24 },
  { steps: 6, penalty: QUARTER / 24 },
  { steps: 12, penalty: QUARTER },
  { steps: 16, penalty: QUARTER },
  { steps: 5, penalty: QUARTER },
];

/** A sequencer's ticks are no coarser than this. */
const EXACT: Ticks = QUARTER / 200;

export function quarterAt(bar: Bar, point: Ticks): Span {
  const start = point - ((point - bar.downbeat) % QUARTER);
  return { start: Math.max(bar.start, start), end: Math.min(bar.end, start + QUARTER) };
}

function stepFor({ start, end }: Span, onsets: readonly Ticks[]): Ticks {
  const grids = GRIDS.filter(({ steps }) => end - start === QUARTER || Number.isInteger(Math.log2(steps))).map(
    ({ steps, penalty }) => {
      const step = QUARTER / steps;
      const errors = onsets.map((onset) => Math.abs(onset - start - roundedTo(step, onset - start)));
      return {
        step,
        isExact: errors.every((error) => error < EXACT),
        cost: errors.reduce((sum, error) => sum + error + penalty, 0),
      };
    },
  );
  return (grids.find(({ isExact }) => isExact) ?? grids.reduce((best, grid) => (grid.cost < best.cost ? grid : best)))
    .step;
}

export class Grid {
  private readonly onsets = new Map<Ticks, Ticks[]>();
  private readonly steps = new Map<Ticks, Ticks>();
  private readonly end: Ticks;

  constructor(
    onsets: readonly Ticks[],
    private readonly bars: readonly Bar[],
  ) {
    this.end = (bars.at(-1) as Bar).end;
    for (const onset of onsets) addTo(this.onsets, quarterAt(barAt(bars, onset), onset).start, onset);
  }

  /** The step that holds the point. */
  cellAt(point: Ticks): Span {
    const quarter = quarterAt(barAt(this.bars, point), point);
    const step = getOrInsert(this.steps, quarter.start, (start) => stepFor(quarter, this.onsets.get(start) ?? []));
    const start = point - ((point - quarter.start) % step);
    return { start, end: Math.min(quarter.end, start + step) };
  }

  nearest(point: Ticks): Ticks {
    if (point >= this.end) return this.end;
    const { start, end } = this.cellAt(point);
    return point - start < end - point ? start : end;
  }

  /** A note needs some room before the end. */
  startAt(point: Ticks): Ticks {
    return point < this.end ? point : this.cellAt(this.end - 1).start;
  }
}

/** Moves the notes of the `rough` bars to the grid. */
export function rounded(notes: readonly PlacedNote[], bars: readonly Bar[], rough: ReadonlySet<Bar>): PlacedNote[] {
  const grid = new Grid(
    notes.map(({ start }) => start),
    bars,
  );
  const nearest = (point: Ticks): Ticks => (rough.has(barAt(bars, point)) ? grid.nearest(point) : point);
  return notes.map(({ note, ...exact }) => {
    const start = grid.startAt(nearest(exact.start));
    const end = nearest(exact.end);
    return { note, start, end: end > start ? end : grid.cellAt(start).end };
  });
}
