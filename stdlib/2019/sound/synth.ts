import { host } from "#host";
import { recording } from "../../../runtime/audio/piece.js";
import type { Dict } from "../../../runtime/values/collections/dict.js";
import type { List } from "../../../runtime/values/collections/list.js";
import { PackedList } from "../../../runtime/values/collections/packed.js";
import type { Integer, Value } from "../../../runtime/values/value.js";
import { define } from "../../declare.js";
import { magnitudes, numbersOf } from "../../mus/sound/fourier.js";
import { rendered } from "../../mus/sound/pieces.js";
import { positiveInteger } from "../../mus/sound/settings.js";
import { chosen, refuse } from "../../shared/checks.js";
import { endlessly, play } from "../../../runtime/sequencer/playing.js";
import { PLAYS, SYNTH_2019 } from "../../shared/traits.js";
import { note, notes } from "../operators.js";
import { DEFAULTS, safeOvertones, type Settings, settingsFrom, synthesised } from "./synthesiser.js";

function waveOf(settings: Settings, voices: readonly Iterable<Value>[]): List {
  return new PackedList(rendered(synthesised(settings, voices), (frames) => new Float64Array(frames)));
}

export const synthNotes = define(
  "synth(...notes: <integer, note, chord>)",
  "Plays notes and rests one after another. An integer is a rest: 4 lasts a quarter note.",
  (items: Value[]) => play(synthesised(DEFAULTS, [items])),
  PLAYS,
);

export const synth = define(
  "synth(...notes: list<integer, note, chord>)",
  "Plays lists of notes and rests together, one voice each.",
  (voices: List[]) => play(synthesised(DEFAULTS, voices)),
  PLAYS,
);

export const synthNotesWith = define(
  "synth(config: map, ...notes: <integer, note, chord>)",
  "Plays notes with other [settings](sound.md#the-synthesisers): `bpm`, `tuning`, `overtones`, `attack`, `decay`.",
  (config: Dict, items: Value[]) => play(synthesised(settingsFrom(config), [items])),
  { ...PLAYS, ...SYNTH_2019 },
);

export const synthWith = define(
  "synth(config: map, ...notes: list<integer, note, chord>)",
  "Plays voices with other settings.",
  (config: Dict, voices: List[]) => play(synthesised(settingsFrom(config), voices)),
  { ...PLAYS, ...SYNTH_2019 },
);

export const synthWaves = define(
  "synth(...waves: list<float>)",
  "Plays lists of frames from -1 to 1, such as `wave` gives, one after another.",
  async (waves: List[]) => {
    for (const frames of waves) await play(recording(numbersOf(frames)));
  },
  PLAYS,
);

export const waveOfNotes = define(
  "wave(...notes: <integer, note, chord>) -> list<float>",
  "The frames that `synth` would play, 44,100 a second.",
  (items: Value[]) => waveOf(DEFAULTS, [items]),
);

export const wave = define(
  "wave(...notes: list<integer, note, chord>) -> list<float>",
  "The same for voices.",
  (voices: List[]) => waveOf(DEFAULTS, voices),
);

export const waveOfNotesWith = define(
  "wave(config: map, ...notes: <integer, note, chord>) -> list<float>",
  "The same for notes with other settings.",
  (config: Dict, items: Value[]) => waveOf(settingsFrom(config), [items]),
  SYNTH_2019,
);

export const waveWith = define(
  "wave(config: map, ...notes: list<integer, note, chord>) -> list<float>",
  "The same for voices with other settings.",
  (config: Dict, voices: List[]) => waveOf(settingsFrom(config), voices),
  SYNTH_2019,
);

export const fft = define(
  "fft(fun: list<float>) -> list<float>",
  "The spectrum of N frames, as N / 2 magnitudes divided by N. Item k stands for `k * 44100 / N` Hz.",
  (fun: List) => {
    if (fun.size < 2) return new PackedList(new Float64Array(0));
    const half = magnitudes(numbersOf(fun), fun.size).subarray(0, fun.size >> 1);
    return new PackedList(half.map((magnitude) => magnitude / fun.size));
  },
);

function alertMelody(name: string): List {
  const rising = notes(["@c5:32 @c#5:32 @d5:32 @d#5:32 @e5:32 @f5:32 @f#5:32 @g5:32"]);
  const semitones = notes(["@c5:16 @db5:16"]);
  const [beep, s3] = [notes(["@c5:16 32 @c5:16 3"]), notes(["@a5:16 @d5:16"])];
  return chosen("melody", name, {
    beep,
    s1: rising,
    s2: rising.concat(rising.reversed()),
    s3,
    semitones,
    semitone: semitones,
  });
}

export const alert = define(
  'alert(cycles: <integer, bool> = true, melody: string = "beep", overtones: list<float, integer> = [0.5, 0.0, 0.0, 0.5])',
  "Plays a signal `cycles` times, or for ever if that is `true`. The melodies are `beep`, `s1`, `s2`, `s3` and `semitones`.",
  async (cycles: Integer | boolean = true, melody: string = "beep", levels?: List) => {
    if (cycles !== true && (cycles === false || cycles < 1)) refuse("alert", "`true` or a count of at least 1", cycles);
    const overtones = levels ? safeOvertones(levels, "overtones") : [0.5, 0, 0, 0.5];
    const piece = synthesised({ ...DEFAULTS, attack: 200, decay: 0.5, overtones }, [alertMelody(melody)]);
    if (cycles === true) await endlessly(() => play(piece));
    else for (let cycle = 0; cycle < cycles; cycle++) await play(piece);
  },
  PLAYS,
);

function sparseOvertones(levels: Readonly<Record<number, number>>): number[] {
  return Array.from({ length: Math.max(...Object.keys(levels).map(Number)) }, (_, index) => levels[index + 1] ?? 0);
}

export const metronome = define(
  "metronome(bpm: integer = 120, beats: integer = 4, countMeasures = false)",
  "Clicks for ever, with an accent every `beats` beats. With `countMeasures` it prints the number of each measure.",
  async (tempo: Integer = 120, beats: Integer = 4, countMeasures: Value = false) => {
    const settings = { ...DEFAULTS, bpm: positiveInteger(tempo, "bpm"), attack: 0 };
    if (typeof countMeasures !== "boolean") refuse("metronome", "`true` or `false` for `countMeasures`", countMeasures);
    const bright = sparseOvertones({ 1: 0.5, 2: 0.1, 13: 0.1, 24: 0.1, 45: 0.1, 71: 0.05, 97: 0.05 });
    const dull = sparseOvertones({ 1: 0.5, 12: 0.3, 23: 0.2 });
    const accent = synthesised({ ...settings, decay: 5, overtones: bright }, [[note("@c")]]);
    const beat = synthesised({ ...settings, decay: 100, overtones: dull }, [[note("@c")]]);
    await endlessly(async (measure) => {
      if (countMeasures) host.print(`${measure}\n`);
      await play(accent);
      for (let count = 1; count < beats; count++) await play(beat);
    });
  },
  PLAYS,
);
