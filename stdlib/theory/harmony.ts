/** Chords and scales by name. */
import { all as chordTypes } from "@tonaljs/chord-type";
import { get as scaleType } from "@tonaljs/scale-type";
import { fail } from "../../runtime/errors/script-error.js";
import { Chord } from "../../runtime/values/chord.js";
import { type List, list } from "../../runtime/values/collections/list.js";
import type { Note } from "../../runtime/values/note.js";
import { define } from "../declare.js";
import { chosen } from "../shared/checks.js";
import * as problems from "../shared/messages.js";
import { SCALES } from "../shared/scales.js";
import { movedBy } from "./pitches.js";

export const chordOfNotes = define(
  "chord(notes: list<note>) -> chord",
  "These notes together, as long as the last.",
  (notes: List<Note>) => {
    const all = notes.toArray();
    const { length, dot } = all.at(-1) ?? fail(problems.badArgument("chord", "at least one note", "none"));
    return new Chord(all, length, dot);
  },
);

let chordIntervals: Record<string, readonly string[]> | undefined;

export function chordOn(root: Note, symbol: string): Note[] {
  chordIntervals ??= Object.fromEntries(
    chordTypes().flatMap(({ name, aliases, intervals }) =>
      [...aliases, ...(name ? [name] : [])].map((alias) => [alias, intervals]),
    ),
  );
  return chosen("chord", symbol, chordIntervals).map((interval) => movedBy(root, interval, 1));
}

export const chordNamed = define(
  "chord(root: note, name: string) -> chord",
  'The chord with a symbol such as `""`, `"m"`, `"7"`, `"maj7"`, `"m7b5"` or `"sus4"`, as long as its root.',
  (root: Note, symbol: string) => new Chord(chordOn(root, symbol), root.length, root.dot),
);

export const scale = define(
  "scale(root: note, name: string) -> list<note>",
  "One octave without its top note, rightly spelled. The names are those of `.non`'s `scale`.",
  (root: Note, name: string) => {
    chosen("scale", name, SCALES);
    const { intervals } = scaleType(name.replace(/^(pentatonic)_(.*)/, "$2 $1").replace("_", " "));
    return list(intervals.map((interval) => movedBy(root, interval, 1)));
  },
);
