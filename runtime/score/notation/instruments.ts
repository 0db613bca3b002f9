/** The General MIDI programs that a part's notes are played with. */
import { addTo, latest } from "../../core/arrays.js";
import type { NoteEvent, ProgramChange, ScoreEvent } from "../score.js";
import type { Part } from "./parts.js";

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
      const heard = notes.map((note) => ({
        start: note.start,
        at: note.at,
        channel,
        program: programAt(chosen.get(channel) ?? [], note),
      }));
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
