import type { Fraction } from "../core/fraction.js";
import { Kind, type Kinds } from "../core/kinds.js";
import { type Fifths, fullLengthOf, leadingLiteral, MIDI_OFFSET, type NoteNumber } from "../core/spelling.js";
import * as problems from "../errors/messages.js";
import { fail } from "../errors/script-error.js";
import type { StaffSignature, Written } from "../score/score.js";
import type { Boxed, Integer, Value } from "./value.js";

export class Note implements Boxed {
  constructor(
    readonly number: NoteNumber,
    /** The part of a whole note that it lasts, without the dot. */
    readonly length: Fraction,
    readonly dot: boolean,
    /** For names and scores only. A note that was computed has none. */
    readonly written?: Written,
  ) {}

  /** For JavaScript: the note that a `.mus` literal such as `"@c#5:8"` stands for. */
  static from(literal: string): Note {
    const found = leadingNote(literal);
    const isNote = found && found.size === literal.length && found.note.length.denominator !== 0;
    if (!isNote) throw new TypeError(`${JSON.stringify(literal)} is not a note such as "@c#5:8".`);
    return found.note;
  }

  get spelling(): Fifths | undefined {
    return this.written?.spelling;
  }

  get signatures(): readonly StaffSignature[] | undefined {
    return this.written?.signatures;
  }

  get kind(): Kinds {
    return Kind.Note;
  }

  get octave(): number {
    return Math.floor(this.number / 12);
  }

  /** From 0 for C to 11 for H. */
  get pitch(): number {
    return this.number - 12 * this.octave;
  }

  get fullLength(): Fraction {
    return fullLengthOf(this);
  }

  /** The same sound with the dot counted into the length. */
  withoutDot(): Note {
    return this.dot ? this.lasting(this.fullLength, false) : this;
  }

  lasting(length: Fraction, dot: boolean, signatures?: readonly StaffSignature[]): Note {
    return new Note(this.number, length, dot, { ...this.written, signatures, isTied: undefined });
  }

  transposed(semitones: Integer): Note {
    const keepsSpelling = this.spelling === undefined || Number(semitones) % 12 === 0;
    const written = keepsSpelling ? this.written : { ...this.written, spelling: undefined };
    return new Note(noteNumber(this.number + Number(semitones)), this.length, this.dot, written);
  }

  /** In all four parts, as edition 2019 has it. A tie has only its whole length, so `@c ~ @c:8` is `@c:4d`. */
  equals(other: Note): boolean {
    if (this.number !== other.number) return false;
    if (this.dot === other.dot) return this.length.equals(other.length);
    return Boolean(this.written?.isTied ?? other.written?.isTied) && this.fullLength.equals(other.fullLength);
  }
}

export function isNote(value: Value): value is Note {
  return value instanceof Note;
}

/** `.non` takes a note and its MIDI key for the same. */
export const noteAsKey = (value: Value): Value => (value instanceof Note ? value.number + MIDI_OFFSET : value);

export function noteNumber(value: number): NoteNumber {
  return value <= 1e15 && value >= -1e15 ? value : fail(problems.noteOutOfReach());
}

/** The note literal that `text` starts with, and how long that literal is. */
export function leadingNote(text: string): { note: Note; size: number } | undefined {
  const literal = leadingLiteral(text);
  return (
    literal && {
      note: new Note(literal.number, literal.length, literal.dot, { spelling: literal.spelling }),
      size: literal.size,
    }
  );
}
