/** Where the General MIDI drums stand on a percussion staff, named as in the treble clef. */
import type { MidiKey } from "../../../core/spelling.js";

export interface DrumPlace {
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
