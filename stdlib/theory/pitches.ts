/** Names and intervals, which go by how a note is spelled. */
import { interval } from "@tonaljs/pitch-interval";
import { type Fifths, letterOf } from "../../runtime/core/spelling.js";
import type { Transposition } from "../../runtime/score/score.js";
import { Chord } from "../../runtime/values/chord.js";
import { isMap } from "../../runtime/values/collections/dict.js";
import { isList, type List } from "../../runtime/values/collections/list.js";
import { Note, noteNumber } from "../../runtime/values/note.js";
import type { Value } from "../../runtime/values/value.js";
import { define } from "../declare.js";
import { shiftOfKey, transposedCommand } from "../mus/sound/signs.js";
import { chosen, refuse } from "../shared/checks.js";

/** Without a spelling of its own it takes a sharp, which puts it between F and A sharp. */
const spellingOf = ({ spelling, pitch }: Note): Fifths => spelling ?? ((7 * pitch + 1) % 12) - 1;

const signs = (alter: number, sharp: string, flat: string): string =>
  (alter > 0 ? sharp : flat).repeat(Math.abs(alter));

function german(letter: string, alter: number): string {
  if (letter === "B" && alter === -1) return "B";
  return (letter.replace("B", "H") + signs(alter, "is", "es")).replace(/^([AE])es/, "$1s");
}

const SYLLABLES = ["do", "re", "mi", "fa", "sol", "la", "si"];

const SYSTEMS: Readonly<Record<string, (letter: string, alter: number) => string>> = {
  english: (letter, alter) => letter + signs(alter, "#", "b"),
  german,
  solfege: (letter, alter) => `${SYLLABLES["CDEFGAB".indexOf(letter)]}${signs(alter, "#", "b")}`,
};

export const name = define(
  '.name(this: note, system: string = "english") -> string',
  "Its name without the octave, in `english`, `german` or `solfege`: `@eb.name()` gives `Eb`.",
  (note: Note, system: string = "english") => {
    const { letter, alter } = letterOf(spellingOf(note));
    return chosen("system of names", system, SYSTEMS)(letter, alter);
  },
);

/** `caller` is the function that was given it. One that goes down starts with a minus. */
export function intervalNamed(caller: string, written: string): Transposition {
  // Edition 2019 calls the tritone "5d/4A", and leaves out the P of a perfect interval.
  const { empty, coord, semitones } = interval(written.replace(/(?<=d)\/\d+A$/, "").replace(/^-?\d+$/, "$&P"));
  if (empty || !Number.isFinite(semitones)) refuse(caller, 'an interval such as "3m", "3M", "5" or "4A"', written);
  return { fifths: coord[0], semitones };
}

/** `direction` is 1 for up and -1 for down. */
export function movedBy(note: Note, written: string, direction: number): Note {
  const { fifths, semitones } = intervalNamed(direction > 0 ? "above" : "below", written);
  const respelled = {
    ...note.written,
    spelling: spellingOf(note) + direction * fifths,
    signatures: undefined,
    isTied: undefined,
  };
  return new Note(noteNumber(note.number + direction * semitones), note.length, note.dot, respelled);
}

/** A note that has no spelling gets none, so that a score can still suit it to the key. */
export function movedLine(line: List, by: Transposition): List {
  let { fifths } = by;
  const moved = ({ number, length, dot, written, spelling }: Note): Note =>
    new Note(noteNumber(number + by.semitones), length, dot, {
      ...written,
      spelling: spelling === undefined ? spelling : spelling + fifths,
    });
  const movedItem = (item: Value): Value => {
    if (item instanceof Note) return moved(item);
    if (item instanceof Chord) return new Chord(item.notes.map(moved), item.length, item.dot, item.written);
    if (isList(item)) return item.map(movedItem);
    if (!isMap(item)) return item;
    fifths = shiftOfKey(item, by.semitones, by.fifths) ?? fifths;
    return transposedCommand(item, by.semitones, fifths);
  };
  return line.map(movedItem);
}

export const above = define(
  ".above(this: note, interval: string) -> note",
  'The note that lies this interval higher, rightly spelled: `@g.above("3m").name()` gives `Bb`.',
  (note: Note, written: string) => movedBy(note, written, 1),
);

export const below = define(
  ".below(this: note, interval: string) -> note",
  "The same downwards.",
  (note: Note, written: string) => movedBy(note, written, -1),
);
