/** The traits that several declarations share. */
import type { Traits } from "../../runtime/core/signatures/traits.js";

export const PLAYS: Traits = { waits: true, needs: ["speaker"] };
export const LISTENS: Traits = { waits: true, needs: ["node-microphone"] };
export const PLAYS_MIDI: Traits = { waits: true, needs: ["speaker", "spessasynth_core"] };
export const CALLS_BACK: Traits = { calls: "argument" };

// Written out, so that a bundler sees that they can be dropped.
// prettier-ignore
export const SYNTH_2019: Traits = {
  takesKit: true,
  settings: ["bpm", "tuning", "overtones", "attack", "decay", "release", "kit", "title", "composer", "parts", "key", "meter"],
};
// prettier-ignore
export const SYNTH_2020: Traits = {
  takesKit: true,
  settings: ["bpm", "tuning", "overtones", "envelope", "velocity", "release", "kit", "title", "composer", "parts", "key", "meter"],
};
export const MIDI_SETTINGS: Traits = {
  settings: ["bpm", "instrument", "velocity", "play", "output", "ppq", "title", "composer", "parts", "key", "meter"],
};
