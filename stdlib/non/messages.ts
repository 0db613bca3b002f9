import type { Problem } from "../../runtime/core/diagnostics/diagnostic.js";
import { problem } from "../../runtime/core/diagnostics/phrases.js";

export * from "../shared/messages.js";
export { renderTooLong } from "../../runtime/audio/messages.js";

export const notIndexable = (type: string, index: string): Problem =>
  problem("not-indexable", `A value of type ${type} cannot be indexed with ${index} here.`);

export const notAStep = (type: string): Problem =>
  problem(
    "not-a-step",
    `A value of type ${type} cannot be a step of a pattern.`,
    "A step is a note, a number, a sample, a rest, an array or a pattern.",
  );

export const noInstrument = (track: string): Problem =>
  problem(
    "no-instrument",
    `The audio track "${track}" has no instrument, so it is silent.`,
    'Give it one: `.load_instrument(Sampler(Kit("basic")))`.',
  );
