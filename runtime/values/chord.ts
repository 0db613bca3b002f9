import type { Fraction } from "../core/fraction.js";
import { Kind, type Kinds } from "../core/kinds.js";
import { fullLengthOf } from "../core/spelling.js";
import type { StaffSignature } from "../score/score.js";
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
    readonly signatures?: readonly StaffSignature[],
  ) {
    this.notes = notes
      .toSorted((a, b) => a.number - b.number)
      .filter((note, index, all) => note.number !== all[index - 1]?.number)
      .map((note) => note.lasting(length, dot));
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
    return new Chord(this.notes, length, dot, signatures);
  }

  transposed(semitones: Integer): Chord {
    return new Chord(
      this.notes.map((note) => note.transposed(semitones)),
      this.length,
      this.dot,
      this.signatures,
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
