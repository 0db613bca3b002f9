/** How notes are written: in German in `.mus`, and in English in `.non` and in kits. */
import { Fraction } from "./fraction.js";

/** Middle C is 60. */
export type MidiKey = number;

/** Semitones above `@c0`, so `@c` is 48 and `@a` is 57. */
export type NoteNumber = number;

/** A MIDI key is a note's number plus this. */
export const MIDI_OFFSET = 12;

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

export interface SpelledNote {
  readonly number: NoteNumber;
  /** The part of a whole note that it lasts, without the dot. */
  readonly length: Fraction;
  readonly dot: boolean;
}

export function fullLengthOf({ length, dot }: SpelledNote): Fraction {
  return dot ? length.times(Fraction.of(3, 2)) : length;
}

/** The `.mus` note literal that `text` starts with, and how many characters that has. */
export function leadingLiteral(text: string): (SpelledNote & { readonly size: number }) | undefined {
  const match = /^@([a-hA-H][#b]?)(\d)?(?::(\d+)(d)?)?/.exec(text);
  const [literal = "", spelling = "", octave = "4", digits = "4", dot] = match ?? [];
  const pitch = spelledPitch(spelling);
  if (pitch === undefined) return undefined;
  const length = Fraction.of(1, digits.length < 16 ? Number(digits) : BigInt(digits));
  return { number: 12 * Number(octave) + pitch, length, dot: dot !== undefined, size: literal.length };
}

const ENGLISH_LETTERS: Readonly<Record<string, number>> = { C: 0, D: 2, E: 4, F: 5, G: 7, A: 9, B: 11 };

/** The key of a note with an English name, where `C4` is 60. */
export function namedKey(text: string): MidiKey | undefined {
  const [, letter = "", sign, octave] = /^([A-Ga-g])([#b]?)(-?\d)$/.exec(text) ?? [];
  const pitch = ENGLISH_LETTERS[letter.toUpperCase()];
  if (pitch === undefined) return undefined;
  const accidental = sign === "#" ? 1 : sign === "b" ? -1 : 0;
  return 12 * Number(octave) + MIDI_OFFSET + pitch + accidental;
}
