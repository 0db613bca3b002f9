/**
 * Filters with the responses of Robert Bristow-Johnson's "Audio EQ Cookbook". A moving one is designed 11,025 times a
 * second, so this is done in the loop itself, where it allocates nothing.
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

/** An octave in 1.5 ms. A filter that crosses many at once clicks. */
const LARGEST_RATIO = 1.4;

/**
 * A state-variable filter with trapezoidal integrators, two for each plane. What they hold keeps its meaning when the
 * filter is tuned anew, whereas that of a direct form would click.
 */
class StateVariable {
  private readonly memory = new Float64Array(4);
  /** Three coefficients, the band-pass's gain, and the cutoff and the resonance that they are for. */
  private readonly settings = new Float64Array(6);

  constructor(private readonly design: Design) {}

  process(mid: Float32Array, side: Float32Array, from: Frames, cutoffs: Float32Array, resonances: Float32Array): void {
    const { memory, settings } = this;
    const { dry, low } = this.design;
    let mid1 = memory[0] as number;
    let mid2 = memory[1] as number;
    let side1 = memory[2] as number;
    let side2 = memory[3] as number;
    for (let frame = 0, passed = (from % DESIGN_STEP) | 0; frame < mid.length; passed = 0) {
      const hasMoved = cutoffs[frame] !== settings[4] || resonances[frame] !== settings[5];
      if (hasMoved && (passed === 0 || settings[4] === 0)) this.tune(cutoffs, resonances, frame);
      const a1 = settings[0] as number;
      const a2 = settings[1] as number;
      const a3 = settings[2] as number;
      const band = settings[3] as number;
      for (const end = Math.min(mid.length, frame + DESIGN_STEP - passed); frame < end; frame++) {
        const centre = (mid[frame] as number) + FLOOR;
        const midBand = a1 * mid1 + a2 * (centre - mid2);
        const midLow = mid2 + a2 * mid1 + a3 * (centre - mid2);
        mid[frame] = dry * centre + low * midLow + band * midBand;
        mid1 = 2 * midBand + (FLOOR - mid1);
        mid2 = 2 * midLow - mid2;
        const width = (side[frame] as number) + FLOOR;
        const sideBand = a1 * side1 + a2 * (width - side2);
        const sideLow = side2 + a2 * side1 + a3 * (width - side2);
        side[frame] = dry * width + low * sideLow + band * sideBand;
        side1 = 2 * sideBand + (FLOOR - side1);
        side2 = 2 * sideLow - side2;
      }
    }
    memory[0] = mid1;
    memory[1] = mid2;
    memory[2] = side1;
    memory[3] = side2;
  }

  private tune(cutoffs: Float32Array, resonances: Float32Array, frame: Frames): void {
    const { settings } = this;
    const { band, isPeak } = this.design;
    const hertz = (settings[4] = cutoffs[frame] as number);
    const q = (settings[5] = resonances[frame] as number);
    const gain = Math.tan(hertz * (Math.PI / SAMPLE_RATE));
    const damping = 1 / (isPeak ? q * Math.sqrt(2 * q) : q);
    const a1 = (settings[0] = 1 / (1 + gain * (gain + damping)));
    settings[1] = gain * a1;
    settings[2] = gain * gain * a1;
    settings[3] = (isPeak ? band + 2 * q : band) * damping;
  }
}

export function filter(design: Design, cutoff: Parameter, resonance: Parameter): Effect {
  cutoff.largestRatio = resonance.largestRatio = LARGEST_RATIO;
  return {
    pause: CONTROL_STEP,
    start() {
      const state = new StateVariable(design);
      return (mid, side, stretch) =>
        state.process(mid, side, stretch.frame, cutoff.curve(stretch), resonance.curve(stretch));
    },
  };
}
