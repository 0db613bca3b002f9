import type { Fraction } from "../core/fraction.js";
import { Kind, type Kinds } from "../core/kinds.js";
import { fullLengthOf } from "../core/spelling.js";
import type { Mark, StaffSignature, Written } from "../score/score.js";
import { Note } from "./note.js";
import type { Boxed, Integer, Value } from "./value.js";

/** Notes that sound as one item of a line. Without any it is a rest. */
export class Chord implements Boxed {
  /** From low to high, each pitch once, and each as long as the chord. */
  readonly notes: readonly Note[];

  constructor(
    notes: readonly Note[],
    readonly length: Fraction,
    readonly dot: boolean,
    /** The marks here are those of a rest. A chord has those of its notes. */
    readonly written?: Written,
  ) {
    this.notes = notes
      .toSorted((a, b) => a.number - b.number)
      .filter((note, index, all) => note.number !== all[index - 1]?.number)
      .map((note) => note.lasting(length, dot));
  }

  get signatures(): readonly StaffSignature[] | undefined {
    return this.written?.signatures;
  }

  get kind(): Kinds {
    return Kind.Chord;
  }

  get fullLength(): Fraction {
    return fullLengthOf(this);
  }

  /** The same for equal chords, and for no others. */
  get code(): string {
    return `${this.notes.map(({ number }) => number).join("&")}:${this.fullLength.toString()}`;
  }

  withoutDot(): Chord {
    return this.dot ? this.lasting(this.fullLength, false) : this;
  }

  lasting(length: Fraction, dot: boolean, signatures?: readonly StaffSignature[]): Chord {
    return new Chord(this.notes, length, dot, { marks: this.written?.marks, signatures });
  }

  transposed(semitones: Integer): Chord {
    return new Chord(
      this.notes.map((note) => note.transposed(semitones)),
      this.length,
      this.dot,
      this.written,
    );
  }
}

/** What has a length of its own in a line, unlike a rest that is a bare number. */
export type Notes = Note | Chord;

export function isNotes(value: Value): value is Notes {
  return value instanceof Note || value instanceof Chord;
}

/** What sounds in an item of a line. */
export function notesIn(item: Value): readonly Note[] {
  return item instanceof Note ? [item] : item instanceof Chord ? item.notes : [];
}

/** The item with other marks. Each note of a chord is asked for its own. */
export function remarked(item: Notes, changed: (old: readonly Mark[], note?: Note) => readonly Mark[]): Notes {
  const { length, dot, written } = item;
  if (item instanceof Note)
    return new Note(item.number, length, dot, { ...written, marks: changed(written?.marks ?? [], item) });
  const notes = item.notes.map((note) => remarked(note, changed) as Note);
  return new Chord(
    notes,
    length,
    dot,
    notes.length > 0 ? written : { ...written, marks: changed(written?.marks ?? []) },
  );
}

/** Each only once, though it stands on several notes. */
export const marksOf = (item: Notes): Mark[] => [
  ...new Set([item, ...notesIn(item)].flatMap(({ written }) => written?.marks ?? [])),
];

/** It takes no time in its bar. */
export const isGrace = (item: Value): boolean =>
  notesIn(item).some(({ written }) => written?.marks?.some(({ name }) => name === "grace" || name === "slashedGrace"));
