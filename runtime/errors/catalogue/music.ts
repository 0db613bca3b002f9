import type { Problem } from "../diagnostic.js";
import { problem } from "./phrases.js";

export const badSetting = (key: string, expected: string, found: string): Problem =>
  problem("bad-setting", `The setting \`${key}\` must be ${expected}, but is ${found}.`);

export const unplayableDuration = (duration: string): Problem =>
  problem("unplayable-duration", `A note or rest of duration ${duration} cannot be played.`, "It must be above 0.");

export const noteOutOfReach = (): Problem =>
  problem("note-out-of-reach", "This note would lie more than 10^15 semitones away from `@c0`.");

export const soundWithoutNotes = (): Problem =>
  problem("sound-without-notes", "Samples and audio files have no notes, so the MIDI file has silence in their place.");
