/** How notes are spelled, and which of them need an accidental. */
import { type Fifths, letterOf, type MidiKey, pitchOf } from "../../../core/spelling.js";
import type { KeySignature, NoteEvent } from "../../score.js";

export interface Pitch {
  readonly letter: string;
  readonly alter: number;
  readonly octave: number;
}

/** D0. MusicXML has no octave below 0, where a lower note could land if it were written with sharps. */
const LOWEST_SPELLED: MidiKey = 14;

/** The twelve spellings that are nearest to a key: in C major from E flat to G sharp, and in A minor to D sharp. */
function spellingIn({ fifths, isMinor }: KeySignature, key: MidiKey): Fifths {
  const flattest = fifths - (isMinor ? 2 : 3);
  return flattest + pitchOf(key - pitchOf(flattest));
}

export function pitchIn(signature: KeySignature, { key, spelling }: NoteEvent): Pitch {
  const isUsable = spelling !== undefined && Math.abs(letterOf(spelling).alter) <= 2;
  const chosen = isUsable ? spelling : spellingIn(signature, key);
  const { letter, alter } = letterOf(key < LOWEST_SPELLED ? spellingIn({ fifths: 0, isMinor: false }, key) : chosen);
  return { letter, alter, octave: Math.max(0, Math.floor((key - alter) / 12) - 1) };
}

/** The key that holds most of the notes. It spells computed notes where no key is stated, and is not written. */
export function likelyKey(notes: readonly NoteEvent[]): KeySignature {
  const countIn = (fifths: number): number => notes.filter(({ key }) => pitchOf(key - pitchOf(fifths - 1)) < 7).length;
  const keys = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6].map((fifths) => ({ fifths, count: countIn(fifths) }));
  return { fifths: keys.reduce((best, key) => (key.count > best.count ? key : best)).fifths, isMinor: false };
}

/** For one bar of one staff. Call the result with each note that is struck, in order, to learn if it needs a sign. */
export function accidentalsIn(fifths: number): (pitch: Pitch) => boolean {
  const altered = new Map<string, number>();
  return ({ letter, alter, octave }) => {
    const expected = altered.get(letter + octave) ?? Math.ceil((fifths - "FCGDAEB".indexOf(letter)) / 7);
    altered.set(letter + octave, alter);
    return alter !== expected;
  };
}
