/** A series as an SVG path of bounded size. */

export interface Series {
  readonly name: string;
  readonly y: ArrayLike<number>;
  /** Without it, the indices. */
  readonly x?: ArrayLike<number> | undefined;
}

/** From a value to its place in the picture. */
export type Scale = (value: number) => number;

/** The points that keep the look of the line: of each run of neighbours, the lowest and the highest. */
function keptIndices({ y }: Series, budget: number): number[] {
  if (y.length <= budget) return Array.from(y, (_, index) => index);
  const run = Math.ceil(y.length / (budget / 2));
  const kept = [0];
  for (let start = 0; start < y.length; start += run) {
    let low = start;
    let high = start;
    for (let index = start; index < Math.min(start + run, y.length); index++) {
      const value = y[index] as number;
      if (!Number.isFinite(value)) continue;
      if (!Number.isFinite(y[low]) || value < (y[low] as number)) low = index;
      if (!Number.isFinite(y[high]) || value > (y[high] as number)) high = index;
    }
    kept.push(Math.min(low, high), Math.max(low, high));
  }
  return [...kept, y.length - 1];
}

/** A value that is not finite breaks the line. A point on its own shows as a dot. */
export function outline(series: Series, across: Scale, up: Scale, budget: number): string {
  let isDrawing = false;
  const steps = keptIndices(series, budget).map((index) => {
    const x = across(series.x?.[index] ?? index);
    const y = up(series.y[index] as number);
    const wasDrawing = isDrawing;
    isDrawing = Number.isFinite(x + y);
    const point = `${Number(x.toFixed(1))} ${Number(y.toFixed(1))}`;
    return !isDrawing ? "" : wasDrawing ? `L${point}` : `M${point}h0`;
  });
  return steps.join("");
}
