/** A cycle, and what the sequencer needs of the tracks that play in it. */
import type { Instrument } from "../audio/instruments/instruments.js";
import type { Strip } from "../audio/mixing/strip.js";
import { type Frames, SAMPLE_RATE } from "../audio/piece.js";
import type { Controls } from "../audio/synthesis/controls.js";
import type { Parameter } from "../audio/synthesis/parameter.js";
import type { Fraction } from "../core/fraction.js";
import type { ScoreEvent, ScriptNote, Seconds, Time } from "../score/score.js";

export interface CycleTempo {
  readonly bpm: number;
  readonly seconds: Seconds;
  /** A cycle's length on paper. */
  readonly duration: Time;
}

/** A cycle in its place. It is the `index`th since the last change of tempo, at `origin`, so that no rounding adds up. */
export interface Cycle extends CycleTempo {
  readonly position: Fraction;
  readonly origin: Seconds;
  readonly index: number;
}

export interface MidiSetting {
  channel: number;
  program: number;
  /** Of its port. */
  alias: string;
  /** By their numbers, each from 0 to 1. */
  readonly controllers: Map<number, Parameter>;
}

export type TrackNote = ScriptNote<Controls<Strip> | undefined>;

/** What the sequencer needs of a track. With neither `midi` nor an `instrument` it is silent. */
export interface Sequenced {
  readonly name: string;
  readonly pattern: { readonly arrangedCycles: number } | undefined;
  readonly strip: Strip;
  readonly midi?: MidiSetting;
  readonly instrument?: Instrument | undefined;
  /** Seconds count from the cycle's start, and frames from the first cycle's. */
  notesIn(cycle: Cycle, spareChannel: number): TrackNote[];
}

export type EventsByTrack = ReadonlyMap<Sequenced, readonly ScoreEvent[]>;

export const UNNAMED = "unnamed";

const LAST_MOMENT = 1 - 1e-6;

export const secondsAt = ({ origin, index, seconds }: Cycle, share: number): Seconds =>
  origin + (index + share) * seconds;
export const frameAt = (cycle: Cycle, share: number): Frames => Math.round(secondsAt(cycle, share) * SAMPLE_RATE);

/** In a tail the controls stay where they are. Going on, a fade-out would come round to its loud start. */
export const timeIn = (cycle: Cycle, frame: Frames): number =>
  cycle.position.toNumber() + Math.min(LAST_MOMENT, (frame - frameAt(cycle, 0)) / SAMPLE_RATE / cycle.seconds);
