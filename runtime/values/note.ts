import * as problems from "../errors/catalogue/index.js";
import { fail } from "../errors/script-error.js";
import { Fraction } from "../core/fraction.js";
import { Kind, type Kinds } from "../core/kinds.js";
import type { Boxed, Integer, Value } from "./value.js";

/** Semitones above `@c0`, so `@c` is 48 and `@a` is 57. */
export type NoteNumber = number;

/** A MIDI key is a note's number plus this. */
export const MIDI_OFFSET = 12;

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
    return this.dot ? this.length.times(Fraction.of(3, 2)) : this.length;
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

// prettier-ignore
const SPELLINGS: Readonly<Record<string, number>> = {
  c: 0, "h#": 0, "c#": 1, db: 1, d: 2, "d#": 3, eb: 3, e: 4, fb: 4, f: 5, "e#": 5, "f#": 6, gb: 6,
  g: 7, "g#": 8, ab: 8, a: 9, "a#": 10, b: 10, hb: 10, h: 11, cb: 11,
};

/** The pitch of a German spelling such as `c#`, `Eb` or `h`. */
export function spelledPitch(spelling: string): number | undefined {
  const lower = spelling.toLowerCase();
  return Object.hasOwn(SPELLINGS, lower) ? SPELLINGS[lower] : undefined;
}

/** The note literal that `text` starts with, and how long that literal is. */
export function leadingNote(text: string): { note: Note; size: number } | undefined {
  const match = /^@([a-hA-H][#b]?)(\d)?(?::(\d+)(d)?)?/.exec(text);
  const [literal = "", spelling = "", octave = "4", digits = "4", dot] = match ?? [];
  const pitch = spelledPitch(spelling);
  if (pitch === undefined) return undefined;
  const duration = digits.length < 16 ? Number(digits) : BigInt(digits);
  const note = new Note(12 * Number(octave) + pitch, Fraction.of(1, duration), dot !== undefined);
  return { note, size: literal.length };
}
