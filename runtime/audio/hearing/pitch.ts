/** The pitch of one voice, a hundred times a second. */
import { cascade, highpass, lowpass, state } from "@audio/biquad";
import { PitchDetector } from "pitchy";
import { keyOfHertz } from "../../core/spelling.js";
import { type Frames, SAMPLE_RATE } from "../piece.js";
import { inBlocks, type Listener, rootMeanSquare } from "./listening.js";

export const READINGS_A_SECOND = 100;

const STEP: Frames = SAMPLE_RATE / READINGS_A_SECOND;
const WINDOW: Frames = 2048;
const LEAST_CLARITY = 0.85;
/** -54 dB. A faint hum is perfectly clear, so clarity alone would not do. */
const LEAST_LEVEL = 0.002;
/** From just above the mains to the top of a flute. */
const [LOWEST_HERTZ, HIGHEST_HERTZ] = [63, 2200];

/** `hear` gets a key, or undefined where nothing has a pitch. */
export function pitches(hear: (key: number | undefined) => boolean): Listener {
  const detector = PitchDetector.forFloat32Array(WINDOW);
  // The one takes out a microphone's offset, and the other most of a breath's noise.
  const filters = [highpass(60, Math.SQRT1_2, SAMPLE_RATE), lowpass(2000, Math.SQRT1_2, SAMPLE_RATE)];
  const states = filters.map(() => state());
  const window = new Float32Array(WINDOW);
  return inBlocks(STEP, (block) => {
    window.copyWithin(0, STEP).set(cascade(block, filters, states), WINDOW - STEP);
    if (rootMeanSquare(window) < LEAST_LEVEL) return hear(undefined);
    const [hertz, clarity] = detector.findPitch(window, SAMPLE_RATE);
    return hear(
      clarity >= LEAST_CLARITY && hertz >= LOWEST_HERTZ && hertz <= HIGHEST_HERTZ ? keyOfHertz(hertz) : undefined,
    );
  });
}

/** As a tuner shows it: "Bb3 -20". */
export function tunerText(key: number): string {
  const nearest = Math.round(key);
  const cents = Math.round(100 * (key - nearest));
  const name = "C C# D Eb E F F# G Ab A Bb B".split(" ")[nearest % 12] ?? "";
  return `${name}${Math.floor(nearest / 12) - 1} ${cents < 0 ? "" : "+"}${cents}`;
}
