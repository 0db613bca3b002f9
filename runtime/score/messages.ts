import type { Problem } from "../core/diagnostics/diagnostic.js";
import { problem } from "../core/diagnostics/phrases.js";
import { tooLarge } from "../core/messages/index.js";

export * from "../core/messages/index.js";

export const soundWithoutNotes = (): Problem =>
  problem(
    "sound-without-notes",
    "Samples and audio files have no notes, so a MIDI file or score has silence in their place.",
  );

export const keySkipped = (key: number): Problem =>
  problem("key-skipped", `MIDI has no key ${key}, so notes outside 0 to 127 are left out.`);

export const notMidi = (path: string): Problem => problem("not-midi", `"${path}" is not a whole Standard MIDI File.`);

export const scoreTooLong = (limit: number, unit: string): Problem => ({
  ...tooLarge("score", limit, unit),
  hint: "`--duration SECONDS` writes the beginning of a piece.",
});

export const scoreRounded = (): Problem =>
  problem("score-rounded", "Some notes cannot be written exactly, so the score has the nearest that can.");
