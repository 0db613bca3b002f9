/** `&` and `~`. */
import * as problems from "../errors/messages.js";
import { fail } from "../errors/script-error.js";
import { Chord, isNotes, type Notes, notesIn } from "../values/chord.js";
import { Note } from "../values/note.js";
import type { Value } from "../values/value.js";
import { badOperands } from "./arithmetic.js";

export function together(a: Value, b: Value): Chord {
  return isNotes(a) && isNotes(b) ? new Chord([...notesIn(a), ...notesIn(b)], b.length, b.dot) : badOperands("&", a, b);
}

export function tie(a: Value, b: Value): Notes {
  if (!isNotes(a) || !isNotes(b)) return badOperands("~", a, b);
  const pitches = (item: Notes): string =>
    notesIn(item)
      .map(({ number }) => number)
      .join();
  if (pitches(a) !== pitches(b)) fail(problems.tieOfOtherPitches());
  const length = a.fullLength.plus(b.fullLength);
  if (a instanceof Chord) return a.lasting(length, false, a.signatures);
  return new Note(a.number, length, false, { ...a.written, isTied: true });
}
