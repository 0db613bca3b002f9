import type { Effect } from "../mixing/strip.js";
import type { Parameter } from "../synthesis/parameter.js";
import { FLOOR } from "./delay-lines.js";

const MOST_GAIN = 40;

/**
 * The curve `x / sqrt(1 + x²)`, averaged over the way from the last frame to this one, which spares most of the
 * aliasing. A low-pass of one pole follows.
 */
function channel(): (sample: number, drive: number, tone: number) => number {
  const state = { last: 0, lastRoot: 1, smooth: 0 };
  return (sample, drive, tone) => {
    const gain = 1 + MOST_GAIN * drive * drive;
    const driven = sample * gain;
    const root = Math.sqrt(1 + driven * driven);
    // More drive is meant to be dirtier rather than much louder.
    const clipped = (driven + state.last) / (root + state.lastRoot) / (1 + 1.5 * drive);
    state.last = driven;
    state.lastRoot = root;
    return (state.smooth += (clipped + FLOOR - state.smooth) * (0.1 + 0.9 * tone * tone));
  };
}

export function overdrive(drive: Parameter, tone: Parameter): Effect {
  return {
    pause: 0,
    start() {
      const [left, right] = [channel(), channel()];
      return (mid, side, stretch) => {
        const [drives, tones] = [drive.curve(stretch), tone.curve(stretch)];
        for (let frame = 0; frame < mid.length; frame++) {
          const centre = mid[frame] as number;
          const width = side[frame] as number;
          const a = left(centre + width, drives[frame] as number, tones[frame] as number);
          const b = right(centre - width, drives[frame] as number, tones[frame] as number);
          mid[frame] = (a + b) / 2;
          side[frame] = (a - b) / 2;
        }
      };
    },
  };
}
