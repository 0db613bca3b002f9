/** Scales and chords in patterns. */
import { fail } from "../../../runtime/errors/script-error.js";
import { warnOnce } from "../../../runtime/run/warnings.js";
import { isList, type List, list } from "../../../runtime/values/collections/list.js";
import { isNote, type Note } from "../../../runtime/values/note.js";
import type { Value } from "../../../runtime/values/value.js";
import { define, helper } from "../../declare.js";
import { refuse } from "../../shared/checks.js";
import { chordOn } from "../../theory/harmony.js";
import * as problems from "../messages.js";
import { text } from "../text.js";
import { checkedNote, isKey, keyOf, noteOn, type Num, Sample } from "../values.js";
import { following } from "./following.js";
import { withFile } from "./notation.js";
import { type Event, Pattern, type Sounding } from "./pattern.js";
import { changedHits, patternOf } from "./steps.js";
import { numberIn } from "./timing.js";

function keysIn(name: string, notes: List): number[] {
  return notes.size > 0
    ? notes.toArray().map((note) => numberIn(name, note))
    : refuse(name, "at least one note", notes);
}

const soundingOn = (key: number): Sounding => (isKey(key) ? noteOn(key) : key);

function onScale(pattern: Pattern, notes: List): Pattern {
  const keys = keysIn("in_key", notes);
  return changedHits(pattern, (hit) => {
    if (typeof hit.value === "object") return hit;
    const degree = Math.round(Number(hit.value));
    const octave = Math.floor(degree / keys.length);
    return { ...hit, value: soundingOn((keys[degree - octave * keys.length] as number) + 12 * octave) };
  });
}

export const inKey = define(
  ".in_key(this: Pattern, notes: Array) -> Pattern",
  'Takes its numbers as degrees of a scale, from 0 and on into other octaves: `[0 2 7].in_key(scale(C4, "major"))` gives `[C4 E4 C5]`. Of an array of scales, each cycle takes the next.',
  (pattern: Pattern, notes: List) => {
    const items = notes.toArray();
    if (items.length === 0 || !items.every(isList)) return onScale(pattern, notes);
    const versions = items.map((scale) => onScale(pattern, scale));
    return new Pattern((cycle) => [...(versions.at(cycle % versions.length) as Pattern).events(cycle)], pattern.reach);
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

const keyIn = (value: Sounding): number | undefined => (value instanceof Sample ? value.key : numberIn("chord", value));

/** The notes of "min7", or of "maj~1" with its lowest moved up an octave. */
function chordNamed(root: Sounding, name: string): Sounding[] {
  if (/^(1|3|8|16|32)$/.test(name)) fail(problems.lengthAsChord(name));
  const [symbol = "", turns = 0] = name.split("~");
  const lowest = isNote(root) ? root : checkedNote(keyIn(root) ?? refuse(":", "a note before a chord's name", root));
  const notes = chordOn(lowest, symbol);
  return notes.map((note, index) => {
    const octaves = Math.ceil((Number(turns) - index) / notes.length);
    return octaves > 0 ? soundingOn(keyOf(note) + 12 * octaves) : note;
  });
}

/** `C4:min7`. A number after a sample is still its file. */
export const chordStep = helper("chordStep(step, name) -> Pattern", (step: Value, name: Value) =>
  following(name, 0, (given) => {
    const roots = patternOf(step);
    const [first] = given === 2 || given === 4 ? roots.events(0) : [];
    if (first && isNote(first.value)) warnOnce(problems.chordLikeLength(text(given)), first.place);
    const spread = (event: Event): Event[] =>
      event.value instanceof Sample && typeof given === "number"
        ? [{ ...event, ...withFile(event, given) }]
        : chordNamed(event.value, text(given)).map((value) => ({ ...event, value }));
    const chords = new Pattern((cycle) => roots.events(cycle).flatMap(spread), roots.reach);
    // So that a wrong name is an error here, and not when it is played.
    chords.events(0);
    return chords;
  }),
);

export const voicing = define(
  ".voicing(this: Pattern, near: <Note, Number> = C4) -> Pattern",
  "Each chord in the inversion that lies closest around that note.",
  (pattern: Pattern, near: Value = 60) => {
    const centre = numberIn("voicing", near);
    const voiced = (event: Event, index: number, all: readonly Event[]): Event => {
      const key = keyIn(event.value);
      const isInChord = [all[index - 1], all[index + 1]].some((other) => other?.start.equals(event.start));
      return isInChord && key !== undefined
        ? { ...event, value: soundingOn(key + 12 * Math.ceil((centre - key) / 12 - 0.5)) }
        : event;
    };
    return new Pattern((cycle) => pattern.events(cycle).map(voiced), pattern.reach);
  },
);
