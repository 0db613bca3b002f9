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

export const panOutOfRange = (position: number): Problem =>
  problem("pan-out-of-range", `A pan goes from -1 to 1, so ${position} counts as ${Math.sign(position)}.`);

export const routeInCircle = (from: string, to: string): Problem =>
  problem("route-in-circle", `The track "${from}" cannot feed "${to}", whose sound comes back to it.`);

export const controlOutOfRange = (name: string, min: number, max: number): Problem =>
  problem(
    "control-out-of-range",
    `\`${name}\` goes from ${min} to ${max}, so values beyond that count as the nearest end.`,
  );

export const controlIgnored = (name: string, track: string, needs: string): Problem =>
  problem(
    "control-ignored",
    `\`${name}\` has no effect on the track "${track}", since it needs ${needs === "sample" ? "a sampler" : "an audio track"}.`,
  );

export const notFinite = (block: string): Problem =>
  problem(
    "dsp-not-finite",
    `\`${block}\` gave a value that is not finite, so it fell silent and started afresh.`,
    "Look for a division by 0, or feedback above 1.",
  );

export const onlyInDsp = (name: string): Problem =>
  problem("only-in-dsp", `\`${name}\` works only inside a \`dsp\` block.`);

export const noPortsHere = (name: string): Problem =>
  problem(
    "unsupported",
    `\`${name}\` is not supported here.`,
    "Only the command and a module that Node starts have MIDI ports. A page, `render` and an imported module do not.",
  );

export const notConnected = (alias: string): Problem =>
  problem("not-connected", `No MIDI port is connected as "${alias}".`);

export const drumsOnPiano = (channel: number): Problem =>
  problem(
    "drums-on-piano",
    `On channel ${channel} the names of drums are low notes of a piano.`,
    "Drums sound on `MidiTrack(10)`.",
  );

const NO_DURATIONS =
  "In .non a colon gives no duration. Steps share their bar: `[C4 D4]` halves one, and `C4@2` is twice as long.";

export const lengthAsChord = (name: string): Problem =>
  problem("unknown-choice", `There is no chord called "${name}".`, NO_DURATIONS);

export const chordLikeLength = (name: string): Problem =>
  problem(
    "chord-like-length",
    `\`:${name}\` makes a chord of this note.`,
    `${NO_DURATIONS} If you mean the chord, write \`:${name === "2" ? "add9" : "quartal"}\`.`,
  );

export const routedPattern = (): Problem =>
  problem("bad-argument", "`>>` needs a track on each side, but got Pattern.", "A track gets its pattern with `<<`.");
