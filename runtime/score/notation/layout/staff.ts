/** One staff's notes, bar by bar and voice by voice. */
import type { NoteEvent } from "../../score.js";
import { rounded } from "./grid.js";
import { type Bar, barAt, lengthOf } from "./metre.js";
import { type Figure, figuresOf } from "./rhythm.js";
import { isWholeTicks, ticksOf } from "./ticks.js";
import { type Chord, drumVoicesOf, voicesOf } from "./voices.js";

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
      // Hidden rests in the first voice leave a bar blank, as on a worksheet.
      const isBlank = voices.every((voice) => voice[number]?.every(isHiddenRest));
      const sounding = voices.flatMap((voice, index) => {
        const chords = voice[number] ?? [];
        if (isBlank && index === 0 ? chords.length === 0 : chords.every(isHiddenRest)) return [];
        const figures = figuresOf(chords, bar, isNotated && !rough.has(bar));
        if (!figures) rough.add(bar);
        return { index, figures: figures ?? [] };
      });
      return sounding.length > 0 ? sounding : [silence(bar)];
    });
    if (rough.size === known) return laidOut;
  }
}
