/** What makes MIDI notes heard. */
import { host } from "#host";
import { faded } from "../mixer.js";
import { type Piece, type Renderer, SAMPLE_RATE, type Score, type ScoreEvent, type Seconds } from "../piece.js";

export const DRUM_CHANNEL = 10;

export interface Instruments {
  /** The events are in order, and their times count from when the instruments were opened. */
  schedule(events: readonly ScoreEvent[]): void;
  readonly render: Renderer;
}

export async function openInstruments(): Promise<Instruments> {
  return (await host.openSoundFont()) ?? (await import("./built-in.js")).builtInInstruments();
}

/** A change comes before the notes that start with it. */
export function inTimeOrder(events: readonly ScoreEvent[]): ScoreEvent[] {
  return events.toSorted((a, b) => a.start - b.start || Number("key" in a) - Number("key" in b));
}

/** What still rings at the end is faded out, since the next call starts at once. */
export function midiPiece(score: Score, seconds: Seconds): Piece {
  const frames = Math.round(seconds * SAMPLE_RATE);
  const renderer = async (): Promise<Renderer> => {
    const instruments = await openInstruments();
    instruments.schedule(inTimeOrder(score.tracks().flat()));
    const source = faded(
      (block, at, count) => instruments.render(block.subarray(at, at + count)),
      frames,
      SAMPLE_RATE / 100,
    );
    return (block) => source(block, 0, block.length);
  };
  return { frames, seconds, score, renderer };
}
