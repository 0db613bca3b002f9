/**
 * The messages that both the compiler and the runtime raise. All others stand in a `messages.ts` beside the code that
 * raises them, which passes these on. A call site gives only facts.
 */
export { didYouMean, lookedFor, needsAt } from "../diagnostics/phrases.js";
export * from "./calls.js";
export * from "./files.js";
export * from "./values.js";
