/** Single notes. A dot only lengthens a note here, and is not remembered. */
import type { Fraction } from "../../../runtime/core/fraction.js";
import type { Chord, Notes } from "../../../runtime/values/chord.js";
import { Dict } from "../../../runtime/values/collections/dict.js";
import { Note, noteNumber } from "../../../runtime/values/note.js";
import type { Integer } from "../../../runtime/values/value.js";
import { define, property } from "../../declare.js";
import { noteNamed } from "../../mus/notes.js";
import { PITCH_NAMES } from "../text.js";
import { fraction, lengthOf } from "./items.js";

const numbered = (number: Integer, length: Fraction): Note => new Note(noteNumber(Number(number)), length, false);

export const pitch = property(
  ".pitch(this: note) -> string",
  "One of C, C#, D, D#, E, F, F#, G, G#, A, A# and H.",
  (note: Note) => PITCH_NAMES[note.pitch],
);

export const duration = property(
  ".duration(this: <note, chord>) -> map<string><int>",
  "The part of a whole note that it lasts: `@c:4d.duration` gives `{numerator -> 3, denominator -> 8}`.",
  ({ fullLength: { numerator, denominator } }: Notes) => Dict.of(Object.entries({ numerator, denominator })),
);

export const makeNote = define(
  "Note(pitch: string, octave: int, duration: int, dot: bool) -> note",
  'A note from its parts. The pitch is a spelling such as `"eb"`, in any case.',
  (pitch: string, octave: Integer, duration: Integer, dot: boolean) =>
    noteNamed(pitch, PITCH_NAMES, octave, lengthOf(duration, dot), false),
);

export const makeNoteOfLength = define(
  "Note(pitch: string, octave: int, numerator: int, denominator: int) -> note",
  "The same, lasting this part of a whole note.",
  (pitch: string, octave: Integer, numerator: Integer, denominator: Integer) =>
    noteNamed(pitch, PITCH_NAMES, octave, fraction(numerator, denominator), false),
);

export const noteFromInt = define(
  "noteFromInt(number: int, duration: int, dot: bool) -> note",
  "The note that lies so many semitones above `@c0`.",
  (number: Integer, duration: Integer, dot: boolean) => numbered(number, lengthOf(duration, dot)),
);

export const noteFromIntOfLength = define(
  "noteFromInt(number: int, numerator: int, denominator: int) -> note",
  "The same, lasting this part of a whole note.",
  (number: Integer, numerator: Integer, denominator: Integer) => numbered(number, fraction(numerator, denominator)),
);

export const noteFromIntRepr = define(
  "noteFromIntRepr(intRepr: int, duration: int, dot: bool) -> note",
  "Edition 2019's name for `noteFromInt`.",
  (number: Integer, duration: Integer, dot: boolean) => numbered(number, lengthOf(duration, dot)),
);

export const withDuration = define(
  ".withDuration(this: <note, chord>, d: int) -> <note, chord>",
  "The same pitch, lasting 1 / `d` of a whole note.",
  (note: Notes, d: Integer) => note.lasting(fraction(1, d), false),
  { gives: "first" },
);

export const withLength = define(
  ".withDuration(this: <note, chord>, numerator: int, denominator: int) -> <note, chord>",
  "The same pitch, lasting this part of a whole note.",
  (note: Notes, numerator: Integer, denominator: Integer) => note.lasting(fraction(numerator, denominator), false),
  { gives: "first" },
);

export const withDot = define(
  ".withDot(this: <note, chord>, dot: bool) -> <note, chord>",
  "With `true`, half as long again.",
  (note: Notes, dot: boolean) => note.lasting(note.length, dot).withoutDot(),
  { gives: "first" },
);

export const noteToInt = define(
  ".toInt(this: note) -> int",
  "How many semitones it lies above `@c0`: `@a.toInt()` gives `57`.",
  (note: Note) => note.number,
  { field: "number", gives: "small" },
);

export const transposeNote = define(
  ".transpose(this: note, semitones: int) -> note",
  "The note moved up by so many semitones, or down if that is negative.",
  (note: Note, semitones: Integer) => note.transposed(semitones),
);

export const transposeChord = define(
  ".transpose(this: chord, semitones: int) -> chord",
  "The same for a chord.",
  (chord: Chord, semitones: Integer) => chord.transposed(semitones),
);
