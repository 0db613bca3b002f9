/** Notes, where both editions agree. */
import type { Fraction } from "../../runtime/core/fraction.js";
import { getOrInsert } from "../../runtime/core/maps.js";
import { type Fifths, isChordLiteral, literalLength, pitchOf, spellingOf } from "../../runtime/core/spelling.js";
import { fail } from "../../runtime/errors/script-error.js";
import { Chord, isGrace, isNotes, type Notes, notesIn } from "../../runtime/values/chord.js";
import { isMap } from "../../runtime/values/collections/dict.js";
import { checkListSize, isList, type List, list } from "../../runtime/values/collections/list.js";
import { isNote, leadingNote, Note, noteNumber } from "../../runtime/values/note.js";
import type { Integer, Value } from "../../runtime/values/value.js";
import { define, property } from "../declare.js";
import { chosen } from "../shared/checks.js";
import * as problems from "../shared/messages.js";
import { flattened } from "./collections.js";
import { shiftOfKey, transposedCommand } from "./sound/signs.js";

export const octave = property(
  ".octave(this: note) -> integer",
  "The octave: 4 for `@c`.",
  (note: Note) => note.octave,
  {
    field: "octave",
    gives: "small",
  },
);

export const transposeNote = define(
  ".transpose(this: note, value: integer) -> note",
  "The note moved up by so many semitones, or down if that is negative.",
  (note: Note, value: Integer) => note.transposed(value),
);

export const transposeChord = define(
  ".transpose(this: chord, semitones: integer) -> chord",
  "The same for a chord.",
  (chord: Chord, semitones: Integer) => chord.transposed(semitones),
);

export const chordNotes = property(
  ".notes(this: chord) -> list<note>",
  "Its notes from low to high, each as long as the chord: `(@e & @c).notes.size` gives `2`.",
  (chord: Chord) => list([...chord.notes]),
);

export const withOctave = define(
  ".withOctave(this: note, octave: integer) -> note",
  "The same pitch and duration in another octave.",
  (note: Note, octave: Integer) =>
    new Note(noteNumber(12 * Number(octave) + note.pitch), note.length, note.dot, note.written),
);

/** `name` is a spelling, or one of the edition's `names` for the twelve pitches. */
export function noteNamed(
  name: string,
  names: readonly string[],
  octave: Integer,
  length: Fraction,
  dot: boolean,
): Note {
  const spelling = spellingOf(name);
  const pitch = spelling === undefined ? names.indexOf(name.toUpperCase()) : pitchOf(spelling);
  if (pitch < 0) fail(problems.unknownChoice("pitch", name, names));
  return new Note(noteNumber(12 * Number(octave) + pitch), length, dot, { spelling });
}

function parsedLiteral(text: string): Notes {
  if (!isChordLiteral(text)) return leadingNote(text)?.note ?? fail(problems.badNote(text));
  const { length, dot } = literalLength(text);
  const notes = text.split("&").flatMap((part) => leadingNote(part)?.note ?? []);
  return new Chord(notes, length, dot);
}

const literals = new Map<string, Notes>();

export function literalNote(text: string): Notes {
  return getOrInsert(literals, text, parsedLiteral);
}

/** A list of note literals and rests, written with spaces between them. */
export function literalNotes(lines: readonly string[], noteOf: (text: string) => Notes): List {
  const words = lines.join(" ").split(" ");
  return list(words.map((word): Value => (word.charAt(0) > "9" ? noteOf(word) : Number(word))));
}

const BLACK_KEYS = [1, 3, 6, 8, 10];

/** The notes from `first` up to the number `last`, all as long as `first`. */
export function notesUpTo(first: Note, last: number, filter: string): List {
  const keepsBlack = chosen("filter", filter, { all: undefined, diatonic: false, chromatic: true });
  const length = Math.max(0, last - first.number + 1);
  checkListSize(length);
  const written = { ...first.written, spelling: undefined, isTied: undefined };
  const unspelled = new Note(first.number, first.length, first.dot, written);
  const notes = Array.from({ length }, (_, step) => unspelled.transposed(step));
  return list(notes.filter(({ pitch }) => keepsBlack === undefined || BLACK_KEYS.includes(pitch) === keepsBlack));
}

/** Moves the notes and keys, and keeps all else. */
export function transposed(items: List, semitones: Integer): List {
  let fifths: Fifths | undefined;
  const moved = (item: Value): Value => {
    if (isNotes(item)) return item.transposed(semitones);
    if (isList(item)) return item.map(moved);
    if (!isMap(item)) return item;
    fifths = shiftOfKey(item, Number(semitones)) ?? fifths;
    return transposedCommand(item, Number(semitones), fifths);
  };
  return items.map(moved);
}

/** Where one pitch is needed, a chord's is its highest. */
const topOf = (item: Value): Note | undefined => (isNote(item) ? item : notesIn(item).at(-1));

/** How far the first note is below `target`, if there is a note. */
export function distanceTo(target: Note, items: List): number | undefined {
  for (const item of flattened([items])) {
    const first = topOf(item);
    if (first) return target.number - first.number;
  }
  return undefined;
}

/** The semitones from each note to the next. */
export function steps(items: List): number[] {
  const found: number[] = [];
  let last: Note | undefined;
  for (const item of flattened([items])) {
    const next = topOf(item);
    if (last && next) found.push(next.number - last.number);
    last = next ?? last;
  }
  return found;
}

/** Commands and grace notes stay as they are. */
export function stretched(items: readonly Value[], factor: Fraction): List {
  return list(
    items.map((item) => (isNotes(item) && !isGrace(item) ? item.lasting(item.length.times(factor), item.dot) : item)),
  );
}
