/**
 * Music before it is sound. Every event has two times: the second at which it is played, and the exact place at which
 * it is written. They agree by the tempo map, but for what paper does not show, such as swing.
 */
import type { StackFrame } from "../core/diagnostics/diagnostic.js";
import type { Fraction } from "../core/fraction.js";
import type { Fifths, MidiKey } from "../core/spelling.js";
import type { Element } from "../formats/xml.js";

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

/** On a note, a chord or a rest. Its name is that of a row in `marks/table.ts`. */
export interface Mark {
  readonly name: string;
  readonly value?: string | number;
  /** For a lyric. */
  readonly verse?: number;
  /** For a lyric with a line after it: how many notes it lasts beyond its tie or slur. */
  readonly holds?: number;
  /** On an item that `~` has joined: the part of its length that lies before the note that had the mark. */
  readonly share?: Fraction;
}

/** What a script says of a note beside its pitch and length. It is copied whole, from the note to its event. */
export interface Written {
  /** Undefined for a note that was computed. */
  readonly spelling?: Fifths | undefined;
  readonly signatures?: readonly StaffSignature[] | undefined;
  readonly isTied?: boolean | undefined;
  readonly marks?: readonly Mark[] | undefined;
}

/** What paper shows with one head, or with a rest, in MusicXML. The first head of a chord has what is the chord's. */
export interface Shown {
  readonly rest?: "shown" | "hidden" | undefined;
  /** Children of `<notations>`, for where it starts and, if it has to be split, for where it ends. */
  readonly opening: Element[];
  readonly closing: Element[];
  readonly lyrics: Element[];
  readonly ties: ("start" | "stop")[];
  /** The grace notes before it, and those after the last note of a line. */
  readonly graces?: readonly Grace[];
  /** The second at which it is played, for each time that it is. */
  readonly passes: readonly Seconds[];
}

export interface Grace {
  readonly notes: readonly NoteEvent[];
  readonly isSlashed: boolean;
  readonly isAfter: boolean;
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
  /** The step of a pattern that it came from. */
  readonly place?: StackFrame | undefined;
  /** Only in a written score. */
  readonly shown?: Shown;
}

export interface SampleChoice {
  readonly name: string;
  readonly semitones: number;
  /** Which of its files, if not the next in turn. */
  readonly file?: number | undefined;
}

/**
 * A note event as both languages make it, with all that a synthesiser or sampler needs. It is only ever
 * copied whole.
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
  readonly symbol?: "common" | "cut" | undefined;
}

/** Whether paper and MIDI files can hold this time signature. */
export const isMeter = (beats: number, unit: number): boolean =>
  Number.isInteger(beats) && beats >= 1 && beats <= 255 && [1, 2, 4, 8, 16, 32, 64].includes(unit);

export interface KeySignature {
  /** How many sharps, or below 0 flats: from -7 to 7. */
  readonly fifths: number;
  readonly isMinor: boolean;
  /** Any but major and minor. */
  readonly mode?: string | undefined;
}

export const isSameKey = (a: KeySignature | undefined, b: KeySignature | undefined): boolean =>
  a?.fifths === b?.fifths && a?.isMinor === b?.isMinor;

/** Its sign, the line that it stands on, and by how many octaves its notes sound higher. */
// prettier-ignore
export const CLEFS = {
  treble: ["G", 2], bass: ["F", 4], alto: ["C", 3], tenor: ["C", 4], soprano: ["C", 1], "mezzo-soprano": ["C", 2],
  baritone: ["C", 5], "treble-8": ["G", 2, -1], "treble+8": ["G", 2, 1], "bass-8": ["F", 4, -1],
} as const satisfies Record<string, readonly [string, number, number?]>;

export type Clef = keyof typeof CLEFS;

/** What stands above or below a staff. */
export interface Direction {
  /** The children of `<direction-type>`, or a `<harmony>`. */
  readonly elements: readonly Element[];
  /** Without it, that is below an instrument and above a singer. */
  readonly placement?: "above" | "below";
  readonly sound?: Element;
  /** Whether, at a bar line, it belongs to the bar before. */
  readonly isClosing?: boolean;
  /** Of two of one kind at one place the last counts, and a lower staff does not repeat the top one's. */
  readonly kind?: string | undefined;
}

/** How much higher a line is printed than it sounds. */
export interface Transposition {
  readonly fifths: Fifths;
  readonly semitones: number;
}

/** What is written on one staff, and makes no sound by itself. A lyric here is for a MIDI file. */
export type Sign = Moment &
  (
    | { readonly signature: KeySignature }
    | { readonly clef: Clef }
    | { readonly transposition: Transposition }
    | { readonly lyric: string }
    | Direction
  );

export interface MeterChange extends Moment, Meter {
  /** Whether it is a call's setting, which starts a bar only if the metre was another. */
  readonly isSetting?: boolean;
  /** The length of the bar that it starts, if that is not the signature's. */
  readonly firstBar?: Time;
}

/** What a bar line carries, in all parts. */
export interface BarSign extends Moment {
  /** A `<print>`, or a child of the `<barline>` that ends the bar before or starts the one after. */
  readonly element: Element;
  readonly side: "left" | "right";
  /** Whether it goes without saying at the start of the piece. */
  readonly isImplied?: boolean;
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
  /** Whether somebody chose its note values, which are then kept where the bar allows. */
  readonly isNotated?: boolean | undefined;
  /** Whether it counts in a sequencer's ticks, so that paper has to guess its note values. */
  readonly isSequenced?: boolean | undefined;
}

export interface Tempo extends Moment {
  /** Quarter notes a minute. */
  readonly bpm: number;
  /** Whether nobody chose it. Paper then has no mark for it. */
  readonly isImplied?: boolean;
  /** Nor has it if a direction shows it, or it is hidden. */
  readonly mark?: "direction" | "hidden" | undefined;
}

export const HEADINGS = ["title", "subtitle", "composer", "lyricist", "copyright", "paper"] as const;

export type Heading = { readonly [Name in (typeof HEADINGS)[number]]?: string | undefined };

export interface Score extends Heading {
  /** The length on paper. */
  readonly duration: Time;
  /** In order, and the first is at 0. */
  readonly tempos: readonly Tempo[];
  /** In order. Each starts a bar. Before the first, the one before this score holds, or else 4/4. */
  readonly meters?: readonly MeterChange[];
  /** The key in which all lines start, unless they name another. */
  readonly key?: KeySignature | undefined;
  readonly barSigns?: readonly BarSign[];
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
  /** The score as it is written, as far as so many seconds play of it, where marks make that another. */
  readonly written?: (seconds: Seconds) => Score;
  /** Whether some of the sound, such as an audio file, is not in the score. */
  readonly hasUnscoredSound?: boolean;
}

export const eventsOf = (score: Score): ScoreEvent[] => score.lines().flatMap(({ events }) => events);

/** For another thread. A note's controls may hold a whole mixing desk. */
export const plainEvent = <Event extends ScoreEvent>(event: Event): Event => ({
  ...event,
  sound: undefined,
  controls: undefined,
});

export const shownNotes = (score: Score): NoteEvent[] => eventsOf(score).filter(isNoteEvent).map(plainEvent);
