/** The parts of Resonon that are left out. Each is refused by name, unless the program defines that name itself. */
import type { Problem } from "../../../runtime/core/diagnostics/diagnostic.js";

const NAMES = /^(?:dsp|__native|vel|render|Cc|automation|markov|midi_(?!export$)\w*)$/;

const MEMBERS = new Set(
  `get_effect param param_get param_set param_set_norm params slot cc send_level routing reset_routing delay output
   input monitor tuning mpe arm disarm is_armed is_recording take save punch punch_in  map_with_timing
   iter describe kind elements scale automation markov`.split(/\s+/),
);

/** Strudel's words, with our way to write each. */
const STRUDEL_HINTS: Readonly<Record<string, string>> = {
  "note n s sound": "`[C4 E4 G4]` or `[bd sd]`, with no quotes, and send it to a track with `<<`",
  "setcps setcpm": "`setbpm(120)`",
  "seq fastcat": "`[a b c]`",
  slowcat: "`cat(a, b, c)`",
  "hush silence": "`STOP;`, or `[~]` for a silent pattern",
  ".rev": "`.reverse()`",
  ".add .sub": "`.transpose(semitones)`",
  ".degradeBy": "`.degrade(0.3)`",
  ".gain": "`track.volume << 0.8;`",
  ".s .sound .bank": '`track.load_instrument(Synth("saw"))`, or a `Sampler`',
  ".lpf .cutoff .hpf": "`track.load_effect(Lowpass(800))`, or `Highpass`",
  ".room": "`track.load_effect(Reverb())`",
  ".late .early": "`.nudge(offsets)`, or `.off(time, f)`",
  ".superimpose .jux": "`p.stack(f(p))`",
  ".struct .mask": "`.euclid(3, 8)`, or the rests into the pattern",
  ".ply": "`[a*2 b*2]`",
  ".scale": '`.in_key(scale(C4, "major"))`',
  ".delay": "`track.load_effect(Delay(0.25, 0.5))`",
};

/** A method's name starts with a dot. */
function strudelHint(name: string): string | undefined {
  const [, ours] = Object.entries(STRUDEL_HINTS).find(([words]) => words.split(" ").includes(name)) ?? [];
  if (name === "synth") return "`synth` belongs to .mus. Here, send a pattern to a track, and add `PLAY;`.";
  return ours && `If you know it from Strudel: here, write ${ours}.`;
}

/** The problem, with that hint if there is one. */
export function withStrudelHint(name: string, problem: Problem): Problem {
  const hint = strudelHint(name);
  return hint === undefined ? problem : { ...problem, hint, fix: undefined };
}

export const isUnsupportedName = (name: string): boolean => NAMES.test(name);
export const isUnsupportedMember = (name: string): boolean => MEMBERS.has(name);
