/** The `<note>` elements of one figure. The schema fixes the order of their children. */
import type { Grace, NoteEvent, ProgramChange } from "../../score.js";
import type { ScoreInstrument } from "../parts.js";
import type { Figure } from "../layout/rhythm.js";
import { type NoteValue, noteValueOf, type Ticks } from "../layout/ticks.js";
import type { Beam } from "../signs/beams.js";
import { drumPlace, OPEN_HI_HAT, type Pitch } from "../signs/pitches.js";
import { type Content, type Element, tag, tagWith } from "../../../formats/xml.js";

const TYPES = ["breve", "whole", "half", "quarter", "eighth", "16th", "32nd", "64th", "128th"];
const ACCIDENTALS = ["flat-flat", "flat", "natural", "sharp", "double-sharp"];

/** What is drawn for one note of a chord. A drum has no pitch. */
export interface Head {
  /** A grace note has none. */
  readonly id?: string;
  readonly note: NoteEvent;
  readonly pitch: Pitch | undefined;
  readonly hasAccidental: boolean;
}

export interface Setting {
  readonly part: string;
  readonly instruments: readonly ScoreInstrument[];
  readonly staff: number;
  readonly voice: number;
  /** The length of one `<duration>`. */
  readonly division: Ticks;
  readonly stem: "up" | "down" | undefined;
  readonly beams: readonly Beam[];
  readonly hidesRests: boolean;
  /** Whether its tuplet is under one beam, and so needs only its number. */
  readonly isBeamed?: boolean;
  readonly grace?: Grace;
}

export const drumId = (part: string, key: number): string => `${part}-${key}`;

export const instrumentId = (part: string, index: number): string => `${part}-I${index > 0 ? index + 1 : ""}`;

export const programOf = (id: string, { program }: ProgramChange): Element =>
  tagWith("midi-instrument", { id }, tag("midi-program", program + 1));

/** A note names its instrument only where the part has several. */
function instrumentOf({ pitch, note }: Head, { part, instruments }: Setting): Content {
  if (!pitch) return tagWith("instrument", { id: drumId(part, note.key) });
  const index = instruments.findIndex(({ channels }) => channels.includes(note.channel));
  return instruments.length > 1 && tagWith("instrument", { id: instrumentId(part, index) });
}

export const typeOf = (value: NoteValue | undefined): string | undefined => value && TYPES[value.halvings + 1];

function placeOf({ pitch, note }: Head): Element {
  if (pitch) {
    const { letter, alter, octave } = pitch;
    return tag("pitch", tag("step", letter), alter !== 0 && tag("alter", alter), tag("octave", octave));
  }
  const { letter, octave } = drumPlace(note.key);
  return tag("unpitched", tag("display-step", letter), tag("display-octave", octave));
}

function ratioOf({ tuplet }: Figure): Content {
  if (!tuplet) return undefined;
  const { start, end, actual, normal } = tuplet;
  const type = typeOf(noteValueOf((end - start) / normal));
  return tag(
    "time-modification",
    tag("actual-notes", actual),
    tag("normal-notes", normal),
    type && tag("normal-type", type),
  );
}

function bracketsOf({ start, end, tuplet }: Figure, { isBeamed }: Setting): Element[] {
  if (start === tuplet?.start) return [tagWith("tuplet", { type: "start", bracket: isBeamed ? "no" : "yes" })];
  return end === tuplet?.end ? [tagWith("tuplet", { type: "stop" })] : [];
}

/** The lower voice of a staff keeps its slurs and fermatas out of the upper one's way. */
function underneath(mark: Element): Element {
  if (mark.name === "fermata") return { ...mark, attributes: { type: "inverted" } };
  return mark.name === "slur" ? { ...mark, attributes: { ...mark.attributes, placement: "below" } } : mark;
}

/** A rest has no heads. */
export function notesOf(figure: Figure, heads: readonly Head[], setting: Setting): Element[] {
  const { start, end, chord, value } = figure;
  const { staff, voice, division, stem, beams, hidesRests, grace } = setting;
  const [isFirst, isLast] = [chord?.start === start, chord?.end === end];
  return (heads.length > 0 ? heads : [undefined]).map((head, index) => {
    const { shown } = head?.note ?? chord?.notes[0] ?? {};
    const isTied = (type: "start" | "stop", isEdge: boolean): unknown =>
      head && (!isEdge || shown?.ties.includes(type));
    const ties = [...(isTied("stop", isFirst) ? ["stop"] : []), ...(isTied("start", isLast) ? ["start"] : [])];
    const drum = head && !head.pitch ? head.note.key : undefined;
    const shape = drum === undefined ? undefined : drumPlace(drum).head;
    const notations = [
      ...ties.map((type) => tagWith("tied", { type })),
      ...((isLast && shown?.closing) || []),
      ...((isFirst && shown?.opening) || []),
      ...(index === 0 ? bracketsOf(figure, setting) : []),
      ...(drum === OPEN_HI_HAT ? [tag("technical", tag("open"))] : []),
    ];
    const isHidden = shown ? shown.rest === "hidden" : !head && hidesRests;
    return tagWith(
      "note",
      { id: head?.id, "print-object": isHidden ? "no" : undefined },
      grace && tagWith("grace", { slash: grace.isSlashed ? "yes" : undefined }),
      index > 0 && tag("chord"),
      head ? placeOf(head) : tagWith("rest", { measure: value ? undefined : "yes" }),
      !grace && tag("duration", (end - start) / division),
      ties.map((type) => tagWith("tie", { type })),
      head && instrumentOf(head, setting),
      tag("voice", voice),
      value && tag("type", typeOf(value)),
      Array.from({ length: value?.dots ?? 0 }, () => tag("dot")),
      head?.hasAccidental && head.pitch && tag("accidental", ACCIDENTALS[head.pitch.alter + 2]),
      ratioOf(figure),
      head && stem && tag("stem", stem),
      shape && tag("notehead", shape),
      tag("staff", staff),
      index === 0 && beams.map((beam, level) => tagWith("beam", { number: level + 1 }, beam)),
      notations.length > 0 && tag("notations", stem === "down" ? notations.map(underneath) : notations),
      isFirst && shown?.lyrics,
    );
  });
}
