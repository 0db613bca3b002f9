/** What makes notes heard. */
import type { MidiKey } from "../../core/spelling.js";
import { DEFAULT_ALIAS, type Ports } from "../../score/ports.js";
import { eventsOf, type Score, type ScoreEvent, type ScriptNote, type Seconds } from "../../score/score.js";
import { faded, type Source, type Voice } from "../mixer.js";
import {
  type Frames,
  type Piece,
  type Render,
  type Renderer,
  type Ringing,
  SAMPLE_RATE,
  silence,
  withRinging,
} from "../piece.js";
import type { Controls } from "../synthesis/controls.js";
import type { Stretch } from "../synthesis/parameter.js";

export interface ScoreKey {
  readonly key: MidiKey;
  readonly isDrum: boolean;
}

/** A synthesiser or sampler, which makes a voice of each note. */
export interface Instrument {
  readonly isStereo?: boolean;
  /** How a score shows this sound. Undefined if the instrument does not have it. */
  keyOf(sound: ScriptNote["sound"]): ScoreKey | undefined;
  /** Notes must come in the order of their starts. */
  voice(note: ScriptNote<Controls | undefined>, level: number, clock: Pick<Stretch, "timeAt">): Voice | undefined;
}

/** The sixteen channels of a MIDI player. */
export interface MidiInstruments extends Ringing {
  /** The events are in order, and more may come at the frame `until`. Times count from when the instruments were opened. */
  schedule(events: readonly ScoreEvent[], until?: Frames): void;
  readonly render: Render;
  /** When all that is scheduled will be silent, if they can tell. */
  readonly end?: Frames;
}

export interface SoundFontSource {
  /** Undefined if the built-in voices are to play. */
  openSoundFont(): Promise<MidiInstruments | undefined>;
  /** Only the command, and a module that is the main program, have them. */
  readonly ports?: Ports;
}

export async function openInstruments(fonts: SoundFontSource): Promise<MidiInstruments> {
  return (await fonts.openSoundFont()) ?? (await import("./built-in.js")).builtInInstruments();
}

/** A change comes before the notes that start with it. */
export function inTimeOrder(events: readonly ScoreEvent[]): ScoreEvent[] {
  return events.toSorted((a, b) => a.start - b.start || Number("key" in a) - Number("key" in b));
}

export const PAN_CONTROLLER = 10;
export const CENTRE = 64;

export function midiPiece(score: Score, seconds: Seconds, fonts: SoundFontSource): Piece {
  const frames = Math.round(seconds * SAMPLE_RATE);
  const events = eventsOf(score);
  const { ports } = fonts;
  const port = ports?.portOf(DEFAULT_ALIAS);
  if (ports && port !== undefined)
    return {
      ...silence(seconds),
      isSilence: false,
      score,
      ported: [{ port, events, delay: ports.delay }],
      isOnlyPorted: true,
    };
  const renderer = async (): Promise<Renderer> => {
    const instruments = await openInstruments(fonts);
    instruments.schedule(inTimeOrder(events));
    if ((instruments.end ?? Infinity) > frames) return withRinging(instruments.render, instruments);
    // A call that leaves nothing ringing closes with a short fade. Released scripts must keep their frames.
    const whole: Source = (mid, at, count, side) =>
      instruments.render(mid.subarray(at, at + count), side?.subarray(at, at + count));
    const source = faded(whole, frames, SAMPLE_RATE / 100);
    return (mid, side) => source(mid, 0, mid.length, side);
  };
  const isStereo = events.some(
    (event) => "controller" in event && event.controller === PAN_CONTROLLER && event.value !== CENTRE,
  );
  return { frames, seconds, score, isStereo, renderer };
}
