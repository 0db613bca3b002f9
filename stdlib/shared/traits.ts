/** The traits that several declarations share. */
import type { Traits } from "../../runtime/core/signatures/traits.js";

export const PLAYS: Traits = { waits: true, needs: ["speaker"] };
export const LISTENS: Traits = { waits: true, needs: ["node-microphone"] };
export const PLAYS_MIDI: Traits = { waits: true, needs: ["speaker", "spessasynth_core"] };
export const CALLS_BACK: Traits = { calls: "argument" };
