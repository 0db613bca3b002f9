import type { Fraction } from "../core/fraction.js";
import { Kind, type Kinds } from "../core/kinds.js";
import { fullLengthOf, leadingLiteral, type NoteNumber } from "../core/spelling.js";
import * as problems from "../errors/messages.js";
import { fail } from "../errors/script-error.js";
import type { Boxed, Integer, Value } from "./value.js";

export class Note implements Boxed {
  constructor(
    readonly number: NoteNumber,
    /** The part of a whole note that it lasts, without the dot. */
    readonly length: Fraction,
    readonly dot: boolean,
  ) {}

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
    return this.dot ? new Note(this.number, this.fullLength, false) : this;
  }

  transposed(semitones: Integer): Note {
    return new Note(noteNumber(this.number + Number(semitones)), this.length, this.dot);
  }

  equals(other: Note): boolean {
    return this.number === other.number && this.dot === other.dot && this.length.equals(other.length);
  }
}

export function isNote(value: Value): value is Note {
  return value instanceof Note;
}

export function noteNumber(value: number): NoteNumber {
  return value <= 1e15 && value >= -1e15 ? value : fail(problems.noteOutOfReach());
}

/** The note literal that `text` starts with, and how long that literal is. */
export function leadingNote(text: string): { note: Note; size: number } | undefined {
  const literal = leadingLiteral(text);
  return literal && { note: new Note(literal.number, literal.length, literal.dot), size: literal.size };
}
