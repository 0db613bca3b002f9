/**
 * The filters of Robert Bristow-Johnson's "Audio EQ Cookbook". A moving one is designed 11,025 times a second, so this
 * is done in the loop itself, where it allocates nothing.
 */
import type { Effect } from "../mixing/strip.js";
import { type Frames, SAMPLE_RATE } from "../piece.js";
import { CONTROL_STEP, type Parameter } from "../synthesis/parameter.js";
import { FLOOR } from "./delay-lines.js";

/** Each filter is a sum of the sound itself, of its low-pass and of its band-pass. */
export interface Design {
  readonly dry: number;
  readonly low: number;
  readonly band: number;
  /** It has no gain of its own to set: its bell is as high as a state-variable filter's, at twice the resonance. */
  readonly isPeak?: boolean;
}

export const lowpass: Design = { dry: 0, low: 1, band: 0 };
export const highpass: Design = { dry: 1, low: -1, band: -1 };
export const bandpass: Design = { dry: 0, low: 0, band: 1 };
export const notch: Design = { dry: 1, low: 0, band: -1 };
export const allpass: Design = { dry: 1, low: 0, band: -2 };
export const peak: Design = { dry: 1, low: 0, band: -1, isPeak: true };

/** A moving filter is designed anew on every frame that this divides: often enough for the steps not to be heard. */
const DESIGN_STEP: Frames = 4;

/** In transposed direct form II, which remembers two numbers for each plane. */
class Biquad {
  private readonly memory = new Float64Array(4);
  /** b0, b1, b2, a1 and a2, and the cutoff and the resonance that they are for. */
  private readonly settings = new Float64Array(7);

  constructor(private readonly design: Design) {}

  process(mid: Float32Array, side: Float32Array, from: Frames, cutoffs: Float32Array, resonances: Float32Array): void {
    const { memory, settings } = this;
    let mid1 = memory[0] as number;
    let mid2 = memory[1] as number;
    let side1 = memory[2] as number;
    let side2 = memory[3] as number;
    for (let frame = 0, passed = (from % DESIGN_STEP) | 0; frame < mid.length; passed = 0) {
      const hasMoved = cutoffs[frame] !== settings[5] || resonances[frame] !== settings[6];
      if (hasMoved && (passed === 0 || settings[5] === 0)) this.tune(cutoffs, resonances, frame);
      const b0 = settings[0] as number;
      const b1 = settings[1] as number;
      const b2 = settings[2] as number;
      const a1 = settings[3] as number;
      const a2 = settings[4] as number;
      for (const end = Math.min(mid.length, frame + DESIGN_STEP - passed); frame < end; frame++) {
        const centre = (mid[frame] as number) + FLOOR;
        const newCentre = (mid[frame] = b0 * centre + mid1);
        mid1 = b1 * centre + mid2 - a1 * newCentre;
        mid2 = b2 * centre - a2 * newCentre;
        const width = (side[frame] as number) + FLOOR;
        const newWidth = (side[frame] = b0 * width + side1);
        side1 = b1 * width + side2 - a1 * newWidth;
        side2 = b2 * width - a2 * newWidth;
      }
    }
    memory[0] = mid1;
    memory[1] = mid2;
    memory[2] = side1;
    memory[3] = side2;
  }

  private tune(cutoffs: Float32Array, resonances: Float32Array, frame: Frames): void {
    const { settings } = this;
    const { dry, low, band, isPeak } = this.design;
    const hertz = (settings[5] = cutoffs[frame] as number);
    const q = (settings[6] = resonances[frame] as number);
    const cosine = Math.cos(hertz * ((2 * Math.PI) / SAMPLE_RATE));
    const alpha = Math.sqrt(1 - cosine * cosine) / (isPeak ? 2 * q * Math.sqrt(2 * q) : 2 * q);
    const scale = 1 / (1 + alpha);
    const a1 = (settings[3] = -2 * cosine * scale);
    const a2 = (settings[4] = (1 - alpha) * scale);
    const lows = low * (1 - cosine) * scale;
    const bands = (isPeak ? band + 2 * q : band) * alpha * scale;
    settings[0] = dry + lows / 2 + bands;
    settings[1] = dry * a1 + lows;
    settings[2] = dry * a2 + lows / 2 - bands;
  }
}

export function filter(design: Design, cutoff: Parameter, resonance: Parameter): Effect {
  return {
    pause: CONTROL_STEP,
    start() {
      const biquad = new Biquad(design);
      return (mid, side, stretch) =>
        biquad.process(mid, side, stretch.frame, cutoff.curve(stretch), resonance.curve(stretch));
    },
  };
}
