import { allpass, bandpass, type BiquadCoef, highpass, lowpass, notch, peaking, state, step } from "@audio/biquad";
import type { Effect } from "../mixing/strip.js";
import { SAMPLE_RATE } from "../piece.js";
import { CONTROL_STEP, type Parameter } from "../synthesis/parameter.js";
import { FLOOR } from "./delay-line.js";

export type Design = (hertz: number, q: number, rate: number) => BiquadCoef;

/** It has no gain of its own to set: its bell is as high as a state-variable filter's, at twice the resonance. */
const peak: Design = (hertz, q, rate) => peaking(hertz, q, rate, 20 * Math.log10(2 * q));

export { allpass, bandpass, highpass, lowpass, notch, peak };

export function filter(design: Design, cutoff: Parameter, resonance: Parameter): Effect {
  return {
    pause: CONTROL_STEP,
    start() {
      const [midState, sideState] = [state(), state()];
      let [hertz, q] = [1000, 1];
      let coefficients = design(hertz, q, SAMPLE_RATE);
      return (mid, side, stretch) => {
        const [cutoffs, resonances] = [cutoff.curve(stretch), resonance.curve(stretch)];
        for (let frame = 0; frame < mid.length; frame++) {
          const hasMoved = cutoffs[frame] !== hertz || resonances[frame] !== q;
          // Every fourth frame is often enough for the steps not to be heard.
          if (hasMoved && (stretch.frame + frame) % 4 === 0) {
            hertz = cutoffs[frame] as number;
            q = resonances[frame] as number;
            coefficients = design(hertz, q, SAMPLE_RATE);
          }
          mid[frame] = step(coefficients, midState, (mid[frame] as number) + FLOOR);
          side[frame] = step(coefficients, sideState, (side[frame] as number) + FLOOR);
        }
      };
    },
  };
}
