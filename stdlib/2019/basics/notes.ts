import { Fraction } from "../../../runtime/core/fraction.js";
import { fail } from "../../../runtime/errors/script-error.js";
import { type Notes, notesIn } from "../../../runtime/values/chord.js";
import { type List, list } from "../../../runtime/values/collections/list.js";
import { leadingNote, Note, noteNumber } from "../../../runtime/values/note.js";
import { intModulo } from "../../../runtime/values/numbers/integer.js";
import { float, type Integer, type Value } from "../../../runtime/values/value.js";
import { define, property } from "../../declare.js";
import { distanceTo, noteNamed, notesUpTo, steps, stretched, transposed } from "../../mus/notes.js";
import { refuse } from "../../shared/checks.js";
import * as problems from "../../shared/messages.js";
import { PITCH_NAMES, pitchName } from "../text.js";
import { refuseBounds } from "./numbers.js";

export const pitch = property(
  ".pitch(this: note) -> string",
  "The German name of the pitch: C, CIS, D, DIS, E, F, FIS, G, GIS, A, AIS or H.",
  (note: Note) => pitchName(note),
);

export function durationOf({ length }: Notes): Value {
  return length.numerator === 1 ? length.denominator : fractionalDuration(length);
}

function fractionalDuration(length: Fraction): Value {
  const duration = Fraction.of(1).over(length);
  return duration.denominator === 1 ? duration.numerator : float(duration.toNumber());
}

export const duration = property(
  ".duration(this: <note, chord>) -> <integer, float>",
  "How many such notes fill a whole note, without the dot. It is a float if a tuplet made it fractional.",
  (note: Notes) => durationOf(note),
);

export const dot = property(".dot(this: <note, chord>) -> bool", "Whether it is dotted.", (note: Notes) => note.dot, {
  field: "dot",
});

export const makeNote = define(
  "Note(pitch: string, octave: integer, duration: integer, dot: bool) -> note",
  'A note from its parts. The pitch is a spelling such as `"db"` or a name such as `"CIS"`, in any case.',
  (pitch: string, octave: Integer, duration: Integer, dot: boolean) =>
    noteNamed(pitch, PITCH_NAMES, octave, Fraction.of(1, duration), dot),
);

export const noteFromIntRepr = define(
  "noteFromIntRepr(intRepr: integer, duration: integer, dot: bool) -> note",
  "The note that lies `intRepr` semitones above `@c0`.",
  (intRepr: Integer, duration: Integer, dot: boolean) =>
    new Note(noteNumber(Number(intRepr)), Fraction.of(1, duration), dot),
);

export const toIntRepr = define(
  ".toIntRepr(this: note) -> integer",
  "How many semitones it lies above `@c0`: `@a.toIntRepr()` gives `57`.",
  (note: Note) => note.number,
  { field: "number", gives: "small" },
);

export const withDuration = define(
  ".withDuration(this: <note, chord>, duration: integer) -> <note, chord>",
  "The same pitch and dot with another duration.",
  (note: Notes, duration: Integer) => note.lasting(Fraction.of(1, duration), note.dot),
  { gives: "first" },
);

export const withDot = define(
  ".withDot(this: <note, chord>, dot: bool) -> <note, chord>",
  "The same note with or without a dot.",
  (note: Notes, dot: boolean) => note.lasting(note.length, dot),
  { gives: "first" },
);

export const toNote = define(
  ".toNote(this: string) -> <note, string>",
  'The note that it spells, or else the string itself: `"@eb3:8d".toNote().dot` gives `true`.',
  (text: string) => {
    const found = leadingNote(text);
    return found?.size === text.length && found.note.length.denominator !== 0 ? found.note : text;
  },
);

export const noteRange = define(
  'noteRange(a: note, b: note, filter: string = "all") -> list<note>',
  'The notes from `a` up to and with `b`, as long as `a`. The filter `"diatonic"` keeps the white keys, `"chromatic"` the black ones.',
  (a: Note, b: Note, filter: string = "all") =>
    a.number > b.number ? refuseBounds("noteRange", a, b) : notesUpTo(a, b.number, filter),
);

export const tuplet = define(
  "tuplet(n: integer, m: integer, ...notes: <note, chord>) -> list<note, chord>",
  "`n` notes in the time of `m`: a triplet is `tuplet(3, 2, @c, @d, @e)`.",
  (n: Integer, m: Integer, notes: Notes[]) => {
    if (notes.length !== n) refuse("tuplet", `exactly ${n} notes`, notes.length);
    return m === 0 ? fail(problems.divisionByZero()) : stretched(notes, Fraction.of(m, n));
  },
);

/** One result stays bare, and several go in a list. */
const bareIfOne = (results: List): Value => (results.size === 1 ? results.at(0) : results);

export const transposeItems = define(
  "transpose(value: integer, ...notes: <note, chord, integer>) -> <note, chord, integer, list<note, chord, integer>>",
  "The notes moved by `value` semitones, with the rests kept. A single note or rest comes back bare, several in a list.",
  (value: Integer, notes: Value[]) => bareIfOne(transposed(list(notes), value)),
);

export const transpose = define(
  "transpose(value: integer, notes: list<note, chord, integer>) -> list<note, chord, integer>",
  "The same for a list: `transpose(2, [@c, 4, @e])` gives `[D, 4, FIS]`.",
  (value: Integer, notes: List) => transposed(notes, value),
  { gives: "like-last" },
);

export const transposeLines = define(
  "transpose(value: integer, ...lines: list<note, chord, integer>) -> list<list<note, chord, integer>>",
  "The same for several lists.",
  (value: Integer, lines: List[]) => list(lines.map((line) => transposed(line, value))),
);

function movedTo(target: Note, line: List): List {
  return transposed(
    line,
    distanceTo(target, line) ?? fail(problems.badArgument("transposeTo", "a note to move", "none")),
  );
}

export const transposeItemsTo = define(
  "transposeTo(target: note, ...notes: <note, chord, integer>) -> <note, chord, integer, list<note, chord, integer>>",
  "Like `transpose`, by as much as brings the first note to the pitch and octave of `target`.",
  (target: Note, notes: Value[]) =>
    bareIfOne(
      notes.length < 2 && !notes.some((item) => notesIn(item).length > 0) ? list(notes) : movedTo(target, list(notes)),
    ),
);

export const transposeTo = define(
  "transposeTo(target: note, notes: list<note, chord, integer>) -> list<note, chord, integer>",
  "The same for a list: `transposeTo(@g, [@c, @e])` gives `[G, H]`.",
  (target: Note, notes: List) => movedTo(target, notes),
);

export const transposeLinesTo = define(
  "transposeTo(target: note, ...lines: list<note, chord, integer>) -> list<list<note, chord, integer>>",
  "The same for several lists, each moved on its own.",
  (target: Note, lines: List[]) => list(lines.map((line) => movedTo(target, line))),
);

const INTERVALS = ["1", "2m", "2M", "3m", "3M", "4", "5d/4A", "5", "6m", "6M", "7m", "7M"];

function intervalName(semitones: Integer): string {
  const octaves = Math.floor(Number(semitones) / 12);
  const simple = INTERVALS[Number(intModulo(semitones, 12))] ?? "";
  return simple.replace(/\d/g, (degree) => `${Number(degree) + 7 * Math.max(0, octaves)}`);
}

function distances(name: string, line: List, show: (semitones: number) => Value): Value {
  const found = steps(line);
  return found.length > 0
    ? bareIfOne(list(found.map(show)))
    : fail(problems.badArgument(name, "at least two notes", "fewer"));
}

export const semitonesBetween = define(
  "semitones(first: note, second: note) -> integer",
  "The semitones from one note up to the other: `semitones(@c, @g)` gives `7`.",
  (first: Note, second: Note) => second.number - first.number,
);

export const semitones = define(
  "semitones(...notes: <note, chord, integer>) -> <integer, list<integer>>",
  "The same from each note to the next, skipping rests. Two notes give a bare number: `semitones(@c, 4, @g)` gives `7`.",
  (notes: Value[]) => (notes.length === 0 ? list([]) : distances("semitones", list(notes), Number)),
);

export const semitonesInLine = define(
  "semitones(notes: list<note, chord, integer>) -> list<integer, list<integer>>",
  "That result inside a list: `semitones([@c, @d, @e])` gives `[[2, 2]]`.",
  (notes: List) => list([distances("semitones", notes, Number)]),
);

export const semitonesInLines = define(
  "semitones(...lines: list<note, chord, integer>) -> list<integer, list<integer>>",
  "A list with that result for each list.",
  (lines: List[]) => list(lines.map((line) => distances("semitones", line, Number))),
);

export const stringInterval = define(
  "stringInterval(semitones: integer) -> string",
  "The name of an interval: `stringInterval(3)` gives `3m`, and 12 is `8`. A negative one counts down from the octave.",
  (semitones: Integer) => intervalName(semitones),
);

export const interval = define(
  "interval(...notes: <note, chord, integer>) -> <string, list<string>>",
  "Like `semitones`, with the names of `stringInterval`: `interval(@c, @e)` gives `3M`.",
  (notes: Value[]) => (notes.length === 0 ? list([]) : distances("interval", list(notes), intervalName)),
);

export const intervalsInLine = define(
  "interval(notes: list<note, chord, integer>) -> list<string, list<string>>",
  "That result inside a list.",
  (notes: List) => list([distances("interval", notes, intervalName)]),
);

export const intervalsInLines = define(
  "interval(...lines: list<note, chord, integer>) -> list<string, list<string>>",
  "A list with that result for each list.",
  (lines: List[]) => list(lines.map((line) => distances("interval", line, intervalName))),
);
