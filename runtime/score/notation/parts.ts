/** From tracks to staves, and from staves to parts. */
import { type Clef, DRUM_CHANNEL, isNoteEvent, type Mark, type NoteEvent, type Track } from "../score.js";

export interface Staff {
  readonly name: string | undefined;
  readonly notes: readonly NoteEvent[];
  /** The same notes, by the tracks that they came from. No voice mixes two of these. */
  readonly lines: readonly (readonly NoteEvent[])[];
  readonly marks: readonly Mark[];
  readonly isDrums: boolean;
}

/** The staves of one player. */
export type Part = readonly [Staff, ...Staff[]];

/** As many as notation programs allow a part. */
const MOST_STAVES = 4;
const MIDDLE_C = 60;

const inOrder = (marks: readonly Mark[]): Mark[] => marks.toSorted((a, b) => a.at.compare(b.at));

/** A track that has both drums and pitches gets a staff for each. */
function stavesOf({ name, events, marks: unsorted = [] }: Track): Staff[] {
  const marks = inOrder(unsorted);
  const staffOf = (isDrums: boolean): Staff => {
    const notes = events.filter(isNoteEvent).filter(({ channel }) => (channel === DRUM_CHANNEL) === isDrums);
    return {
      name,
      notes,
      lines: [notes],
      marks: isDrums ? marks.filter((mark) => "dynamic" in mark) : marks,
      isDrums,
    };
  };
  const [pitched, drums] = [staffOf(false), staffOf(true)];
  return drums.notes.length > 0 ? [pitched, drums].filter(({ notes }) => notes.length > 0) : [pitched];
}

/** A dynamic under the top staff speaks for both hands. */
function below(top: Staff, staff: Staff): Staff {
  const textOf = (mark: Mark): string => ("dynamic" in mark ? `${mark.dynamic} ${mark.at.toString()}` : "");
  const shown = new Set(top.marks.map(textOf));
  return { ...staff, marks: staff.marks.filter((mark) => !("dynamic" in mark && shown.has(textOf(mark)))) };
}

/** Of two keys, clefs or dynamics at one place the last counts, and that is the upper voice's. */
function together(upper: Staff, staff: Staff): Staff {
  const { name, notes, marks } = below(upper, staff);
  return {
    ...upper,
    name: name === upper.name || name === undefined ? upper.name : [upper.name ?? [], name].flat().join(", "),
    notes: [...upper.notes, ...notes],
    lines: [...upper.lines, notes],
    marks: inOrder([...marks, ...upper.marks]),
  };
}

function allStaves(tracks: readonly Track[]): Staff[] {
  const staves: Staff[] = [];
  for (const track of tracks) {
    for (const staff of stavesOf(track)) {
      const isVoice = track.sharesStaff && staves.at(-1)?.isDrums === staff.isDrums;
      staves.push(isVoice ? together(staves.pop() as Staff, staff) : staff);
    }
  }
  return staves;
}

/** A part with no notes, such as the first track of many MIDI files, is left out unless it is the only one. */
export function partsOf(tracks: readonly Track[]): Part[] {
  const parts: [Staff, ...Staff[]][] = [];
  for (const staff of allStaves(tracks.length > 0 ? tracks : [{ events: [] }])) {
    const last = parts.at(-1);
    const isSamePlayer = staff.name && staff.name === last?.[0].name && !staff.isDrums && !last[0].isDrums;
    if (isSamePlayer && last.length < MOST_STAVES) last.push(below(last[0], staff));
    else parts.push([staff]);
  }
  const sounding = parts.filter((part) => part.some(({ notes }) => notes.length > 0));
  return sounding.length > 0 ? sounding : parts.slice(0, 1);
}

/** By the range of the notes before the first clef that the staff names. */
export function firstClef({ notes, marks }: Staff): Clef {
  const named = marks.find((mark) => "clef" in mark);
  const opening = notes.filter(({ at }) => !named || at.compare(named.at) < 0);
  return opening.reduce((sum, { key }) => sum + key - MIDDLE_C, 0) < 0 ? "bass" : "treble";
}
