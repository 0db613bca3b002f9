/** Where notes and drums stand on the staff, and which of them need an accidental. */
import { type Fifths, letterOf, type MidiKey, pitchOf } from "../../../core/spelling.js";
import type { KeySignature, NoteEvent } from "../../score.js";

/** Where a General MIDI drum stands on a percussion staff, named as in the treble clef. */
interface DrumPlace {
  readonly letter: string;
  readonly octave: number;
  readonly head?: string | undefined;
}

// prettier-ignore
const PLACES: Readonly<Record<MidiKey, readonly [letter: string, octave: number, head?: string]>> = {
  35: ["E", 4], 36: ["F", 4], 37: ["C", 5, "x"], 38: ["C", 5], 39: ["D", 5, "x"], 40: ["C", 5], 41: ["G", 4],
  42: ["G", 5, "x"], 43: ["A", 4], 44: ["D", 4, "x"], 45: ["B", 4], 46: ["G", 5, "x"], 47: ["D", 5], 48: ["E", 5],
  49: ["A", 5, "x"], 50: ["F", 5], 51: ["F", 5, "x"], 52: ["C", 6, "x"], 53: ["F", 5, "diamond"], 55: ["B", 5, "x"],
  56: ["E", 5, "triangle"], 57: ["B", 5, "x"], 59: ["E", 5, "x"],
};

export const OPEN_HI_HAT: MidiKey = 46;

/** Those with no customary place get diamonds, on seven places in turn. */
export function drumPlace(key: MidiKey): DrumPlace {
  const step = 6 - (key % 7);
  const [letter, octave, head] = PLACES[key] ?? ["FGABCDE".charAt(step), step < 4 ? 4 : 5, "diamond"];
  return { letter, octave, head };
}

export interface Pitch {
  readonly letter: string;
  readonly alter: number;
  readonly octave: number;
}

/** D0. MusicXML has no octave below 0, where a lower note could land if it were written with sharps. */
const LOWEST_SPELLED: MidiKey = 14;

/** The semitones from each note to the next, where that is one up or down. */
export function leaningsOf(notes: readonly NoteEvent[]): Map<NoteEvent, number> {
  const leanings = new Map<NoteEvent, number>();
  const latest = new Map<MidiKey, NoteEvent>();
  for (const note of notes.toSorted((a, b) => a.at.compare(b.at))) {
    for (const step of [1, -1]) {
      const last = latest.get(note.key - step);
      if (last?.at.plus(last.value).equals(note.at)) leanings.set(last, step);
    }
    latest.set(note.key, note);
  }
  return leanings;
}

/**
 * The twelve spellings that are nearest to a key are in C major from E flat to G sharp, and in A minor to D sharp. But a
 * note outside the key that rises by a semitone is a leading note, and one that falls is a flat.
 */
export function spellingIn({ fifths, isMinor }: KeySignature, key: MidiKey, leaning = 0): Fifths {
  const from = (flattest: Fifths): Fifths => flattest + pitchOf(key - pitchOf(flattest));
  const usual = from(fifths - (isMinor ? 2 : 3));
  const leant = leaning > 0 ? from(fifths - 2) : leaning < 0 && !isMinor ? from(fifths - 5) : usual;
  return Math.abs(letterOf(leant).alter) > 1 ? usual : leant;
}

export function pitchIn(signature: KeySignature, { key, written }: NoteEvent, leaning?: number): Pitch {
  const spelling = written?.spelling;
  const isUsable = spelling !== undefined && Math.abs(letterOf(spelling).alter) <= 2;
  const chosen = isUsable ? spelling : spellingIn(signature, key, leaning);
  const { letter, alter } = letterOf(key < LOWEST_SPELLED ? spellingIn({ fifths: 0, isMinor: false }, key) : chosen);
  return { letter, alter, octave: Math.max(0, Math.floor((key - alter) / 12) - 1) };
}

/** The key that holds most of the notes. It spells computed notes where no key is stated, and is not written. */
export function likelyKey(notes: readonly NoteEvent[]): KeySignature {
  const countIn = (fifths: number): number => notes.filter(({ key }) => pitchOf(key - pitchOf(fifths - 1)) < 7).length;
  const keys = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6].map((fifths) => ({ fifths, count: countIn(fifths) }));
  return { fifths: keys.reduce((best, key) => (key.count > best.count ? key : best)).fifths, isMinor: false };
}

const placeOf = ({ letter, octave }: Pitch): string => letter + octave;

/**
 * The accidentals of one bar of one staff. Where a reader could doubt what holds on a line or space, the next note
 * there gets a sign whichever it is.
 */
export class Accidentals {
  /** NaN where it is in doubt. */
  private readonly alters = new Map<string, number>();

  constructor(private readonly fifths: number) {}

  private isExpected(pitch: Pitch): boolean {
    const inKey = Math.ceil((this.fifths - "FCGDAEB".indexOf(pitch.letter)) / 7);
    return pitch.alter === (this.alters.get(placeOf(pitch)) ?? inKey);
  }

  changeClef(): void {
    for (const place of this.alters.keys()) this.alters.set(place, NaN);
  }

  /** Takes the heads of each moment in turn, and gives those of the `struck` that need a sign. A `tied` one has none. */
  signed(struck: readonly Pitch[], tied: readonly Pitch[]): Pitch[] {
    for (const pitch of tied) if (!this.isExpected(pitch)) this.alters.set(placeOf(pitch), NaN);
    const all = [...struck, ...tied];
    return struck.filter((pitch) => {
      const clashes = all.some((other) => placeOf(other) === placeOf(pitch) && other.alter !== pitch.alter);
      const needsSign = clashes || !this.isExpected(pitch);
      if (needsSign) this.alters.set(placeOf(pitch), clashes ? NaN : pitch.alter);
      return needsSign;
    });
  }
}
