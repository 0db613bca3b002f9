import type { Hit } from "../../../runtime/kits/sampler.js";
import type { Voice } from "../../../runtime/audio/mixer.js";
import { SAMPLE_RATE } from "../../../runtime/audio/piece.js";
import { curvesOf, type Envelope, shaped } from "../../../runtime/audio/synthesis/envelope.js";
import { type Wave, wave } from "../../../runtime/audio/synthesis/waves.js";
import { hertzOfKey } from "../../../runtime/core/spelling.js";
import { Thing } from "../values.js";
import type { Instrument } from "./track.js";

/** Leaves room for a chord. */
const LEVEL = 0.25;

/** From times in milliseconds. */
export function envelopeOf(attack: number, decay: number, sustain: number, release: number): Envelope {
  const frames = (ms: number): number => Math.round((ms * SAMPLE_RATE) / 1000);
  return { attack: frames(attack), decay: frames(decay), sustain, release: frames(release) };
}

export class SynthValue extends Thing implements Instrument {
  readonly typeName = "Synth";
  envelope = envelopeOf(5, 0, 1, 50);

  constructor(private readonly wave: Wave) {
    super();
  }

  voice({ target, start, end, gain }: Hit): Voice | undefined {
    // Noise has no pitch, and so answers to a drum's name too.
    if (typeof target === "string" && this.wave !== "noise") return undefined;
    const sound = wave(this.wave, hertzOfKey(Number(target)), start);
    const source = shaped(sound, curvesOf(this.envelope, end - start), LEVEL * gain);
    return { start, frames: end - start + this.envelope.release, source };
  }

  text(): string {
    return `<Synth ${this.wave}>`;
  }
}
