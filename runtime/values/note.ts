import type { Fraction } from "../core/fraction.js";
import { Kind, type Kinds } from "../core/kinds.js";
import { fullLengthOf, leadingLiteral, MIDI_OFFSET, type NoteNumber } from "../core/spelling.js";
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

  /** Edition 2020 forgets a dot. So a dot is told apart only where a note without one could last as long: `@c:3d` is not `@c:2`. */
  get canonical(): Note {
    return this.dot && this.fullLength.numerator !== 1 ? this.withoutDot() : this;
  }

  equals(other: Note): boolean {
    if (this.number !== other.number) return false;
    const [a, b] = this.dot === other.dot ? [this, other] : [this.canonical, other.canonical];
    return a.dot === b.dot && a.length.equals(b.length);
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
  return literal && { note: new Note(literal.number, literal.length, literal.dot), size: literal.size };
}
