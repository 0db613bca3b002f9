import type { Problem } from "../core/diagnostics/diagnostic.js";
import { problem } from "../core/diagnostics/phrases.js";

export const noInstrument = (track: string): Problem =>
  problem(
    "no-instrument",
    `The audio track "${track}" has no instrument, so it is silent.`,
    'Write `use "std/instruments" { Synth, Sampler, Kit };` at the top. Then give it `.load_instrument(Synth())` for notes, or `.load_instrument(Sampler(Kit("basic")))` for drums.',
  );

export const arrangementCut = (cycles: number, arranged: number): Problem =>
  problem(
    "arrangement-cut",
    `The file gets ${cycles} cycles, but the arrangement goes on for ${arranged}.`,
    `For all of it, add \`--cycles ${arranged}\`.`,
  );
