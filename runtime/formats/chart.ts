/** A line chart as SVG. */
import { nice, ticks } from "d3-array";
import { escapeMarkup } from "./markup.js";

const WIDTH = 960;
const HEIGHT = 480;
const LEFT = 84;
const RIGHT = 924;
const BOTTOM = 440;
const MAX_POINTS = 24_000;
/** Beyond this the span of an axis would overflow. */
const LARGEST = 1e307;
const LEGEND_COLUMNS = 5;
const COLOURS = ["#1f6fb5", "#d95f02", "#1b9e77", "#c2307c", "#7558b3", "#8a6d00", "#555555"];

interface Axis {
  readonly scale: Scale;
  readonly marks: readonly { readonly at: string; readonly label: string }[];
}

function extent(columns: readonly ArrayLike<number>[]): [low: number, high: number] {
  let low = Infinity;
  let high = -Infinity;
  for (const column of columns) {
    for (let index = 0; index < column.length; index++) {
      const value = column[index] as number;
      if (!Number.isFinite(value)) continue;
      const bounded = Math.max(-LARGEST, Math.min(LARGEST, value));
      low = Math.min(low, bounded);
      high = Math.max(high, bounded);
    }
  }
  if (low > high) return [0, 1];
  return low < high ? [low, high] : [low - (Math.abs(low) || 1) / 2, high + (Math.abs(low) || 1) / 2];
}

function labelOf(value: number): string {
  const isPlain = value === 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e9);
  return (isPlain ? String(value) : value.toExponential()).replace(/^-/, "−");
}

function axis([low, high]: readonly [number, number], from: number, to: number, values: readonly number[]): Axis {
  const scale: Scale = (value) =>
    Number.isFinite(value) ? from + Math.max(0, Math.min(1, (value - low) / (high - low) || 0)) * (to - from) : NaN;
  return { scale, marks: values.map((value) => ({ at: scale(value).toFixed(1), label: labelOf(value) })) };
}

const text = (x: number | string, y: number | string, style: string, content: string): string =>
  `<text x="${x}" y="${y}" ${style}>${escapeMarkup(content)}</text>`;

const colourOf = (index: number): string => COLOURS[index % COLOURS.length] ?? "";

function legend(names: readonly string[], top: number): string[] {
  return names.flatMap((name, index) => {
    const x = LEFT + ((index % LEGEND_COLUMNS) * (RIGHT - LEFT)) / LEGEND_COLUMNS;
    const y = top + 18 * Math.floor(index / LEGEND_COLUMNS);
    const shown = name.length > 20 ? `${Array.from(name).slice(0, 19).join("")}…` : name;
    return [`<path d="M${x} ${y}h16" stroke="${colourOf(index)}" stroke-width="3"/>`, text(x + 22, y, 'dy="4"', shown)];
  });
}

export function chart(series: readonly Series[], title = ""): string {
  const names = series.some(({ name }) => name) ? series.slice(0, 4 * LEGEND_COLUMNS).map(({ name }) => name) : [];
  const legendTop = title ? 52 : 24;
  const top = legendTop + 18 * Math.ceil(names.length / LEGEND_COLUMNS);
  const xs = extent(series.map(({ x, y }) => x ?? [0, Math.max(1, y.length - 1)]));
  const ys = nice(...extent(series.map(({ y }) => y)), 6);
  const isMarked = (value: number): boolean => Number.isInteger(value) || series.some(({ x }) => x);
  const across = axis(xs, LEFT, RIGHT, ticks(...xs, 8).filter(isMarked));
  const up = axis(ys, BOTTOM, top, ticks(...ys, 6));
  const budget = Math.max(8, Math.min(MAX_POINTS / 4, MAX_POINTS / series.length));
  const grid = [
    ...across.marks.map(({ at }) => `M${at} ${top}V${BOTTOM}`),
    ...up.marks.map(({ at }) => `M${LEFT} ${at}H${RIGHT}`),
  ];
  const tickMarks = [
    ...across.marks.map(({ at }) => `M${at} ${BOTTOM}v5`),
    ...up.marks.map(({ at }) => `M${LEFT} ${at}h-5`),
  ];
  const line = (one: Series, index: number): string => {
    const width = one.y.length === 1 ? 6 : one.y.length > 2000 ? 1 : 1.5;
    return `<path d="${outline(one, across.scale, up.scale, budget)}" stroke="${colourOf(index)}" stroke-width="${width}"/>`;
  };
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" font-family="sans-serif" font-size="13" fill="#333">`,
    `<title>${escapeMarkup(title || "Plot")}</title>`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    ...(title ? [text((LEFT + RIGHT) / 2, 30, 'text-anchor="middle" font-size="18"', title)] : []),
    ...legend(names, legendTop),
    `<path d="${grid.join("")}" stroke="#e6e6e6"/>`,
    `<path d="M${LEFT} ${top}V${BOTTOM}H${RIGHT}${tickMarks.join("")}" stroke="#333" fill="none"/>`,
    ...across.marks.map(({ at, label }) => text(at, BOTTOM + 21, 'text-anchor="middle"', label)),
    ...up.marks.map(({ at, label }) => text(LEFT - 9, at, 'dy="4" text-anchor="end"', label)),
    '<g fill="none" stroke-linecap="round" stroke-linejoin="round">',
    ...series.map(line),
    "</g>",
    "</svg>\n",
  ].join("\n");
}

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
function outline(series: Series, across: Scale, up: Scale, budget: number): string {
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
