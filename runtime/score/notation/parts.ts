/** From lines to staves, from staves to parts, and the General MIDI programs that each part is played with. */
import { latest } from "../../core/arrays.js";
import { addTo } from "../../core/maps.js";
import {
  type Clef,
  DRUM_CHANNEL,
  isNoteEvent,
  type Line,
  type NoteEvent,
  type ProgramChange,
  type ScoreEvent,
  type Sign,
} from "../score.js";

export interface Staff {
  readonly name: string | undefined;
  readonly notes: readonly NoteEvent[];
  /** The same notes, and the rests that have marks, by the lines that they came from. No voice mixes two of these. */
  readonly lines: readonly (readonly NoteEvent[])[];
  readonly signs: readonly Sign[];
  readonly isDrums: boolean;
  readonly isNotated: boolean;
}

/** The staves of one player. */
export type Part = readonly [Staff, ...Staff[]];

/** As many as notation programs allow a part. */
const MOST_STAVES = 4;
const MIDDLE_C = 60;

const inOrder = (signs: readonly Sign[]): Sign[] => signs.toSorted((a, b) => a.at.compare(b.at));

/** A line that has both drums and pitches gets a staff for each. */
function stavesOf({ name, events, signs: unsorted = [], isNotated = false }: Line): Staff[] {
  const signs = inOrder(unsorted);
  const staffOf = (isDrums: boolean): Staff => {
    const notes = events.filter(isNoteEvent).filter(({ channel }) => (channel === DRUM_CHANNEL) === isDrums);
    return {
      name,
      notes: notes.filter(({ shown }) => !shown?.rest),
      lines: [notes],
      signs: isDrums ? signs.filter((sign) => "elements" in sign) : signs,
      isDrums,
      isNotated,
    };
  };
  const [pitched, drums] = [staffOf(false), staffOf(true)];
  return drums.notes.length > 0 ? [pitched, drums].filter(({ notes }) => notes.length > 0) : [pitched];
}

/** A dynamic or a hairpin under the top staff speaks for both hands. */
function below(top: Staff, staff: Staff): Staff {
  const textOf = (sign: Sign): string =>
    "elements" in sign && sign.kind ? JSON.stringify([sign.elements, sign.at.toString()]) : "";
  const shown = new Set(top.signs.map(textOf));
  return { ...staff, signs: staff.signs.filter((sign) => !textOf(sign) || !shown.has(textOf(sign))) };
}

/** Of two keys, clefs or dynamics at one place the last counts, and that is the upper voice's. */
function together(upper: Staff, staff: Staff): Staff {
  const { name, notes, signs } = below(upper, staff);
  return {
    ...upper,
    name: name === upper.name || name === undefined ? upper.name : [upper.name ?? [], name].flat().join(", "),
    notes: [...upper.notes, ...notes],
    lines: [...upper.lines, ...staff.lines],
    signs: inOrder([...signs, ...upper.signs]),
  };
}

function allStaves(lines: readonly Line[]): Staff[] {
  const staves: Staff[] = [];
  for (const line of lines) {
    for (const staff of stavesOf(line)) {
      const isVoice = line.sharesStaff && staves.at(-1)?.isDrums === staff.isDrums;
      staves.push(isVoice ? together(staves.pop() as Staff, staff) : staff);
    }
  }
  return staves;
}

/** A part with no notes, such as the first track of many MIDI files, is left out unless it is the only one. */
export function partsOf(lines: readonly Line[]): Part[] {
  const parts: [Staff, ...Staff[]][] = [];
  for (const staff of allStaves(lines.length > 0 ? lines : [{ events: [] }])) {
    const last = parts.at(-1);
    const isSamePlayer = staff.name && staff.name === last?.[0].name && !staff.isDrums && !last[0].isDrums;
    if (isSamePlayer && last.length < MOST_STAVES) last.push(below(last[0], staff));
    else parts.push([staff]);
  }
  const sounding = parts.filter((part) => part.some(({ lines }) => lines.some((line) => line.length > 0)));
  return sounding.length > 0 ? sounding : parts.slice(0, 1);
}

export const isSung = ({ notes }: Staff): boolean => notes.some(({ shown }) => shown?.lyrics.length);

/** By the range of the notes before the first clef that the staff names. */
export function firstClef({ notes, signs }: Staff): Clef {
  const named = signs.find((sign) => "clef" in sign);
  const opening = notes.filter(({ at }) => !named || at.compare(named.at) < 0);
  return opening.reduce((sum, { key }) => sum + key - MIDDLE_C, 0) < 0 ? "bass" : "treble";
}

export interface ScoreInstrument {
  readonly channels: number[];
  /** In order. Each stands at the first note that it is heard in. */
  readonly programs: readonly ProgramChange[];
}

function byChannel<Event extends ScoreEvent>(events: readonly Event[]): Map<number, Event[]> {
  const channels = new Map<number, Event[]>();
  for (const event of events.toSorted((a, b) => a.at.compare(b.at))) addTo(channels, event.channel, event);
  return channels;
}

const programAt = (changes: readonly ProgramChange[], { at }: NoteEvent): number => {
  const change = latest<ProgramChange | undefined>(changes, (other) => (other as ProgramChange).at.compare(at) <= 0);
  return change && change.at.compare(at) <= 0 ? change.program : 0;
};

/**
 * Gives a function that finds a part's instruments: one, unless its hands or voices differ, and none if no program is
 * chosen. A program belongs to a channel, so it may be chosen in any line of the score, whose `events` these are.
 */
export function instrumentsIn(events: readonly ScoreEvent[]): (part: Part) => ScoreInstrument[] {
  const chosen = byChannel(events.filter((event) => "program" in event));
  return (part) => {
    const channels = [...byChannel(part.flatMap(({ notes }) => notes))];
    if (part[0].isDrums || !channels.some(([channel]) => chosen.has(channel))) return [];
    const instruments: ScoreInstrument[] = [];
    for (const [channel, notes] of channels) {
      const changes = chosen.get(channel) ?? [];
      const heard = notes.map((note) => ({ ...note, program: programAt(changes, note) }));
      const same = instruments.find(({ programs }) =>
        notes.every((note, index) => programAt(programs, note) === heard[index]?.program),
      );
      const programs = heard.filter(({ program }, index) => program !== heard[index - 1]?.program);
      if (same) same.channels.push(channel);
      else instruments.push({ channels: [channel], programs });
    }
    return instruments;
  };
}
