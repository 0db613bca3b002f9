/** `&` and `~`. */
import type { Fraction } from "../core/fraction.js";
import * as problems from "../errors/messages.js";
import { fail } from "../errors/script-error.js";
import type { Mark } from "../score/score.js";
import { Chord, isNotes, marksOf, type Notes, notesIn, remarked } from "../values/chord.js";
import { isList, type List, list } from "../values/collections/list.js";
import { Note } from "../values/note.js";
import type { Value } from "../values/value.js";
import { badOperands } from "./arithmetic.js";

export function together(a: Value, b: Value): Chord {
  return isNotes(a) && isNotes(b) ? new Chord([...notesIn(a), ...notesIn(b)], b.length, b.dot) : badOperands("&", a, b);
}

function tied(a: Notes, b: Notes): Notes {
  const pitches = (item: Notes): string =>
    notesIn(item)
      .map(({ number }) => number)
      .join();
  if (pitches(a) !== pitches(b)) fail(problems.tieOfOtherPitches());
  const length = a.fullLength.plus(b.fullLength);
  const whole =
    a instanceof Chord
      ? a.lasting(length, false, a.signatures)
      : new Note(a.number, length, false, { ...a.written, isTied: true });
  // Each mark keeps its place.
  const placed = (marks: readonly Mark[] = [], own: Notes, offset?: Fraction): Mark[] =>
    marks.map((mark) => {
      const within = mark.share?.times(own.fullLength);
      const before = offset ? (within?.plus(offset) ?? offset) : within;
      return before ? { ...mark, share: before.over(length) } : mark;
    });
  const twinOf = (note: Note | undefined): Notes => notesIn(b).find(({ number }) => number === note?.number) ?? b;
  if (marksOf(a).length + marksOf(b).length === 0) return whole;
  return remarked(whole, (marks, note) => [
    ...placed(marks, a),
    ...placed(twinOf(note).written?.marks, b, a.fullLength),
  ]);
}

/** A list, such as a tuplet, is tied by the note at its end, and then the result is a list. */
export function tie(a: Value, b: Value): Notes | List {
  const [left, right] = [a, b].map((side) => (isList(side) ? side.toArray() : [side])) as [Value[], Value[]];
  const [last, first] = [left.pop(), right.shift()];
  if (last === undefined || first === undefined || !isNotes(last) || !isNotes(first)) return badOperands("~", a, b);
  return isList(a) || isList(b) ? list([...left, tied(last, first), ...right]) : tied(last, first);
}
