import type { Problem } from "../core/diagnostics/diagnostic.js";
import { problem } from "../core/diagnostics/phrases.js";

export * from "../core/messages/index.js";

export const soundWithoutNotes = (): Problem =>
  problem("sound-without-notes", "Samples and audio files have no notes, so the MIDI file has silence in their place.");

export const keySkipped = (key: number): Problem =>
  problem("key-skipped", `MIDI has no key ${key}, so notes outside 0 to 127 are left out.`);

export const notMidi = (path: string): Problem => problem("not-midi", `"${path}" is not a whole Standard MIDI File.`);
