/** Every message of the compiler, the runtime and the command. A call site passes only facts. */
export * from "./calls.js";
export * from "./limits.js";
export * from "./music.js";
export * from "./names.js";
export { didYouMean } from "../../core/diagnostics/phrases.js";
export * from "./syntax.js";
export * from "./system.js";
export * from "./values.js";
export * from "./audio.js";
export * from "./non.js";
export * from "./kits.js";
export * from "./packages.js";
