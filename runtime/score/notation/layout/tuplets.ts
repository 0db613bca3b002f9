/** Finds the tuplets that a rhythm needs. The score has only times, so a pattern's thirds get a bracket as a `triplet` does. */
import { gcd, isPlain, oddPart, SHORTEST, type Span, type Ticks, WHOLE } from "./ticks.js";

/** `actual` notes in the time of `normal`. */
export interface Tuplet extends Span {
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
export function tupletsFor(points: readonly Ticks[]): Tuplet[] | undefined {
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
    [start, between] = [point, []];
  }
  return tuplets;
}
