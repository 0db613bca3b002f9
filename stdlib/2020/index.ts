/** `smnp/stdlib/2020`. Built modules import these names, so none may ever go or change its meaning. */
export { filter, keys, length, mapItems, reduce, size, values } from "../mus/collections.js";
export { octave, withOctave } from "../mus/notes.js";
export { holdsFunction, parameters, show } from "../mus/system.js";
export * from "./collections.js";
export * from "./dsp.js";
export * from "./lang.js";
export * from "./math.js";
export * from "./midi.js";
export * from "./music.js";
export * from "./notes.js";
export * from "./operators.js";
export * from "./strings.js";
export * from "./synth.js";
export * from "./system.js";
