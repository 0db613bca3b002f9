/**
 * Music before it is sound. Every event has two times: the second at which it is played, and the exact place at which
 * it is written. They agree by the tempo map, but for what paper does not show, such as swing.
 */
import type { Fraction } from "../core/fraction.js";
import type { Fifths, MidiKey } from "../core/spelling.js";

export type Seconds = number;

/** A part of a whole note. */
export type Time = Fraction;

export const DRUM_CHANNEL = 10;

export interface Moment {
  readonly start: Seconds;
  readonly at: Time;
}

/** A staff is a plain list, so its time signatures ride on its first note or chord. */
export interface StaffSignature extends Meter {
  /** From the start of that note. */
  readonly offset: Time;
}

/** What a script says of a note beside its pitch and length. It is copied whole, from the note to its event. */
export interface Written {
  /** Undefined for a note that was computed. */
  readonly spelling?: Fifths | undefined;
  readonly signatures?: readonly StaffSignature[] | undefined;
  readonly isTied?: boolean | undefined;
}

/** The notes of a chord have the same moment and value. Tied notes are one. A rest is a gap. */
export interface NoteEvent extends Moment {
  readonly length: Seconds;
  /** Its length on paper. */
  readonly value: Time;
  /** On `DRUM_CHANNEL`, a drum of General MIDI. */
  readonly key: MidiKey;
  /** From 1 to 127. */
  readonly velocity: number;
  /** From 1 to 16. Pitches that MIDI has no part in get a higher one, which no program reaches. */
  readonly channel: number;
  readonly written?: Written | undefined;
}

export interface SampleChoice {
  readonly name: string;
  readonly semitones: number;
  /** Which of its files, if not the next in turn. */
  readonly file?: number | undefined;
}

/**
 * A note event as both languages make it, with all that a synthesiser or sampler needs. It is plain data, so that it
 * can go to another thread, and is only ever copied whole.
 */
export interface ScriptNote<Controls = unknown> extends NoteEvent {
  /** What the instrument is asked for: a key, which may lie between two, or a sample. */
  readonly sound: MidiKey | SampleChoice;
  /** Its start and length, as its dialect rounds them. */
  readonly frame: number;
  readonly frames: number;
  /** A factor of its level. The notes of a chord in `.mus` share theirs. */
  readonly gain: number;
  /** What else shapes its sound. */
  readonly controls: Controls;
}

export interface ProgramChange extends Moment {
  readonly channel: number;
  readonly program: number;
}

/** A bend goes from -8192 to 8191. */
export type ControlChange = Moment & { readonly channel: number } & (
    { readonly controller: number; readonly value: number } | { readonly bend: number }
  );

/** What a MIDI file says and only a SoundFont understands: aftertouch, and system-exclusive messages. */
export interface RawMessage extends Moment {
  /** 1 for a message to the whole device. */
  readonly channel: number;
  readonly message: readonly number[];
}

export type ScoreEvent = NoteEvent | ProgramChange | ControlChange | RawMessage;

export const isNoteEvent = (event: ScoreEvent): event is NoteEvent => "key" in event;

export interface Meter {
  readonly beats: number;
  /** A power of two. */
  readonly unit: number;
}

/** Whether paper and MIDI files can hold this time signature. */
export const isMeter = (beats: number, unit: number): boolean =>
  Number.isInteger(beats) && beats >= 1 && beats <= 255 && [1, 2, 4, 8, 16, 32, 64].includes(unit);

export interface KeySignature {
  /** How many sharps, or below 0 flats: from -7 to 7. */
  readonly fifths: number;
  readonly isMinor: boolean;
}

export const isSameKey = (a: KeySignature | undefined, b: KeySignature | undefined): boolean =>
  a?.fifths === b?.fifths && a?.isMinor === b?.isMinor;

export type Clef = "treble" | "bass" | "alto" | "tenor";

/** What is written on one staff, and makes no sound by itself. */
export type Sign = Moment &
  ({ readonly signature: KeySignature } | { readonly clef: Clef } | { readonly dynamic: string });

export interface MeterChange extends Moment, Meter {
  /** Whether it is a call's setting, which starts a bar only if the metre was another. */
  readonly isSetting?: boolean;
}

/** A line of music: a voice or staff on paper, and a track in a MIDI file. */
export interface Line {
  readonly name?: string | undefined;
  /** The synthesiser or sampler of an audio track. A MIDI file leaves such a line out. */
  readonly instrument?: object | undefined;
  readonly events: readonly ScoreEvent[];
  readonly signs?: readonly Sign[];
  /** Whether it is written as another voice on the staff of the line before it. */
  readonly sharesStaff?: boolean | undefined;
}

export interface Tempo extends Moment {
  /** Quarter notes a minute. */
  readonly bpm: number;
}

export interface Score {
  /** The length on paper. */
  readonly duration: Time;
  /** In order, and the first is at 0. */
  readonly tempos: readonly Tempo[];
  /** In order. Each starts a bar. Before the first, the one before this score holds, or else 4/4. */
  readonly meters?: readonly MeterChange[];
  /** The key in which all lines start, unless they name another. */
  readonly key?: KeySignature | undefined;
  readonly title?: string | undefined;
  readonly composer?: string | undefined;
  /** Whether it goes on from the score before it, whose programs and controllers then still hold. */
  readonly isContinuation?: boolean;
  /** Ticks in a quarter note, where the dialect prescribes them. */
  readonly division?: number | undefined;
  lines(): readonly Line[];
}

/** A stretch of time, and the notes in it. */
export interface Passage {
  /** The exact length. */
  readonly seconds: Seconds;
  readonly score?: Score | undefined;
  /** Whether some of the sound, such as an audio file, is not in the score. */
  readonly hasUnscoredSound?: boolean;
}

export const eventsOf = (score: Score): ScoreEvent[] => score.lines().flatMap(({ events }) => events);
