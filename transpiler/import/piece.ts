/** What each reader makes of its file, and the printer makes a script of. */
import type { Problem } from "../../runtime/core/diagnostics/diagnostic.js";
import { Fraction } from "../../runtime/core/fraction.js";
import type { Fifths } from "../../runtime/core/spelling.js";
import type { Heading, KeySignature, Meter, Time, Transposition } from "../../runtime/score/score.js";

export type Warn = (problem: Problem, line?: number) => void;

export const NO_TIME = Fraction.of(0);

export interface Place {
  /** An index into the piece's bars. */
  readonly bar: number;
  readonly offset: Time;
}

/** As it sounds. Its marks are as a script writes them, without the dot: `trill`, `finger(3)`. */
export interface Head {
  readonly key: number;
  readonly spelling: Fifths;
  marks: string[];
}

export interface Syllable {
  readonly verse: number;
  readonly text: string;
  readonly joinsLast: boolean;
  readonly joinsNext: boolean;
  readonly isHeld?: boolean;
}

/** A note, a chord or, with no heads, a rest. */
export interface Item extends Place {
  readonly length: Time;
  readonly heads: Head[];
  marks: string[];
  readonly syllables: Syllable[];
  /** Those before it, each with the length that is drawn. */
  readonly graces: Item[];
}

export interface Voice {
  /** From 1. */
  readonly staff: number;
  /** In order. They may overlap, and leave gaps. */
  readonly items: Item[];
}

/** A command as a script writes it. The start of a hairpin has its end, since both must stand in one line. */
export interface Command extends Place {
  readonly code: string;
  readonly staff: number;
  /** Whether, at a bar line, it is written in the bar before. */
  readonly isClosing?: boolean;
  readonly end?: Place;
}

export interface Part {
  name: string;
  instrument?: number | undefined;
  isDrums?: boolean;
  readonly voices: Voice[];
  readonly commands: Command[];
  /** As they sound. */
  readonly keys: (KeySignature & { readonly bar: number })[];
  readonly transpositions: (Transposition & { readonly bar: number })[];
}

export interface Bar {
  label: string;
  /** That of its longest voice. */
  length: Time;
  /** Only where it is stated. */
  meter?: Meter | undefined;
  opensRepeat?: boolean;
  closesRepeat?: boolean;
  ending?: number[] | undefined;
  closesEnding?: boolean;
  /** Of the line at its end, as `barline` takes it. */
  style?: string | undefined;
}

export interface Piece {
  readonly heading: Heading;
  readonly bars: Bar[];
  readonly parts: Part[];
  /** Signs and jumps, which hold for all parts. */
  readonly flow: Command[];
}

export const newPart = (name: string): Part => ({ name, voices: [], commands: [], keys: [], transpositions: [] });

export const newItem = ({ bar, offset }: Place, length: Time): Item => ({
  bar,
  offset,
  length,
  heads: [],
  marks: [],
  syllables: [],
  graces: [],
});

export const comparePlaces = (a: Place, b: Place): number => a.bar - b.bar || a.offset.compare(b.offset);

export const later = (a: Time, b: Time): Time => (a.compare(b) > 0 ? a : b);

/** On one line, and as a script's string, which can hold no double quote. */
export const quoted = (text: string, quote = "''"): string =>
  `"${text
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .replaceAll('"', quote)}"`;

/** Counts what cannot be kept, by its kind. */
export class Losses {
  readonly kinds = new Map<string, { count: number; readonly bar: number }>();

  add(kind: string, bar: number): void {
    const known = this.kinds.get(kind) ?? { count: 0, bar };
    this.kinds.set(kind, { count: known.count + 1, bar: Math.min(bar, known.bar) });
  }
}
