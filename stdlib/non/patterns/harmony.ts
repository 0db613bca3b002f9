/** Scales and chords in patterns. */
import { type List, list } from "../../../runtime/values/collections/list.js";
import { isNote, type Note } from "../../../runtime/values/note.js";
import type { Value } from "../../../runtime/values/value.js";
import { define } from "../../declare.js";
import { refuse } from "../../shared/checks.js";
import { chordOn } from "../../theory/harmony.js";
import { checkedNote, isKey, keyOf, noteOn, type Num, Sample } from "../values.js";
import type { Pattern, Sounding } from "./pattern.js";
import { changedHits } from "./steps.js";
import { numberIn } from "./timing.js";

function keysIn(name: string, notes: List): number[] {
  return notes.size > 0
    ? notes.toArray().map((note) => numberIn(name, note))
    : refuse(name, "at least one note", notes);
}

const soundingOn = (key: number): Sounding => (isKey(key) ? noteOn(key) : key);

export const inKey = define(
  ".in_key(this: Pattern, notes: Array) -> Pattern",
  'Takes its numbers as degrees of a scale, from 0 and on into other octaves: `[0 2 7].in_key(scale(C4, "major"))` gives `[C4 E4 C5]`.',
  (pattern: Pattern, notes: List) => {
    const keys = keysIn("in_key", notes);
    return changedHits(pattern, (hit) => {
      if (typeof hit.value === "object") return hit;
      const degree = Math.round(Number(hit.value));
      const octave = Math.floor(degree / keys.length);
      return { ...hit, value: soundingOn((keys[degree - octave * keys.length] as number) + 12 * octave) };
    });
  },
);

export const quantize = define(
  ".quantize(this: Pattern, notes: Array) -> Pattern",
  'Moves each pitch to the nearest of a scale in any octave, and to the lower on a tie: `[C#4 F#5].quantize(scale(C4, "major"))` gives `[C4 F5]`.',
  (pattern: Pattern, notes: List) => {
    const keys = keysIn("quantize", notes);
    return changedHits(pattern, (hit) => {
      if (hit.value instanceof Sample) return hit;
      const key = numberIn("quantize", hit.value);
      const nearby = keys.map((other) => other + 12 * Math.ceil((key - other) / 12 - 0.5));
      const [nearest = key] = nearby.sort((a, b) => Math.abs(a - key) - Math.abs(b - key) || a - b);
      return { ...hit, value: soundingOn(nearest) };
    });
  },
);

export const chord = define(
  "chord(root: <Note, Number>, name: String) -> Array<Note>",
  'The notes of a chord, which `stack(...notes)` plays: `chord(C4, "maj7")` gives `[C4, E4, G4, B4]`.',
  (root: Note | Num, symbol: string) => {
    const notes = chordOn(isNote(root) ? root : checkedNote(Number(root)), symbol);
    for (const note of notes) checkedNote(keyOf(note));
    return list<Value>(notes);
  },
);
