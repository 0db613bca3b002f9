/** One period of a sum of overtones, so that a frame costs a look-up instead of a sine for each. */
import { SAMPLE_RATE } from "../piece.js";

const LARGEST_ERROR = 5e-7;
const LARGEST_SIZE = 2 ** 21;
const KEPT_POINTS = 2 ** 22;

export interface Wavetable {
  /** Tells tables apart in the keys of caches. */
  readonly id: number;
  /** A power of two. */
  readonly size: number;
  /** One more than `size`, so that interpolating never wraps. */
  readonly points: Float64Array;
}

const tables = new Map<string, Wavetable>();
let keptPoints = 0;
let nextId = 0;
let sine = new Float64Array(0);

export function wavetable(overtones: readonly number[], largestSize = LARGEST_SIZE): Wavetable {
  const key = `${largestSize} ${overtones.join()}`;
  let table = tables.get(key);
  if (!table) {
    table = build(overtones, largestSize);
    if (keptPoints + table.size > KEPT_POINTS) {
      tables.clear();
      keptPoints = 0;
    }
    keptPoints += table.size;
    tables.set(key, table);
  }
  return table;
}

function build(overtones: readonly number[], largestSize: number): Wavetable {
  // Linear interpolation is off by at most an eighth of the second derivative times the step squared.
  const curvature = overtones.reduce((sum, level, index) => sum + Math.abs(level) * (index + 1) ** 2, 0);
  const needed = 2 * Math.PI * Math.sqrt(curvature / 8 / LARGEST_ERROR);
  const size = Math.min(largestSize, 2 ** Math.ceil(Math.log2(Math.max(16, needed))));
  if (sine.length < size) {
    sine = new Float64Array(size);
    for (let point = 0; point < size; point++) sine[point] = Math.sin((2 * Math.PI * point) / size);
  }
  const points = new Float64Array(size + 1);
  overtones.forEach((level, index) => {
    if (level !== 0) addOvertone(points, level, ((index + 1) * sine.length) / size);
  });
  return { id: nextId++, size, points };
}

function addOvertone(points: Float64Array, level: number, stride: number): void {
  const mask = sine.length - 1;
  for (let point = 0, angle = 0; point < points.length; point++, angle = (angle + stride) & mask) {
    points[point] = (points[point] as number) + level * (sine[angle] as number);
  }
}

/** How far a tone of this frequency moves through the table in one frame. */
export function phaseStep({ size }: Wavetable, hertz: number): number {
  const turns = hertz / SAMPLE_RATE;
  return Number.isFinite(turns) ? (turns - Math.floor(turns)) * size : 0;
}

export function frequency(tuning: number, semitonesAboveA: number): number {
  return tuning * 2 ** (semitonesAboveA / 12);
}
