/** What makes MIDI notes heard. */
import { eventsOf, type Score, type ScoreEvent, type Seconds } from "../../score/score.js";
import { faded } from "../mixer.js";
import { type Piece, type Renderer, SAMPLE_RATE } from "../piece.js";

export interface Instruments {
  /** The events are in order, and their times count from when the instruments were opened. */
  schedule(events: readonly ScoreEvent[]): void;
  readonly render: Renderer;
}

export interface SoundFontSource {
  /** Undefined if the built-in voices are to play. */
  openSoundFont(): Promise<Instruments | undefined>;
}

export async function openInstruments(fonts: SoundFontSource): Promise<Instruments> {
  return (await fonts.openSoundFont()) ?? (await import("./built-in.js")).builtInInstruments();
}

/** A change comes before the notes that start with it. */
export function inTimeOrder(events: readonly ScoreEvent[]): ScoreEvent[] {
  return events.toSorted((a, b) => a.start - b.start || Number("key" in a) - Number("key" in b));
}

/** What still rings at the end is faded out, since the next call starts at once. */
export function midiPiece(score: Score, seconds: Seconds, fonts: SoundFontSource): Piece {
  const frames = Math.round(seconds * SAMPLE_RATE);
  const renderer = async (): Promise<Renderer> => {
    const instruments = await openInstruments(fonts);
    instruments.schedule(inTimeOrder(eventsOf(score)));
    const source = faded(
      (block, at, count) => instruments.render(block.subarray(at, at + count)),
      frames,
      SAMPLE_RATE / 100,
    );
    return (block) => source(block, 0, block.length);
  };
  return { frames, seconds, score, renderer };
}
