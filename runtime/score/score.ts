/** The notes of a piece, as MIDI knows them. */
import type { MidiKey } from "../core/spelling.js";

export type Seconds = number;

export interface NoteEvent {
  readonly start: Seconds;
  readonly length: Seconds;
  readonly key: MidiKey;
  /** From 1 to 127. */
  readonly velocity: number;
  /** From 1 to 16. */
  readonly channel: number;
}

export interface ProgramChange {
  readonly start: Seconds;
  readonly channel: number;
  readonly program: number;
}

/** Only a MIDI file that is played has these. A bend goes from -8192 to 8191. */
export type ControlChange = { readonly start: Seconds; readonly channel: number } & (
  { readonly controller: number; readonly value: number } | { readonly bend: number }
);

export type ScoreEvent = NoteEvent | ProgramChange | ControlChange;

export const isNoteEvent = (event: ScoreEvent): event is NoteEvent => "key" in event;

export interface Score {
  /** Quarter notes a minute. */
  readonly bpm: number;
  /** Ticks in a quarter note, where the dialect prescribes them. */
  readonly division?: number;
  /** One for each voice. */
  tracks(): readonly (readonly ScoreEvent[])[];
}

/** A stretch of time, and the notes in it. */
export interface Passage {
  /** The exact length. */
  readonly seconds: Seconds;
  readonly score?: Score | undefined;
  /** Whether some of the sound, such as an audio file, is not in the score. */
  readonly hasUnscoredSound?: boolean;
}
