/** Edition 2019's sound: overtones under an exponential rise and fall, with the voices averaged. */
import { mixed, type Source, type Voice } from "../../../runtime/audio/mixer.js";
import { SAMPLE_RATE } from "../../../runtime/audio/piece.js";
import { cachedNote } from "../../../runtime/audio/synthesis/note-cache.js";
import { tone } from "../../../runtime/audio/synthesis/tone.js";
import { frequency, wavetable } from "../../../runtime/audio/synthesis/wavetable.js";
import { nearestRatio } from "../../../runtime/core/integer.js";
import { fail } from "../../../runtime/errors/script-error.js";
import type { Dict } from "../../../runtime/values/collections/dict.js";
import { isNote } from "../../../runtime/values/note.js";
import type { Value } from "../../../runtime/values/value.js";
import { aKit, type KitPlayer, kitVoices } from "../../mus/sound/kit-voices.js";
import { pieceOf, type SynthPiece, TimedLine } from "../../mus/sound/lines.js";
import { changed, type Check, notNegative, overtoneLevels, positiveInteger } from "../../mus/sound/settings.js";
import * as problems from "../../shared/messages.js";

export interface Settings {
  readonly bpm: number;
  readonly tuning: number;
  readonly overtones: readonly number[];
  readonly attack: number;
  readonly decay: number;
  readonly kit: KitPlayer | undefined;
}

export const DEFAULTS: Settings = {
  bpm: 120,
  tuning: 440,
  overtones: [0.4, 0.3, 0.1, 0.1, 0.1],
  attack: 100,
  decay: 4,
  kit: undefined,
};

const VELOCITY = 100;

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
    kit: aKit,
  };
  return changed(DEFAULTS, config, checks);
}

/** The order of these operations decides the rounding, and so must stay the original's. */
function timed(items: Iterable<Value>, settings: Settings): TimedLine<Settings> {
  const line = new TimedLine<Settings>();
  for (const item of items) {
    const duration = isNote(item) ? nearestRatio(item.length.denominator, item.length.numerator) : Number(item);
    if (!(duration > 0)) fail(problems.unplayableDuration(String(duration)));
    const seconds = (240 / duration / settings.bpm) * (isNote(item) && item.dot ? 1.5 : 1);
    if (isNote(item)) line.add(item.number, Math.ceil(SAMPLE_RATE * seconds), seconds, settings);
    else line.add(undefined, Math.floor(SAMPLE_RATE * seconds), seconds, settings);
  }
  return line;
}

export function synthesised(settings: Settings, voices: readonly Iterable<Value>[]): SynthPiece {
  const { bpm, tuning, overtones, attack, decay } = settings;
  const lines = voices.map((voice) => timed(voice, settings));
  function* sounding({ notes }: TimedLine<Settings>): Generator<Voice> {
    const table = wavetable(overtones);
    for (const { number, start, frames } of notes) {
      const hertz = frequency(tuning, number - 57);
      const create = (gain: number): Source =>
        tone(table, hertz, { gain, fall: decay / frames, rise: attack / frames });
      yield {
        start,
        frames,
        source: cachedNote(`${table.id} ${hertz} ${attack}/${decay}`, frames, 1 / lines.length, create),
      };
    }
  }
  return pieceOf(
    lines,
    bpm,
    () => VELOCITY,
    () => mixed(settings.kit ? kitVoices(lines, () => 1 / lines.length) : lines.map(sounding)),
  );
}
