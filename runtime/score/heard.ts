/** Notes as JavaScript programs get them. */
import { isNoteEvent, type Passage, type ScriptNote, type Seconds } from "./score.js";

export interface HeardNote {
  /** When it starts, in seconds. */
  readonly time: number;
  /** In seconds. */
  readonly length: number;
  /** As in MIDI, where middle C is 60. */
  readonly key: number;
  /** From 1 to 127. */
  readonly velocity: number;
  /** The name of its track or line. One without a name has its number, from "1" on. */
  readonly track: string;
  /** The name of its sample, if a pattern asked for one. */
  readonly sample?: string;
}

/** In the order of their starts, for a passage that starts at `offset`. */
export function heardNotes({ score }: Passage, offset: Seconds): HeardNote[] {
  const notes = (score?.lines() ?? []).flatMap(({ name, events }, index) =>
    events.filter(isNoteEvent).map((note): HeardNote => {
      const { start, length, key, velocity, sound } = note as Partial<ScriptNote> & typeof note;
      const sample = typeof sound === "object" && { sample: sound.name };
      return { time: offset + start, length, key, velocity, track: name ?? String(index + 1), ...sample };
    }),
  );
  return notes.sort((a, b) => a.time - b.time);
}
