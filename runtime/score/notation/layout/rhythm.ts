/** One voice of one bar, as the notes and rests that are drawn. */
import type { Meter } from "../../score.js";
import { latest } from "../../../core/arrays.js";
import { type Bar, splitByMetre } from "./metre.js";
import { type NoteValue, noteValueOf, type Span, spansBetween, type Ticks, WHOLE } from "./ticks.js";
import { type Tuplet, tupletsFor } from "./tuplets.js";
import type { Chord } from "./voices.js";

/** A note, chord or rest as it is drawn. Those that share a `chord` are tied. */
export interface Figure extends Span {
  /** Undefined for a rest. */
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

const drawn = (span: Span): Drawn => ({ ...span, value: noteValueOf(span.end - span.start) });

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
export function figuresOf(chords: readonly Chord[], bar: Bar): Figure[] | undefined {
  const { downbeat, meter } = bar;
  const edges = [bar, ...chords].flatMap(({ start, end }) => [Math.max(bar.start, start), Math.min(bar.end, end)]);
  const tuplets = tupletsFor(inOrder(edges).map((edge) => edge - downbeat))?.map((found) => shifted(found, downbeat));
  if (!tuplets) return undefined;
  return spansBetween(inOrder([...edges, ...tuplets.flatMap(({ start, end }) => [start, end])])).flatMap((span) => {
    const holding = <Item extends Span>(items: readonly Item[]): Item | undefined => {
      const item = latest<Item | undefined>(items, (other) => (other as Item).start <= span.start);
      return item && item.start <= span.start && span.start < item.end ? item : undefined;
    };
    const [chord, tuplet] = [holding(chords), holding(tuplets)];
    const parts = tuplet
      ? splitInTuplet(span, tuplet)
      : splitByMetre(shifted(span, -downbeat), meter, !chord).map((part) => drawn(shifted(part, downbeat)));
    return parts.map((part) => ({ ...part, chord, tuplet }));
  });
}
