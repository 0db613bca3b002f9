/** Turns hits into voices: which sample, which of its files, how fast, and what it cuts off. */
import { DRUM_KEYS } from "../../core/drum-table.js";
import type { MidiKey } from "../../core/spelling.js";
import { addSamples, type Source, type Voice } from "../mixer.js";
import { type Frames, type Recording, SAMPLE_RATE } from "../piece.js";
import type { KitSample, LoadedKit } from "./loading.js";

export interface Hit {
  /** A sample's name, or a key. */
  readonly target: string | MidiKey;
  readonly semitones: number;
  readonly start: Frames;
  readonly end: Frames;
  readonly gain: number;
}

const FADE_FRAMES: Frames = 200;

class SampleVoice implements Voice {
  frames: Frames;
  private fadesAt: Frames = Infinity;
  private played: Frames = 0;
  private position = 0;

  /** `step` is how many of the file's frames pass in one of ours. `loop` is in the file's frames. */
  constructor(
    readonly start: Frames,
    private readonly samples: Float32Array,
    private readonly step: number,
    private readonly gain: number,
    private readonly loop: readonly [number, number] | undefined,
  ) {
    this.frames = loop ? Infinity : Math.ceil(samples.length / step);
  }

  cut(frame: Frames): void {
    this.fadesAt = Math.min(this.fadesAt, frame - this.start);
    this.frames = Math.min(this.frames, this.fadesAt + FADE_FRAMES);
  }

  readonly source: Source = (block, at, count) => {
    const isPlain = this.step === 1 && !this.loop && this.played + count <= this.fadesAt;
    if (isPlain) addSamples(block, at, this.samples, (this.position += count) - count, count, this.gain);
    else this.interpolate(block, at, count);
    this.played += count;
  };

  private interpolate(block: Float32Array, at: number, count: Frames): void {
    const { samples, step, gain } = this;
    const [loopStart, loopEnd] = this.loop ?? [0, Infinity];
    const last = samples.length - 1;
    const afterLast = this.loop && loopEnd > last ? (samples[Math.floor(loopStart)] ?? 0) : 0;
    const steady = this.fadesAt - this.played;
    let { position } = this;
    for (let frame = 0; frame < count && position < samples.length; frame++) {
      const index = position | 0;
      const low = samples[index] as number;
      const level = low + ((index < last ? (samples[index + 1] as number) : afterLast) - low) * (position - index);
      block[at + frame] =
        (block[at + frame] as number) + level * (frame < steady ? gain : gain * (1 - (frame - steady) / FADE_FRAMES));
      position += step;
      if (position >= loopEnd) position = loopStart + ((position - loopEnd) % (loopEnd - loopStart));
    }
    this.position = position;
  }
}

export class Sampler {
  /** The kit's, with what the program has changed. */
  samples: KitSample[];
  private readonly turns = new Map<string, number>();
  /** The latest voice of each choke group, which has cut off all before it. */
  private readonly choking = new Map<number, SampleVoice>();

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
      this.onKey(DRUM_KEYS.get(lower))
    );
  }

  /** Hits must come in the order of their starts. Undefined if no sample answers. */
  voice({ target, semitones, start, end, gain }: Hit): Voice | undefined {
    const sample =
      typeof target === "string"
        ? this.named(target)
        : this.isMelodic
          ? this.nearest(target)
          : this.onKey(Math.round(target));
    if (!sample) return undefined;
    const turn = this.turns.get(sample.name) ?? 0;
    this.turns.set(sample.name, (turn + 1) % sample.sounds.length);
    const { samples, rate } = sample.sounds[turn] as Recording;
    const shift = semitones + (this.isMelodic && typeof target === "number" ? target - sample.root : 0);
    const step = (2 ** (Math.max(-128, Math.min(128, shift)) / 12) * rate) / SAMPLE_RATE;
    const loop =
      this.isMelodic && sample.loop
        ? ([sample.loop[0] * samples.length, sample.loop[1] * samples.length] as const)
        : undefined;
    const voice = new SampleVoice(start, samples, step, gain * sample.velocity, loop);
    if (this.isMelodic) voice.cut(end);
    if (sample.chokeGroup !== undefined) {
      this.choking.get(sample.chokeGroup)?.cut(start);
      this.choking.set(sample.chokeGroup, voice);
    }
    return voice;
  }

  private onKey(key: MidiKey | undefined): KitSample | undefined {
    return this.samples.find((sample) => sample.key === key);
  }

  private nearest(key: MidiKey): KitSample | undefined {
    return this.samples.toSorted((a, b) => Math.abs(a.root - key) - Math.abs(b.root - key) || a.root - b.root)[0];
  }
}
