/** A room after Jezar's Freeverb: for each channel, eight damped echoes side by side, and four diffusers in a row. */
import type { Effect } from "../mixing/strip.js";
import { type Frames, SAMPLE_RATE } from "../piece.js";
import type { Parameter } from "../synthesis/parameter.js";
import { DelayLine, FLOOR } from "./delay-line.js";

const ECHOES = [1116, 1188, 1277, 1356, 1422, 1491, 1557, 1617];
const DIFFUSERS = [556, 441, 341, 225];
/** The right channel's lines are longer by this. */
const SPREAD: Frames = 23;
/** Makes the reverberation of a middling room about as loud as what went in. */
const INPUT_GAIN = 0.03;

function channel(extra: Frames): (input: Float32Array, rooms: Float32Array, damps: Float32Array) => Float32Array {
  const echoes = ECHOES.map((length) => ({ line: new DelayLine(length + extra), damped: 0 }));
  const diffusers = DIFFUSERS.map((length) => new DelayLine(length + extra));
  return (input, rooms, damps) => {
    const wet = new Float32Array(input.length);
    for (const echo of echoes) {
      const { line } = echo;
      let { damped } = echo;
      for (let frame = 0; frame < wet.length; frame++) {
        const heard = line.at(line.length);
        damped = heard + (damped - heard) * 0.4 * (damps[frame] as number);
        line.write((input[frame] as number) * INPUT_GAIN + damped * (0.7 + 0.28 * (rooms[frame] as number)) + FLOOR);
        wet[frame] = (wet[frame] as number) + heard;
      }
      echo.damped = damped;
    }
    for (const line of diffusers) {
      for (let frame = 0; frame < wet.length; frame++) {
        const heard = line.at(line.length);
        line.write((wet[frame] as number) + heard / 2);
        wet[frame] = heard - (wet[frame] as number);
      }
    }
    return wet;
  };
}

export function reverb(room: Parameter, damp: Parameter, width: Parameter, mix: Parameter): Effect {
  return {
    pause: SAMPLE_RATE / 10,
    isStereo: true,
    start() {
      const channels = [channel(0), channel(SPREAD)];
      return (mid, side, stretch) => {
        const [left, right] = channels.map((wet) => wet(mid, room.curve(stretch), damp.curve(stretch))) as [
          Float32Array,
          Float32Array,
        ];
        const [widths, mixes] = [width.curve(stretch), mix.curve(stretch)];
        for (let frame = 0; frame < mid.length; frame++) {
          const [a, b, wet] = [left[frame] as number, right[frame] as number, mixes[frame] as number];
          mid[frame] = (mid[frame] as number) * (1 - wet) + ((a + b) / 2) * wet;
          side[frame] = (side[frame] as number) * (1 - wet) + ((a - b) / 2) * wet * (widths[frame] as number);
        }
      };
    },
  };
}
