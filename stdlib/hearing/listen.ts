import { host } from "#host";
import { DRIFT_SEMITONES, HeldNote } from "../../runtime/audio/hearing/held-note.js";
import { pitches, READINGS_A_SECOND } from "../../runtime/audio/hearing/pitch.js";
import { Fraction } from "../../runtime/core/fraction.js";
import { hertzOfKey, MIDI_OFFSET } from "../../runtime/core/spelling.js";
import { currentRun, perRun } from "../../runtime/run/run.js";
import { Dict } from "../../runtime/values/collections/dict.js";
import { Note } from "../../runtime/values/note.js";
import { float, type Numeric, toNumber, type Value } from "../../runtime/values/value.js";
import { define } from "../declare.js";
import { refuse } from "../shared/checks.js";
import { LISTENS } from "../shared/traits.js";

const READINGS_FOR_THE_NEEDLE = 5;

/** A recording goes on where the last call stopped, which may be in the middle of the note that it took. */
const unfinished = perRun((): { key?: number | undefined } => ({}), { isCarriedOver: true });

export function showPitch(key: number | undefined, count: number): void {
  if (count % READINGS_FOR_THE_NEEDLE === 0) host.showPitch?.(key);
}

export function entriesFor(key: number): [string, Value][] {
  const note = new Note(Math.round(key) - MIDI_OFFSET, Fraction.of(1, 4), false);
  const cents = Math.round(100 * (key - Math.round(key))) + 0;
  return Object.entries<Value>({ note, cents, hz: float(Math.round(10 * hertzOfKey(key)) / 10) });
}

/** Gives a test of whether a key is a note's pitch, in any octave. */
export function within(cents: Numeric): (key: number, expected: Note) => boolean {
  if (!(toNumber(cents) >= 0)) refuse("listen", "a number of cents that is not negative", cents);
  return (key, { number }) => 1200 * Math.abs((key - number) / 12 - Math.round((key - number) / 12)) <= toNumber(cents);
}

async function heardKey(seconds: Numeric): Promise<number | undefined> {
  if (!(toNumber(seconds) > 0)) refuse("listen", "a number of seconds above 0", seconds);
  const note = new HeldNote();
  const last = unfinished();
  let readings = 0;
  let others = 0;
  const hear = (key: number | undefined): boolean => {
    showPitch(key, ++readings);
    if (last.key !== undefined) {
      others = key !== undefined && Math.abs(key - last.key) < DRIFT_SEMITONES ? 0 : others + 1;
      if (others < READINGS_A_SECOND / 10) return false;
      last.key = undefined;
    }
    return note.add(key) || readings >= toNumber(seconds) * READINGS_A_SECOND;
  };
  await host.listen(pitches(hear));
  last.key = note.isStillHeld && currentRun().options.micInput !== undefined ? note.key : undefined;
  return note.key;
}

export const listen = define(
  "listen(seconds: <integer, float> = 10) -> map",
  "Waits for one held note, and gives the nearest `note`, how many `cents` above that it was, and its `hz`. The map is empty if none came in time.",
  async (seconds: Numeric = 10) => {
    const key = await heardKey(seconds);
    return Dict.of(key === undefined ? [] : entriesFor(key));
  },
  LISTENS,
);

export const listenFor = define(
  "listen(expected: note, cents: <integer, float> = 50, seconds: <integer, float> = 10) -> bool",
  "Whether the next held note is this pitch, in any octave, to within so many cents.",
  async (expected: Note, cents: Numeric = 50, seconds: Numeric = 10) => {
    const isNear = within(cents);
    return isNear((await heardKey(seconds)) ?? NaN, expected);
  },
  LISTENS,
);
