/** The parts of Resonon that are left out. Each is refused by name, unless the program defines that name itself. */
import type { Problem } from "../../../runtime/core/diagnostics/diagnostic.js";

const NAMES =
  /^(?:vel|render|Cc|automation|markov|midi_(?!(?:export|ports|connect(?:ed)?|disconnect|clock_send|delay)$)\w*)$/;

const MEMBERS = new Set(
  `get_effect param param_get param_set param_set_norm params slot send_level routing reset_routing delay
   input monitor tuning mpe arm disarm is_armed is_recording take save punch punch_in  map_with_timing
   describe kind elements scale automation markov`.split(/\s+/),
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
  ".velocity .postgain .amp": "`.gain(0.8)`",
  ".s .sound .bank": '`track.load_instrument(Synth("saw"))`, or a `Sampler`',
  ".lpf .ctf .lp": "`.load_effect(Lowpass(800))` after the track, or on an `AudioTrack` `.cutoff(800)`",
  ".lpq": "`.resonance(5)`",
  ".lpenv .lpa .lpd": "`.filter_env(octaves, attack, decay)`",
  ".hpf .bpf .vowel": "`track.load_effect(Highpass(800))`, or `Bandpass`",
  ".clip": "`.legato(0.5)`",
  ".attack .decay .sustain .release .adsr": "`.envelope(a, d, s, r)`, in milliseconds",
  ".splice .loopAt": "`.slice(8, indices).fit()`",
  ".room": "`.load_effect(Reverb())` after the track, before its `<<`",
  ".superimpose": "`p.stack(f(p))`",
  ".sometimesBy .often .rarely": "`.sometimes_by(0.3, f)`",
  "choose chooseCycles randcat": "`pick(a, b, c)`",
  ".scale": '`.in_key(scale(C4, "major"))`',
  ".glide .slide .portamento": "a `dsp instrument` whose `state` moves towards the note",
  ".duck .duckorbit": "`track.volume << Saw(4).range(0.2, 1)`",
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
