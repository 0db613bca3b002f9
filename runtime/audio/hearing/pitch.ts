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

/** From the middle of the window to its end. */
export const READING_DELAY = WINDOW / 2 / SAMPLE_RATE;

/**
 * The shortest period that fits well may be a strong overtone's. It then gives way to a multiple that fits clearly better.
 * Breath or vibrato make all periods fit worse, and none of them clearly better.
 */
function pitchOf(window: Float32Array, detector: PitchDetector<Float32Array>): [hertz: number, clarity: number] {
  const within = (shareOfBest: number): [number, number] => {
    detector.clarityThreshold = shareOfBest;
    return detector.findPitch(window, SAMPLE_RATE);
  };
  const shortest = within(0.9);
  const longer = shortest[1] < 0.97 ? within(0.97) : shortest;
  const isBetter = longer[0] >= Math.max(LOWEST_HERTZ, shortest[0] / 4.5) && 1 - longer[1] < (1 - shortest[1]) / 2;
  return isBetter ? longer : shortest;
}

/** `hear` gets a key, or undefined where nothing has a pitch, and the level in the middle of the window. */
export function pitches(hear: (key: number | undefined, level: number) => boolean): Listener {
  const detector = PitchDetector.forFloat32Array(WINDOW);
  // The one takes out a microphone's offset, and the other most of a breath's noise.
  const filters = [highpass(60, Math.SQRT1_2, SAMPLE_RATE), lowpass(2000, Math.SQRT1_2, SAMPLE_RATE)];
  const states = filters.map(() => state());
  const window = new Float32Array(WINDOW);
  return inBlocks(STEP, (block) => {
    window.copyWithin(0, STEP).set(cascade(block, filters, states), WINDOW - STEP);
    const level = rootMeanSquare(window.subarray(WINDOW / 4, -WINDOW / 4));
    if (rootMeanSquare(window) < LEAST_LEVEL) return hear(undefined, level);
    const [hertz, clarity] = pitchOf(window, detector);
    return hear(
      clarity >= LEAST_CLARITY && hertz >= LOWEST_HERTZ && hertz <= HIGHEST_HERTZ ? keyOfHertz(hertz) : undefined,
      level,
    );
  });
}
