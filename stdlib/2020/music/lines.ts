/** Lines of notes. */
import { Fraction } from "../../../runtime/core/fraction.js";
import type { Notes } from "../../../runtime/values/chord.js";
import { type List, list } from "../../../runtime/values/collections/list.js";
import { Note } from "../../../runtime/values/note.js";
import { float, type Integer, type Value } from "../../../runtime/values/value.js";
import { define } from "../../declare.js";
import { distanceTo, notesUpTo, steps, stretched, transposed } from "../../mus/notes.js";
import { command, ITEM, lengthOf, LINE } from "./items.js";

export const rangeOfNotes = define(
  'range(begin: note, end: note, filter: string = "all", duration: int = 4, dot: bool = false) -> list<note>',
  'The notes from `begin` up to and with `end`. The filter `"diatonic"` keeps the white keys, `"chromatic"` the black ones.',
  (begin: Note, end: Note, filter: string = "all", duration: Integer = 4, dot: boolean = false) =>
    notesUpTo(new Note(begin.number, lengthOf(duration, dot), false), end.number, filter),
);

export const transposeItems = define(
  `transpose(by: int, ...items: ${ITEM}) -> ${LINE}`,
  "A list of the notes moved by so many semitones, with the rests and commands kept. A `key` moves too.",
  (by: Integer, items: Value[]) => transposed(list(items), by),
);

export const transpose = define(
  `transpose(by: int, line: ${LINE}) -> ${LINE}`,
  "The same for a list.",
  (by: Integer, line: List) => transposed(line, by),
  { gives: "like-last" },
);

export const transposeLine = define(
  `.transpose(this: ${LINE}, by: int) -> ${LINE}`,
  "The same as `transpose`.",
  (line: List, by: Integer) => transposed(line, by),
  { gives: "same-items" },
);

const movedTo = (target: Note, line: List): List => transposed(line, distanceTo(target, line) ?? 0);

export const transposeItemsTo = define(
  `transposeTo(target: note, ...items: ${ITEM}) -> ${LINE}`,
  "Like `transpose`, by as much as brings the first note to the pitch and octave of `target`.",
  (target: Note, items: Value[]) => movedTo(target, list(items)),
);

export const transposeTo = define(
  `transposeTo(target: note, line: ${LINE}) -> ${LINE}`,
  "The same for a list.",
  (target: Note, line: List) => movedTo(target, line),
);

export const transposeLineTo = define(
  `.transposeTo(this: ${LINE}, target: note) -> ${LINE}`,
  "The same as `transposeTo`.",
  (line: List, target: Note) => movedTo(target, line),
  { gives: "same-items" },
);

export const semitonesOfItems = define(
  `semitones(...items: ${ITEM}) -> list<int>`,
  "The semitones from each note to the next: `semitones(@c, 4, @g)` gives `[7]`.",
  (items: Value[]) => list(steps(list(items))),
);

export const semitones = define(`semitones(line: ${LINE}) -> list<int>`, "The same for a list.", (line: List) =>
  list(steps(line)),
);

export const semitonesOfLine = define(
  `.semitones(this: ${LINE}) -> list<int>`,
  "The same as `semitones`.",
  (line: List) => list(steps(line)),
);

const fitted = (span: Integer, notes: readonly Notes[]): List => stretched(notes, Fraction.of(span, notes.length));

export const tuplet = define(
  "tuplet(span: int, ...notes: <note, chord>) -> list<note, chord>",
  "The notes in the time of `span` of them.",
  (span: Integer, notes: Notes[]) => fitted(span, notes),
);

export const triplet = define(
  "triplet(a: <note, chord>, b: <note, chord>, c: <note, chord>) -> list<note, chord>",
  "Three notes in the time of two.",
  (...notes: Notes[]) => fitted(2, notes),
  { gives: "arguments" },
);

export const quintuplet = define(
  "quintuplet(a: <note, chord>, b: <note, chord>, c: <note, chord>, d: <note, chord>, e: <note, chord>) -> list<note, chord>",
  "Five notes in the time of four.",
  (...notes: Notes[]) => fitted(4, notes),
  { gives: "arguments" },
);

export const velocity = define(
  "velocity(value: float) -> map<string><float>",
  "The command that sets the loudness, from 0 to 1.",
  (value: number) => command("velocity", float(value)),
  { gives: "command" },
);

function swelling(begin: number, end: number, items: readonly Value[]): List {
  const level = (index: number): Value => float(((index + 1) * (end - begin)) / items.length + begin);
  return list(items.flatMap((item, index) => [command("velocity", level(index)), item]));
}

export const cresc = define(
  `cresc(begin: float, end: float, ...items: <note, chord, int>) -> ${LINE}`,
  "The items with a `velocity` command before each, in even steps from `begin` to `end`.",
  (begin: number, end: number, items: Value[]) => swelling(begin, end, items),
);

export const crescOfList = define(
  `cresc(begin: float, end: float, items: list<note, chord, int>) -> ${LINE}`,
  "The same for a list.",
  (begin: number, end: number, items: List) => swelling(begin, end, items.toArray()),
);
