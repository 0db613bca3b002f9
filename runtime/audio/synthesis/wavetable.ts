/** One period of a sum of overtones, so that a frame costs a look-up instead of a sine for each. */
import { SAMPLE_RATE } from "../piece.js";

const LARGEST_ERROR = 5e-7;
const LARGEST_SIZE = 2 ** 21;
const KEPT_POINTS = 2 ** 22;

/** A power of two points, and the first once more, so that interpolating never wraps. */
export type Wavetable = Float32Array;

const tables = new Map<string, Wavetable>();
let keptPoints = 0;
let sine = new Float64Array(0);

export function keptTable(key: string, create: () => Wavetable): Wavetable {
  let table = tables.get(key);
  if (!table) {
    table = create();
    if (keptPoints + table.length > KEPT_POINTS) {
      tables.clear();
      keptPoints = 0;
    }
    keptPoints += table.length;
    tables.set(key, table);
  }
  return table;
}

export const wavetable = (overtones: readonly number[]): Wavetable =>
  keptTable(overtones.join(), () => build(overtones));

function build(overtones: readonly number[]): Wavetable {
  // Linear interpolation is off by at most an eighth of the second derivative times the step squared.
  const curvature = overtones.reduce((sum, level, index) => sum + Math.abs(level) * (index + 1) ** 2, 0);
  const needed = 2 * Math.PI * Math.sqrt(curvature / 8 / LARGEST_ERROR);
  const size = Math.min(LARGEST_SIZE, 2 ** Math.ceil(Math.log2(Math.max(16, needed))));
  if (sine.length < size) {
    sine = new Float64Array(size);
    for (let point = 0; point < size; point++) sine[point] = Math.sin((2 * Math.PI * point) / size);
  }
  const points = new Float64Array(size + 1);
  overtones.forEach((level, index) => {
    if (level !== 0) addOvertone(points, level, ((index + 1) * sine.length) / size);
  });
  return new Float32Array(points);
}

function addOvertone(points: Float64Array, level: number, stride: number): void {
  const mask = sine.length - 1;
  for (let point = 0, angle = 0; point < points.length; point++, angle = (angle + stride) & mask) {
    points[point] = (points[point] as number) + level * (sine[angle] as number);
  }
}

/** How far a tone of this frequency moves through the table in one frame. In 2^-31 points, phases add up exactly. */
export function phaseStep({ length }: Wavetable, hertz: number): number {
  const turns = hertz / SAMPLE_RATE;
  return (Math.round((turns - Math.floor(turns)) * (length - 1) * 2 ** 31) / 2 ** 31) % (length - 1) || 0;
}

export function frequency(tuning: number, semitonesAboveA: number): number {
  return tuning * 2 ** (semitonesAboveA / 12);
}
