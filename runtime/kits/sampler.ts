/** Turns notes into voices: which sample, which of its files, how fast, and what it cuts off. */
import { DRUM_KEYS } from "../core/drum-table.js";
import type { ScriptNote } from "../score/score.js";
import type { Instrument, ScoreKey } from "../audio/instruments/instruments.js";
import { fading, type Source, type Voice, withSide } from "../audio/mixer.js";
import { idOf, keptPages, type Pages } from "../audio/pages.js";
import { type Frames, type Recording, SAMPLE_RATE } from "../audio/piece.js";
import { type Loop, pagesOf, resampler } from "../audio/resampling.js";
import { curvesOf, type Envelope, FLAT, shapeablePages, shaped } from "../audio/synthesis/envelope.js";
import { type Controls, envelopeIn } from "../audio/synthesis/controls.js";
import { excerptOf } from "./excerpts.js";
import type { KitSample, LoadedKit } from "./loading.js";

const FADE_FRAMES: Frames = 200;
/** Short enough to leave a slice its attack. */
const CUT_FRAMES: Frames = 64;
const SLOWEST_SPEED = 1 / 256;
const GATE: Envelope = { attack: 0, decay: 0, sustain: 1, release: FADE_FRAMES };

function repitched(samples: Float32Array, step: number, loop: Loop | undefined): Pages {
  if (step === 1 && !loop) return pagesOf(samples);
  return keptPages(`sample ${idOf(samples)} ${step} ${loop?.join()}`, () => resampler(samples, step, loop));
}

/** A voice that a later one can cut off. */
class Chokable implements Voice {
  readonly start: Frames;
  frames: Frames;
  readonly source: Source;
  readonly isStereo: boolean | undefined;
  private fadesAt: Frames = Infinity;

  constructor({ start, frames, source, isStereo }: Voice) {
    this.isStereo = isStereo;
    this.start = start;
    this.frames = frames;
    this.source = fading(source, () => this.fadesAt, FADE_FRAMES);
  }

  cut(frame: Frames): void {
    this.fadesAt = Math.min(this.fadesAt, frame - this.start);
    this.frames = Math.min(this.frames, this.fadesAt + FADE_FRAMES);
  }
}

function loopIn({ length }: Float32Array, [from, to]: readonly [number, number]): Loop | undefined {
  const start = Math.min(length - 1, Math.round(from * length));
  return length > 0 ? [start, Math.max(start + 1, Math.round(to * length))] : undefined;
}

export class Sampler implements Instrument {
  /** Without one, a one-shot sample plays to its end and a melodic one stops with its note. */
  envelope: Envelope | undefined;
  /** The kit's, with what the program has changed. */
  samples: KitSample[];
  private readonly turns = new Map<string, number>();
  /** The latest voice of each choke group, which has cut off all before it. */
  private readonly choking = new Map<number, Chokable>();

  constructor(
    readonly kit: LoadedKit | undefined,
    private readonly isMelodic = kit?.mode === "melodic",
  ) {
    this.samples = [...(kit?.samples ?? [])];
  }

  named(name: string): KitSample | undefined {
    const lower = name.toLowerCase();
    const isAlike = (sample: KitSample): boolean => sample.name.toLowerCase() === lower;
    return (
      this.samples.find((sample) => sample.name === name) ??
      this.samples.find(isAlike) ??
      this.samples.find(({ key, spareKey }) => key === DRUM_KEYS.get(lower) && key !== spareKey)
    );
  }

  /** A one-shot sample is the drum that its name stands for, or else the one on its key. */
  keyOf(sound: ScriptNote["sound"]): ScoreKey | undefined {
    const sample = this.sampleFor(sound);
    if (!sample) return undefined;
    if (!this.isMelodic) return { key: DRUM_KEYS.get(sample.name.toLowerCase()) ?? sample.key, isDrum: true };
    return { key: Math.round(typeof sound === "number" ? sound : sample.root + sound.semitones), isDrum: false };
  }

  voice(
    { sound, frame: start, frames: held, gain, controls = {} }: ScriptNote<Controls | undefined>,
    level: number,
  ): Voice | undefined {
    const sample = this.sampleFor(sound);
    if (!sample) return undefined;
    const file = typeof sound === "number" ? undefined : sound.file;
    const turn = file ?? this.turns.get(sample.name) ?? 0;
    if (file === undefined) this.turns.set(sample.name, (turn + 1) % sample.sounds.length);
    const { samples, side, rate } = sample.sounds[turn % sample.sounds.length] as Recording;
    const shift = typeof sound !== "number" ? sound.semitones : this.isMelodic ? sound - sample.root : 0;
    const { begin = 0, end = 1, speed = 1, legato, fit } = controls;
    const length = Math.round(end * samples.length) - Math.round(begin * samples.length);
    if (length <= 0 || Math.abs(speed) < SLOWEST_SPEED) return undefined;
    const pace = fit ? (length * (legato ?? 1)) / Math.max(1, held) : rate / SAMPLE_RATE;
    const step = 2 ** (Math.max(-128, Math.min(128, shift)) / 12) * pace * Math.abs(speed);
    const envelope = envelopeIn(controls) ?? this.envelope;
    const isGated = this.isMelodic || legato !== undefined;
    const loop = this.isMelodic && sample.loop && length === samples.length ? loopIn(samples, sample.loop) : undefined;
    const longest = envelope ? held + envelope.release : isGated ? held + FADE_FRAMES : Infinity;
    const frames = Math.min(longest, loop ? Infinity : Math.ceil(length / step));
    const { chokeGroup } = sample;
    const stopsWithNote = isGated && !envelope;
    // A voice that can be choked stops by that same fade, so that it never fades twice.
    const shape = stopsWithNote && chokeGroup === undefined ? GATE : envelope;
    const curves = shape ? curvesOf(shape, held) : FLAT;
    const sourceOf = (plane: Float32Array): Source => {
      const part = excerptOf(plane, begin, end, speed < 0, Math.ceil(CUT_FRAMES * step));
      return shaped(shapeablePages(repitched(part, step, loop)), curves, level * gain * sample.velocity);
    };
    const plain = { start, frames, source: withSide(sourceOf(samples), side && sourceOf(side)), isStereo: !!side };
    if (chokeGroup === undefined) return plain;
    const voice = new Chokable(plain);
    if (stopsWithNote) voice.cut(start + held);
    this.choking.get(chokeGroup)?.cut(start);
    this.choking.set(chokeGroup, voice);
    return voice;
  }

  private sampleFor(sound: ScriptNote["sound"]): KitSample | undefined {
    if (typeof sound !== "number") return this.named(sound.name);
    if (!this.isMelodic) return this.samples.find(({ key }) => key === Math.round(sound));
    return this.samples.toSorted((a, b) => Math.abs(a.root - sound) - Math.abs(b.root - sound) || a.root - b.root)[0];
  }
}
