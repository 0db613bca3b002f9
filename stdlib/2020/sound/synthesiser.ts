/** Edition 2020's sound: commands change the settings as a line goes, and every call is scaled to its peak. */
import { faded, mixed, type Source, type Voice } from "../../../runtime/audio/mixer.js";
import { BLOCK_FRAMES, FILE_BLOCK_FRAMES, type Frames, peakOver, type Renderer } from "../../../runtime/audio/piece.js";
import { newPlane } from "../../../runtime/audio/simd/simd.js";
import { type Curve, FLAT, shapeableTone, shaped } from "../../../runtime/audio/synthesis/envelope.js";
import { oscillator } from "../../../runtime/audio/synthesis/tone.js";
import { frequency, type Wavetable, wavetable } from "../../../runtime/audio/synthesis/wavetable.js";
import { A4_KEY } from "../../../runtime/core/spelling.js";
import { fail } from "../../../runtime/errors/script-error.js";
import type { LineRules, TimedLine } from "../../../runtime/sequencer/lines.js";
import { type Dict, isMap } from "../../../runtime/values/collections/dict.js";
import type { Value } from "../../../runtime/values/value.js";
import { aKit, kitVoices, pieceOf, SYNTH_ROUTING, type SynthPiece } from "../../mus/sound/pieces.js";
import {
  anyNumber,
  badSetting,
  changed,
  type Check,
  type Checks,
  overtoneLevels,
  positiveInteger,
  releaseTime,
} from "../../mus/sound/settings.js";
import { scored } from "../../mus/sound/scoring.js";
import { timingIn } from "../../mus/sound/signs.js";
import * as problems from "../../shared/messages.js";
import { flatLine, PLAIN_RULES, velocityLevel } from "../music/items.js";

/** Parabolas: where attack, decay and sustain end, as shares of the note, and the level that is sustained. */
type Envelope = readonly [p1: number, p2: number, p3: number, s: number];

const CONSTANT: Envelope = [0, 0, 1, 1];

function curvesOf([p1, p2, p3, s]: Envelope, frames: Frames): Curve[] {
  const parabola = (until: number, base: number, height: number, vertex: number, width: number): Curve => {
    const near = Math.round(until * frames);
    const end = near / frames < until ? near + 1 : near;
    const origin = Math.round(vertex * frames);
    const bend = height / (width * frames) ** 2;
    const offset = origin - vertex * frames;
    return { end, origin, base: base + bend * offset * offset, slope: 2 * bend * offset, bend };
  };
  return [
    parabola(p1, 1, -1, p1, p1),
    parabola(p2, s, 1 - s, p2, p2 - p1),
    parabola(p3, s, 0, 0, 1),
    parabola(1, 0, s, 1, 1 - p3),
  ];
}

let room: Float32Array | undefined;
const peaks = new WeakMap<Wavetable, Map<string, number>>();

function tonePeak(table: Wavetable, hertz: number, frames: Frames): number {
  const known = peaks.get(table) ?? new Map<string, number>();
  const key = `${hertz} ${frames}`;
  let peak = known.get(key);
  if (peak === undefined) {
    if (known.size > 50_000) known.clear();
    const source = shaped(shapeableTone(oscillator(table, hertz)), FLAT, 1);
    room ??= new Float32Array(BLOCK_FRAMES);
    peak = peakOver((block) => source(block, 0, block.length), frames, room);
    peaks.set(table, known.set(key, peak));
  }
  return peak;
}

function shapedTone(table: Wavetable, hertz: number, frames: Frames, envelope: Envelope, gain: number): Source {
  const peak = tonePeak(table, hertz, frames);
  return shaped(shapeableTone(oscillator(table, hertz)), curvesOf(envelope, frames), peak > 1e-9 ? gain / peak : 0);
}

interface Settings {
  readonly bpm: number;
  readonly tuning: number;
  readonly overtones: readonly number[];
  readonly envelope: Envelope;
  readonly velocity: number;
  readonly release: Frames;
  readonly kit: string | undefined;
}

const DEFAULTS: Settings = {
  bpm: 120,
  tuning: 440,
  overtones: [1, 0.7, 0.5, 0.3],
  envelope: [0.1, 0.3, 0.8, 0.8],
  velocity: 1,
  release: 0,
  kit: undefined,
};

const envelope: Check<Envelope> = (value, key) => {
  const name = isMap(value) ? value.get("name") : undefined;
  if (name === "const") return CONSTANT;
  if (!isMap(value) || name !== "adsr") return badSetting(key, "what `adsr(…)` or `constant()` gives", name ?? value);
  const part = (part: string): number =>
    anyNumber(
      value.get(part) ?? fail(problems.badSetting(key, `a map with \`${part}\``, "without it")),
      `${key}.${part}`,
    );
  return [part("p1"), part("p2"), part("p3"), part("s")];
};

/** Only their proportions matter, and the table is most exact when they add up to 1. */
const proportions: Check<number[]> = (value, key) => {
  const levels = overtoneLevels(value, key);
  const sum = levels.reduce((total, level) => total + Math.abs(level), 0);
  return levels.map((level) => level / (sum || 1));
};

const CHECKS: Checks<Settings> = {
  bpm: positiveInteger,
  tuning: anyNumber,
  overtones: proportions,
  envelope,
  velocity: velocityLevel,
  release: releaseTime,
  kit: aKit,
};

const RULES: LineRules<Settings> = {
  ...PLAIN_RULES,
  ...SYNTH_ROUTING,
  obey(before, command) {
    const timing = timingIn(command);
    const settings = changed(before, command, CHECKS);
    return { ...timing, settings, ownBpm: command.get("bpm") === undefined ? undefined : settings.bpm };
  },
};

const loudness = ({ velocity }: Settings): number => Math.log2(1 + velocity);

function* voicesOf({ notes }: TimedLine<Settings>, scale: number): Generator<Voice> {
  let overtones: Settings["overtones"] | undefined;
  let table: Wavetable | undefined;
  for (const { key, frame: start, frames, gain, controls: settings } of notes) {
    if (settings.kit !== undefined) continue;
    if (!table || overtones !== settings.overtones) table = wavetable((overtones = settings.overtones));
    const hertz = frequency(settings.tuning, key - A4_KEY);
    const source = shapedTone(table, hertz, frames, settings.envelope, gain * scale * loudness(settings));
    yield { start, frames, source: faded(source, frames, Math.min(frames, settings.release)) };
  }
}

export function synthesised(config: Dict | undefined, items: readonly Iterable<Value>[]): SynthPiece {
  const settings = config ? changed(DEFAULTS, config, CHECKS) : DEFAULTS;
  const { lines, passage } = scored({ lines: items.map(flatLine), config, settings, rules: RULES });
  const scaled = (scale: number): Renderer =>
    mixed([
      ...lines.map((line) => voicesOf(line, scale)),
      ...kitVoices(lines, (controls) => scale * loudness(controls)),
    ]);
  let peak: number | undefined;
  // Rendering twice, first for the peak, keeps a long piece out of memory.
  const renderer = (): Renderer => {
    peak ??= peakOver(scaled(1), piece.frames, newPlane(Math.min(FILE_BLOCK_FRAMES, piece.frames)));
    return scaled(1 / (peak || 1));
  };

  const piece = pieceOf({ lines, passage }, renderer);
  return piece;
}
