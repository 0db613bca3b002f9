/** Notes, where both editions agree. */
import type { Fraction } from "../../runtime/core/fraction.js";
import { spelledPitch } from "../../runtime/core/spelling.js";
import { fail } from "../../runtime/errors/script-error.js";
import { checkListSize, type List, list } from "../../runtime/values/collections/list.js";
import { isNote, leadingNote, Note, noteNumber } from "../../runtime/values/note.js";
import type { Integer, Value } from "../../runtime/values/value.js";
import { define, property } from "../declare.js";
import { chosen } from "../shared/checks.js";
import * as problems from "../shared/messages.js";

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

export const withOctave = define(
  ".withOctave(this: note, octave: integer) -> note",
  "The same pitch and duration in another octave.",
  (note: Note, octave: Integer) => noteAt(note.pitch, octave, note.length, note.dot),
);

export function noteAt(pitch: number, octave: Integer, length: Fraction, dot: boolean): Note {
  return new Note(noteNumber(12 * Number(octave) + pitch), length, dot);
}

export function pitchNamed(name: string, names: readonly string[]): number {
  const pitch = spelledPitch(name) ?? names.indexOf(name.toUpperCase());
  return pitch >= 0 ? pitch : fail(problems.unknownChoice("pitch", name, names));
}

const literals = new Map<string, Note>();

export function literalNote(text: string): Note {
  let note = literals.get(text);
  if (!note) literals.set(text, (note = leadingNote(text)?.note ?? fail(problems.badNote(text))));
  return note;
}

/** A list of note literals and rests, written with spaces between them. */
export function literalNotes(lines: readonly string[], noteOf: (text: string) => Note): List {
  return list(
    lines
      .join(" ")
      .split(" ")
      .map((word): Value => (word.charAt(0) > "9" ? noteOf(word) : Number(word))),
  );
}

const BLACK_KEYS = [1, 3, 6, 8, 10];

/** The notes from `first` up to the number `last`, all as long as `first`. */
export function notesUpTo(first: Note, last: number, filter: string): List {
  const keepsBlack = chosen("filter", filter, { all: undefined, diatonic: false, chromatic: true });
  const length = Math.max(0, last - first.number + 1);
  checkListSize(length);
  const notes = Array.from({ length }, (_, step) => first.transposed(step));
  return list(notes.filter(({ pitch }) => keepsBlack === undefined || BLACK_KEYS.includes(pitch) === keepsBlack));
}

/** Moves the notes, and keeps all else. */
export function transposed(items: List, semitones: Integer): List {
  return items.map((item) => (isNote(item) ? item.transposed(semitones) : item));
}

/** How far the first note is below `target`, if there is a note. */
export function distanceTo(target: Note, items: List): number | undefined {
  const first = items.toArray().find(isNote);
  return first && target.number - first.number;
}

/** The semitones from each note to the next. */
export function steps(items: List): number[] {
  const found: number[] = [];
  let last: Note | undefined;
  for (const item of items) {
    if (!isNote(item)) continue;
    if (last) found.push(item.number - last.number);
    last = item;
  }
  return found;
}

export function stretched(notes: readonly Note[], factor: Fraction): List {
  return list(notes.map((note) => new Note(note.number, note.length.times(factor), note.dot)));
}
