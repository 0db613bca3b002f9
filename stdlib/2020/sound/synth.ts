import { recording } from "../../../runtime/audio/piece.js";
import { Dict } from "../../../runtime/values/collections/dict.js";
import type { List } from "../../../runtime/values/collections/list.js";
import { PackedList } from "../../../runtime/values/collections/packed.js";
import type { Note } from "../../../runtime/values/note.js";
import { float, type Integer } from "../../../runtime/values/value.js";
import { define } from "../../declare.js";
import { notesUpTo, transposed } from "../../mus/notes.js";
import { numbersOf } from "../../mus/sound/fourier.js";
import { rendered } from "../../mus/sound/pieces.js";
import { chosen } from "../../shared/checks.js";
import { endlessly, play } from "../../../runtime/sequencer/playing.js";
import { PLAYS, SYNTH_2020 } from "../../shared/traits.js";
import { command, LINE } from "../music/items.js";
import { note, notes } from "../operators.js";
import { synthesised } from "./synthesiser.js";

const FULL_SCALE = 127;

export const synthSamples = define(
  "synth(samples: list<int>)",
  "Plays frames from -127 to 127, such as `wave` gives. One list of only ints is taken for frames, not for rests.",
  (samples: List) => {
    const limited = Int8Array.from(numbersOf(samples), (sample) => Math.max(-FULL_SCALE, Math.min(FULL_SCALE, sample)));
    return play(recording(limited, 1 / FULL_SCALE));
  },
  PLAYS,
);

export const synth = define(
  `synth(...lines: ${LINE})`,
  "Plays lines of notes, rests and commands together.",
  (lines: List[]) => play(synthesised(undefined, lines)),
  { ...PLAYS, takesKit: true },
);

export const synthWith = define(
  `synth(config: map<string><>, ...lines: ${LINE})`,
  "The same with other [settings](sound.md#edition-2020): `bpm`, `tuning`, `overtones`, `envelope`, `velocity`.",
  (config: Dict, lines: List[]) => play(synthesised(config, lines)),
  { ...PLAYS, ...SYNTH_2020 },
);

function waveOf(config: Dict | undefined, lines: readonly List[]): List {
  const toSteps = (block: Float32Array): Float32Array => block.map((frame) => Math.round(FULL_SCALE * frame));
  return new PackedList(rendered(synthesised(config, lines), (frames) => new Int8Array(frames), toSteps));
}

export const wave = define(
  `wave(...lines: ${LINE}) -> list<int>`,
  "The frames that `synth` would play, from -127 to 127, 44,100 a second.",
  (lines: List[]) => waveOf(undefined, lines),
  { takesKit: true },
);

export const waveWith = define(
  `wave(config: map<string><>, ...lines: ${LINE}) -> list<int>`,
  "The same with other settings.",
  (config: Dict, lines: List[]) => waveOf(config, lines),
  SYNTH_2020,
);

export const bpm = define(
  "bpm(n: int) -> map<string><int>",
  "The command that sets the tempo.",
  (n: Integer) => command("bpm", n),
  { gives: "command" },
);

export const tuning = define(
  "tuning(hz: float) -> map<string><float>",
  "The command that sets the frequency of `@a`.",
  (hz: number) => command("tuning", float(hz)),
  { gives: "command" },
);

export const overtones = define(
  "overtones(levels: list<float>) -> map<string><>",
  "The command that sets the level of each harmonic.",
  (levels: List) => command("overtones", levels),
  { gives: "command" },
);

export const envelope = define(
  "envelope(e: map<string><>) -> map<string><>",
  "The command that sets the envelope.",
  (e: Dict) => command("envelope", e),
  { gives: "command" },
);

export const adsr = define(
  "adsr(p1: float = 0.1, p2: float = 0.3, p3: float = 0.8, s: float = 0.8) -> map<string><>",
  "An envelope that rises until the part `p1` of a note, sinks to the level `s` by `p2`, and fades from `p3` on.",
  (p1: number = 0.1, p2: number = 0.3, p3: number = 0.8, s: number = 0.8) =>
    Dict.of([["name", "adsr"], ...Object.entries({ p1, p2, p3, s }).map(([key, part]) => [key, float(part)] as const)]),
);

export const constant = define("constant() -> map<string><>", "An envelope that keeps a note at full level.", () =>
  command("name", "const"),
);

async function sound(cycles: Integer, name: string): Promise<void> {
  const semitonesFrom = (literal: string): List =>
    notesUpTo(note(literal) as Note, (note(literal) as Note).number + 12, "all");
  const beep = notes(["@c5 4 @c5 1 4"]);
  const bell = notes(["@c5:8 @db5:8"]);
  const alarm1 = semitonesFrom("@g:32");
  const melody = chosen("melody", name, {
    beep,
    bell,
    alarm1,
    alarm2: alarm1.concat(semitonesFrom("@c:32").reversed()),
  });
  const piece = synthesised(command("bpm", 400), [melody, transposed(melody, 6)]);
  if (cycles === Infinity) await endlessly(() => play(piece));
  for (let cycle = 0; cycle < cycles; cycle++) await play(piece);
}

export const alert = define(
  'alert(melody: string = "beep")',
  "Plays a signal for ever: `beep`, `bell`, `alarm1` or `alarm2`.",
  (melody: string = "beep") => sound(Infinity, melody),
  PLAYS,
);

export const alertTimes = define(
  'alert(cycles: int, melody: string = "beep")',
  "Plays it so many times.",
  (cycles: Integer, melody: string = "beep") => sound(cycles, melody),
  PLAYS,
);
