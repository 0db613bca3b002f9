/** The traits that several declarations share. */
import type { Traits } from "../../runtime/core/signatures/traits.js";

export const PLAYS: Traits = { waits: true, needs: ["speaker"] };
export const LISTENS: Traits = { waits: true, needs: ["node-microphone"] };
export const PLAYS_MIDI: Traits = { waits: true, needs: ["speaker", "spessasynth_core"] };
export const CALLS_BACK: Traits = { calls: "argument" };
export const TESTS_ITEMS: Traits = { calls: "argument", passes: ["item"] };
export const MAPS: Traits = { calls: "argument", passes: ["item"], gives: "mapped" };
export const FILTERS: Traits = { calls: "argument", passes: ["item"], gives: "same-items" };
export const REDUCES: Traits = { calls: "argument", passes: ["total", "item"], gives: "total" };

// Written out, so that a bundler sees that they can be dropped.
// prettier-ignore
export const SYNTH_2019: Traits = {
  takesKit: true,
  settings: ["bpm", "tuning", "overtones", "attack", "decay", "release", "kit", "title", "composer", "parts", "staffs", "key", "meter",
    "subtitle", "lyricist", "copyright", "paper"],
};
// prettier-ignore
export const SYNTH_2020: Traits = {
  takesKit: true,
  settings: ["bpm", "tuning", "overtones", "envelope", "velocity", "release", "kit", "title", "composer", "parts", "staffs", "key", "meter",
    "subtitle", "lyricist", "copyright", "paper", "accompany", "partDynamics"],
};
// prettier-ignore
export const MIDI_SETTINGS: Traits = {
  settings: ["bpm", "instrument", "velocity", "play", "output", "ppq", "title", "composer", "parts", "staffs", "key", "meter",
    "subtitle", "lyricist", "copyright", "paper", "accompany", "partDynamics"],
};
