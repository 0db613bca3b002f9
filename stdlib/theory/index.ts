/** `smnp/stdlib/theory`: a library of its own, so that only its users load the tables. Built modules import these names. */
export { chordNamed, chordOfNotes, scale } from "./harmony.js";
export { above, below, name } from "./pitches.js";
