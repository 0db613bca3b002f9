/** Edition 2019's sound: overtones under an exponential rise and fall, with the lines averaged. */
import { faded, mixed, type Voice } from "../../../runtime/audio/mixer.js";
import { type Frames, SAMPLE_RATE } from "../../../runtime/audio/piece.js";
import { decaying, oscillator } from "../../../runtime/audio/synthesis/tone.js";
import { frequency, wavetable } from "../../../runtime/audio/synthesis/wavetable.js";
import { Fraction } from "../../../runtime/core/fraction.js";
import { type Integer, nearestRatio } from "../../../runtime/core/integer.js";
import { A4_KEY } from "../../../runtime/core/spelling.js";
import { fail } from "../../../runtime/errors/script-error.js";
import type { LineRules, TimedLine } from "../../../runtime/sequencer/lines.js";
import { isNotes } from "../../../runtime/values/chord.js";
import type { Dict } from "../../../runtime/values/collections/dict.js";
import type { Value } from "../../../runtime/values/value.js";
import { aKit, kitVoices, pieceOf, SYNTH_ROUTING, type SynthPiece } from "../../mus/sound/pieces.js";
import { scored } from "../../mus/sound/scoring.js";
import {
  changed,
  type Check,
  notNegative,
  overtoneLevels,
  positiveInteger,
  releaseTime,
} from "../../mus/sound/settings.js";
import * as problems from "../../shared/messages.js";

export interface Settings {
  readonly bpm: number;
  readonly tuning: number;
  readonly overtones: readonly number[];
  readonly attack: number;
  readonly decay: number;
  readonly release: Frames;
  readonly kit: string | undefined;
  /** The map that they come from, which also has what only a score shows. */
  readonly config?: Dict;
}

export const DEFAULTS: Settings = {
  bpm: 120,
  tuning: 440,
  overtones: [0.4, 0.3, 0.1, 0.1, 0.1],
  attack: 100,
  decay: 4,
  release: 0,
  kit: undefined,
};

export const safeOvertones: Check<number[]> = (value, key) => {
  const levels = overtoneLevels(value, key);
  const sum = levels.reduce((total, level) => total + level, 0);
  if (levels.some((level) => level < 0))
    fail(problems.badSetting(key, "free of negative numbers", `[${levels.join(", ")}]`));
  if (sum > 1 + 1e-9) fail(problems.badSetting(key, "at most 1 in sum", String(Number(sum.toPrecision(10)))));
  return levels;
};

export function settingsFrom(config: Dict): Settings {
  const checks = {
    bpm: positiveInteger,
    tuning: notNegative,
    overtones: safeOvertones,
    attack: notNegative,
    decay: notNegative,
    release: releaseTime,
    kit: aKit,
  };
  return changed({ ...DEFAULTS, config }, config, checks);
}

const durationOf = (item: Value): number =>
  isNotes(item) ? nearestRatio(item.length.denominator, item.length.numerator) : Number(item);

const RULES: LineRules<Settings> = {
  ...SYNTH_ROUTING,
  velocityOf: () => 100,
  valueOf(item) {
    if (!(durationOf(item) > 0)) fail(problems.unplayableDuration(String(durationOf(item))));
    return isNotes(item) ? item.fullLength : Fraction.of(1, item as Integer);
  },
  // The order of these operations decides the rounding, and so must stay the original's.
  secondsOf: (item, _, bpm) => (240 / durationOf(item) / bpm) * (isNotes(item) && item.dot ? 1.5 : 1),
  framesOf: (seconds, isRest) => (isRest ? Math.floor : Math.ceil)(SAMPLE_RATE * seconds),
};

function* voicesOf({ notes }: TimedLine<Settings>, settings: Settings, lineCount: number): Generator<Voice> {
  const { tuning, overtones, attack, decay, release } = settings;
  const table = wavetable(overtones);
  for (const { key, frame: start, frames, gain } of notes) {
    const tone = oscillator(table, frequency(tuning, key - A4_KEY));
    const source = decaying(tone, { gain: gain / lineCount, fall: decay / frames, rise: attack / frames });
    yield { start, frames, source: faded(source, frames, Math.min(frames, release)) };
  }
}

export function synthesised({ config, ...settings }: Settings, items: readonly Iterable<Value>[]): SynthPiece {
  const { lines, passage } = scored({ lines: items, config, settings, rules: RULES });
  return pieceOf({ lines, passage }, () =>
    mixed(
      settings.kit === undefined
        ? lines.map((line) => voicesOf(line, settings, lines.length))
        : kitVoices(lines, () => 1 / lines.length),
    ),
  );
}
