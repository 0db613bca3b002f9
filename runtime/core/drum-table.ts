import type { MidiKey } from "./spelling.js";

/** The kit with a synthesised drum for each of `DRUMS`. */
/** "breaks" has one bar that is played on the drums of "basic". */
export const BUILT_IN_KITS = ["basic", "breaks"];

export const BUILT_IN_BREAK = "funk";

/** The General MIDI keys of the drums, each with its name and aliases. */
export const DRUMS: readonly (readonly [key: MidiKey, name: string, ...aliases: string[]])[] = [
  [36, "bd", "kick", "bass"],
  [37, "rs", "rim", "rimshot"],
  [38, "sd", "snare"],
  [39, "cp", "clap"],
  [42, "hh", "hihat", "hat", "ch"],
  [45, "lt", "tom", "tom_low"],
  [46, "hh_open", "hihat_open", "oh"],
  [47, "mt", "tom_mid"],
  [49, "crash", "cy"],
  [50, "ht", "tom_high", "tom_hi"],
  [51, "ride"],
  [56, "cb", "cowbell"],
  [62, "hc", "conga_high"],
  [63, "mc", "conga_mid"],
  [64, "lc", "conga_low"],
  [70, "ma", "maracas"],
  [75, "cl", "clave"],
];

export const DRUM_KEYS: ReadonlyMap<string, MidiKey> = /* @__PURE__ */ keysByName();

function keysByName(): Map<string, MidiKey> {
  return new Map(DRUMS.flatMap(([key, ...names]) => names.map((name) => [name, key] as const)));
}
