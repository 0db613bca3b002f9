/** How notes are written: in German in `.mus`, and in English in `.non` and in kits. */
import { Fraction } from "./fraction.js";

/** Middle C is 60. */
export type MidiKey = number;

/** Semitones above `@c0`, so `@c` is 48 and `@a` is 57. */
export type NoteNumber = number;

/** How a pitch is spelled, as steps along the line of fifths: F is -1, C is 0, G is 1, F sharp is 6 and B flat is -2. */
export type Fifths = number;

/** A MIDI key is a note's number plus this. */
export const MIDI_OFFSET = 12;

export const A4_KEY: MidiKey = 69;

/** With A at 440 Hz. A key may lie between two notes. */
export const keyOfHertz = (hertz: number): number => A4_KEY + 12 * Math.log2(hertz / 440);
export const hertzOfKey = (key: number): number => 440 * 2 ** ((key - A4_KEY) / 12);

// prettier-ignore
const SPELLINGS: Readonly<Record<string, Fifths>> = {
  fb: -8, cb: -7, gb: -6, db: -5, ab: -4, eb: -3, b: -2, hb: -2, f: -1, c: 0, g: 1, d: 2, a: 3, e: 4, h: 5,
  "f#": 6, "c#": 7, "g#": 8, "d#": 9, "a#": 10, "e#": 11, "h#": 12,
};

/** Of a German name such as `c#`, `Eb` or `h`. */
export function spellingOf(name: string): Fifths | undefined {
  const lower = name.toLowerCase();
  return Object.hasOwn(SPELLINGS, lower) ? SPELLINGS[lower] : undefined;
}

/** The other way round, if a literal can write it. */
export const germanSpelling = (spelling: Fifths | undefined): string | undefined =>
  Object.keys(SPELLINGS).find((name) => SPELLINGS[name] === spelling);

/** From 0 for C to 11 for H. */
export const pitchOf = (spelling: Fifths): number => (((7 * spelling) % 12) + 12) % 12;

/** The English letter, and how many sharps or, below 0, flats it has. */
export function letterOf(spelling: Fifths): { letter: string; alter: number } {
  const alter = Math.floor((spelling + 1) / 7);
  return { letter: "FCGDAEB".charAt(spelling + 1 - 7 * alter), alter };
}

export interface SpelledNote {
  readonly number: NoteNumber;
  /** The part of a whole note that it lasts, without the dot. */
  readonly length: Fraction;
  readonly dot: boolean;
  readonly spelling?: Fifths | undefined;
}

export type NoteLength = Pick<SpelledNote, "length" | "dot">;

export function fullLengthOf({ length, dot }: NoteLength): Fraction {
  return dot ? length.times(Fraction.of(3, 2)) : length;
}

/** The `.mus` note literal that `text` starts with, and how many characters that has. */
export function leadingLiteral(text: string): (SpelledNote & { readonly size: number }) | undefined {
  const [literal = "", name = "", octave = "4"] = /^@([a-hA-H][#b]?)(\d)?(?::\d+d?)?/.exec(text) ?? [];
  const spelling = spellingOf(name);
  if (spelling === undefined) return undefined;
  return { number: 12 * Number(octave) + pitchOf(spelling), ...literalLength(literal), spelling, size: literal.length };
}

/** Of the literal of a note, a rest or a chord, which lasts as long as its last note. */
export function literalLength(literal: string): NoteLength {
  const [, digits = "4", dot] = /:(\d+)(d)?$/.exec(literal) ?? [];
  return { length: Fraction.of(1, digits.length < 16 ? Number(digits) : BigInt(digits)), dot: dot !== undefined };
}

/** `@r`, or notes joined by `&`. */
export const isChordLiteral = (literal: string): boolean => /^@r|&/.test(literal);

/** Of the English name that `text` starts with, such as `F#` or `bb`. */
export function englishSpelling(text: string): Fifths {
  const [letter = "", sign] = text;
  return "FCGDAEB".indexOf(letter.toUpperCase()) - 1 + (sign === "#" ? 7 : sign === "b" ? -7 : 0);
}

/** Such as `F#4`. */
export function englishName({ number, spelling = 0 }: SpelledNote): string {
  const { letter, alter } = letterOf(spelling);
  return `${letter}${(alter > 0 ? "#" : "b").repeat(Math.abs(alter))}${Math.floor((number - alter) / 12)}`;
}

/** What follows the `@`, with sharps, and without the octave if that is the usual one. */
export function germanName(number: NoteNumber): string {
  const octave = Math.floor(number / 12);
  return `${"c c# d d# e f f# g g# a a# h".split(" ")[number % 12]}${octave === 4 ? "" : octave}`;
}

/** The key of a note with an English name, where `C4` is 60. */
export function namedKey(text: string): MidiKey | undefined {
  const [, octave] = /^[A-Ga-g][#b]?(-?\d)$/.exec(text) ?? [];
  if (octave === undefined) return undefined;
  const spelling = englishSpelling(text);
  const { alter } = letterOf(spelling);
  return 12 * Number(octave) + MIDI_OFFSET + pitchOf(spelling - 7 * alter) + alter;
}
