/** Lines of notes. */
import { Fraction } from "../../../runtime/core/fraction.js";
import { isGrace, isNotes, type Notes } from "../../../runtime/values/chord.js";
import { type List, list } from "../../../runtime/values/collections/list.js";
import { Note } from "../../../runtime/values/note.js";
import { float, type Integer, type Value } from "../../../runtime/values/value.js";
import { define } from "../../declare.js";
import { showAsHairpin } from "../../marks/support.js";
import { distanceTo, notesUpTo, steps, stretched, transposed } from "../../mus/notes.js";
import { intervalNamed, movedLine } from "../../theory/pitches.js";
import { command, FLAT_LINE, ITEM, lengthOf, LINE } from "./items.js";

export const rangeOfNotes = define(
  'range(begin: note, end: note, filter: string = "all", duration: int = 4, dot: bool = false) -> list<note>',
  'The notes from `begin` up to and with `end`. The filter `"diatonic"` keeps the white keys, `"chromatic"` the black ones.',
  (begin: Note, end: Note, filter: string = "all", duration: Integer = 4, dot: boolean = false) =>
    notesUpTo(new Note(begin.number, lengthOf(duration, dot), false), end.number, filter),
);

export const transposeItems = define(
  `transpose(by: int, ...items: ${ITEM}) -> ${FLAT_LINE}`,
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

export const transposeByInterval = define(
  `transpose(by: string, line: ${LINE}) -> ${LINE}`,
  'The line moved by an interval such as `"2M"`, or down by `"-3m"`, with its keys and chord symbols, all rightly spelled.',
  (by: string, line: List) => movedLine(line, intervalNamed("transpose", by)),
  { gives: "like-last" },
);

export const transposeLineByInterval = define(
  `.transpose(this: ${LINE}, by: string) -> ${LINE}`,
  "The same as `transpose`.",
  (line: List, by: string) => movedLine(line, intervalNamed("transpose", by)),
  { gives: "same-items" },
);

const movedTo = (target: Note, line: List): List => transposed(line, distanceTo(target, line) ?? 0);

export const transposeItemsTo = define(
  `transposeTo(target: note, ...items: ${ITEM}) -> ${FLAT_LINE}`,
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

/**
 * So many notes of one value take the time of `span`. Where they differ, that number is the one near `span` that their
 * lengths add up to, as 3 for a quarter and an eighth.
 */
function fitted(span: Integer, items: readonly Value[], count?: number): List {
  const lengths = items.filter(isNotes).flatMap((item) => (isGrace(item) ? [] : item.fullLength));
  const total = lengths.reduce((sum, length) => sum.plus(length), Fraction.of(0));
  const isPlainUnit = (parts: number): boolean => Number.isInteger(Math.log2(total.toNumber() / parts));
  const isEven = lengths.every((length) => length.equals(lengths[0] as Fraction)) || isPlainUnit(lengths.length);
  const near = Array.from(
    { length: Math.min(64, Math.max(0, Number(span) - 1)) },
    (_, step) => Number(span) + 1 + step,
  );
  const parts = count ?? (isEven ? undefined : near.find(isPlainUnit)) ?? lengths.length;
  return stretched(items, Fraction.of(span, parts));
}

const TUPLET_ITEM = "<note, chord, map<string><>>";

export const tuplet = define(
  "tuplet(span: int, ...notes: <note, chord>) -> list<note, chord>",
  "The notes in the time of `span` of them. A quarter and an eighth count as three eighths.",
  (span: Integer, notes: Notes[]) => fitted(span, notes),
);

export const tupletOfItems = define(
  `tuplet(span: int, ...items: ${TUPLET_ITEM}) -> ${FLAT_LINE}`,
  "The same with commands among them.",
  (span: Integer, items: Value[]) => fitted(span, items),
);

export const triplet = define(
  "triplet(a: <note, chord>, b: <note, chord>, c: <note, chord>) -> list<note, chord>",
  "Three notes in the time of two.",
  (...notes: Notes[]) => fitted(2, notes, 3),
  { gives: "arguments" },
);

export const tripletOfItems = define(
  `triplet(first: ${TUPLET_ITEM}, second: ${TUPLET_ITEM}, ...others: ${TUPLET_ITEM}) -> ${FLAT_LINE}`,
  "Any notes at two thirds of their lengths, such as a quarter and an eighth.",
  (first: Value, second: Value, others: Value[]) => fitted(2, [first, second, ...others], 3),
);

export const quintuplet = define(
  "quintuplet(a: <note, chord>, b: <note, chord>, c: <note, chord>, d: <note, chord>, e: <note, chord>) -> list<note, chord>",
  "Five notes in the time of four.",
  (...notes: Notes[]) => fitted(4, notes, 5),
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
  const commands = items.map((_, index) => command("velocity", level(index)));
  if (begin !== end) showAsHairpin(commands, begin < end);
  return list(items.flatMap((item, index) => [commands[index] as Value, item]));
}

export const cresc = define(
  `cresc(begin: float, end: float, ...items: <note, chord, int>) -> ${FLAT_LINE}`,
  "The items with a `velocity` command before each, in even steps from `begin` to `end`. A score shows a hairpin.",
  (begin: number, end: number, items: Value[]) => swelling(begin, end, items),
);

export const crescOfList = define(
  `cresc(begin: float, end: float, items: list<note, chord, int>) -> ${FLAT_LINE}`,
  "The same for a list.",
  (begin: number, end: number, items: List) => swelling(begin, end, items.toArray()),
);
