/** The marks of a note, a chord or a rest. What each shows and does is in `runtime/score/marks/table.ts`. */
import type { Fifths } from "../../runtime/core/spelling.js";
import { fail } from "../../runtime/errors/script-error.js";
import { elementRows } from "../../runtime/score/marks/table.js";
import { Chord, isNotes, type Notes, notesIn } from "../../runtime/values/chord.js";
import { isList, type List } from "../../runtime/values/collections/list.js";
import { Note, noteNumber } from "../../runtime/values/note.js";
import type { Integer, Value } from "../../runtime/values/value.js";
import { type Declaration, define, property } from "../declare.js";
import { flattened } from "../mus/collections.js";
import { refuse } from "../shared/checks.js";
import * as problems from "./messages.js";
import { withMark } from "./support.js";

const ITEM = "<note, chord>";

/* @__NO_SIDE_EFFECTS__ */
function plain(name: string, doc: string): Declaration {
  return property(`.${name}(this: ${ITEM}) -> ${ITEM}`, doc, (item: Notes) => withMark(item, { name }), {
    gives: "first",
  });
}

export const startSlur = /* @__PURE__ */ plain("slur", "Starts a slur. Slurs may nest.");
export const endSlur = /* @__PURE__ */ plain("endSlur", "Ends the latest slur.");
export const staccato = /* @__PURE__ */ plain("staccato", "With a dot, and half as long.");
export const staccatissimo = /* @__PURE__ */ plain("staccatissimo", "With a wedge, and a quarter as long.");
export const accent = /* @__PURE__ */ plain("accent", "With an accent.");
export const marcato = /* @__PURE__ */ plain("marcato", "With a strong accent.");
export const tenuto = /* @__PURE__ */ plain("tenuto", "With a line.");
export const breath = /* @__PURE__ */ plain("breath", "With a breath after it.");
export const upBow = /* @__PURE__ */ plain("upBow", "With an up-bow.");
export const downBow = /* @__PURE__ */ plain("downBow", "With a down-bow.");
export const fermata = /* @__PURE__ */ plain("fermata", "With a fermata, at which all lines wait.");
export const trill = /* @__PURE__ */ plain("trill", "Trilled with the next note of the key.");
export const mordent = /* @__PURE__ */ plain("mordent", "With a mordent to the note below.");
export const upperMordent = /* @__PURE__ */ plain("upperMordent", "With a mordent to the note above.");
export const turn = /* @__PURE__ */ plain("turn", "With a turn.");
export const arpeggio = /* @__PURE__ */ plain("arpeggio", "With its chord spread from below.");
export const grace = /* @__PURE__ */ plain("grace", "As a small note, which takes no time in its bar.");
export const slashedGrace = /* @__PURE__ */ plain("slashedGrace", "As a short small note with a stroke.");
export const tieOn = /* @__PURE__ */ plain(
  "tie",
  "Tied to the same pitch in the next item. Unlike `~`, it works on part of a chord.",
);

export const hidden = property(
  ".hidden(this: chord) -> chord",
  "The rest `@r`, not printed, for a voice that comes and goes.",
  (rest: Chord) => (rest.notes.length === 0 ? withMark(rest, { name: "hidden" }) : refuse("hidden", "a rest", rest)),
);

export const tremolo = define(
  `.tremolo(this: ${ITEM}, strokes: int) -> ${ITEM}`,
  "Repeated in eighths for 1 stroke, in sixteenths for 2, and so on.",
  (item: Notes, strokes: Integer) =>
    withMark(item, {
      name: "tremolo",
      value: strokes >= 1 && strokes <= 8 ? Number(strokes) : refuse("tremolo", "1 to 8 strokes", strokes),
    }),
  { gives: "first" },
);

export const finger = define(
  `.finger(this: ${ITEM}, n: <int, string>) -> ${ITEM}`,
  "With a fingering.",
  (item: Notes, n: Integer | string) => withMark(item, { name: "finger", value: String(n) }),
  { gives: "first" },
);

export const mark = define(
  `.mark(this: ${ITEM}, name: string) -> ${ITEM}`,
  'With any empty element of MusicXML\'s articulations, ornaments or technical marks, such as `"harmonic"`.',
  (item: Notes, element: string) => {
    const [name] =
      elementRows().get(element) ?? fail(problems.unknownChoice("mark", element, [...elementRows().keys()]));
    return name === "finger" || name === "tremolo"
      ? refuse("mark", `no number, unlike \`.${name}\``, element)
      : withMark(item, { name });
  },
  { gives: "first" },
);

/** A note that has no spelling is taken as its name has it, with a sharp. */
function altered(item: Notes, semitones: number): Notes {
  if (item instanceof Chord)
    return new Chord(
      item.notes.map((note) => altered(note, semitones) as Note),
      item.length,
      item.dot,
      item.written,
    );
  const spelling: Fifths = (item.spelling ?? ((7 * item.pitch + 1) % 12) - 1) + 7 * semitones;
  return new Note(noteNumber(item.number + semitones), item.length, item.dot, { ...item.written, spelling });
}

export const sharp = property(
  `.sharp(this: ${ITEM}) -> ${ITEM}`,
  "A semitone higher on the same letter: `@f#.sharp.name()` gives `F##`.",
  (item: Notes) => altered(item, 1),
  { gives: "first" },
);

export const flat = property(
  `.flat(this: ${ITEM}) -> ${ITEM}`,
  "A semitone lower on the same letter: `@c5.flat.name()` gives `Cb`.",
  (item: Notes) => altered(item, -1),
  { gives: "first" },
);

/** The line with each note and chord changed, also in the lists that it holds. */
export function withEachSounding(line: List, change: (item: Notes) => Notes): List {
  const visit = (item: Value): Value =>
    isList(item) ? item.map(visit) : isNotes(item) && notesIn(item).length > 0 ? change(item) : item;
  return line.map(visit);
}

export const slur = define(
  "slur(line: list) -> list",
  "The line under one slur, from its first note to its last.",
  (line: List) => {
    let left = flattened([line])
      .toArray()
      .filter((item) => notesIn(item).length > 0).length;
    const count = left < 2 ? refuse("slur", "at least two notes", line) : left;
    return withEachSounding(line, (item) =>
      left-- === count ? withMark(item, { name: "slur" }) : left === 0 ? withMark(item, { name: "endSlur" }) : item,
    );
  },
  { gives: "same-items" },
);
