/** From notes that may overlap to voices, in each of which one chord follows another. */
import type { NoteEvent } from "../../score.js";
import type { Span, Ticks } from "./ticks.js";

export interface PlacedNote extends Span {
  readonly note: NoteEvent;
}

export interface Chord {
  readonly start: Ticks;
  end: Ticks;
  readonly notes: NoteEvent[];
}

/** As many as notation programs have on a staff. */
export const MOST_VOICES = 4;

/** The bass drums and the hi-hat's pedal. */
const FEET = [35, 36, 44];

function join(chord: Chord, note: NoteEvent): void {
  if (!chord.notes.some(({ key }) => key === note.key)) chord.notes.unshift(note);
}

const inOrder = (notes: readonly PlacedNote[]): PlacedNote[] =>
  notes.toSorted((a, b) => a.start - b.start || b.note.key - a.note.key);

/** The lines, of which there are at most as many as voices, share those out evenly. */
export function voicesOf(
  notes: readonly PlacedNote[],
  lines: readonly (readonly NoteEvent[])[],
  onRounding: () => void,
): Chord[][] {
  return lines.flatMap((line) => {
    const own = new Set(line);
    return fitted(
      notes.filter(({ note }) => own.has(note)),
      Math.floor(MOST_VOICES / lines.length),
      onRounding,
    );
  });
}

/** Where the voices do not suffice, a note gets another length, and `onRounding` is called. */
function fitted(notes: readonly PlacedNote[], count: number, onRounding: () => void): Chord[][] {
  const voices = Array.from({ length: count }, (): Chord[] => []);
  for (const { start, end, note } of inOrder(notes)) {
    const latest = voices.flatMap((voice) => voice.at(-1) ?? []);
    const same = latest.find((chord) => chord.start === start && chord.end === end);
    if (same) {
      join(same, note);
      continue;
    }
    const freeVoice = (): Chord[] | undefined => voices.find((voice) => (voice.at(-1)?.end ?? 0) <= start);
    if (!freeVoice()) {
      onRounding();
      const [held] = latest.filter((chord) => chord.start < start).sort((a, b) => a.end - b.end);
      if (held) held.end = start;
      else join(latest.at(-1) as Chord, note);
    }
    freeVoice()?.push({ start, end, notes: [note] });
  }
  return voices;
}

/** One voice for the hands and one for the feet. A stroke is written as lasting until the next at most. */
export function drumVoicesOf(notes: readonly PlacedNote[]): Chord[][] {
  const [hands, feet]: [Chord[], Chord[]] = [[], []];
  for (const { start, end, note } of inOrder(notes)) {
    const voice = FEET.includes(note.key) ? feet : hands;
    const last = voice.at(-1);
    if (last?.start === start) {
      join(last, note);
      last.end = Math.max(last.end, end);
    } else {
      if (last) last.end = Math.min(last.end, start);
      voice.push({ start, end, notes: [note] });
    }
  }
  return [hands, feet];
}
