/** A room after Jezar's Freeverb: for each channel, eight damped echoes side by side, and four diffusers in a row. */
import type { Effect } from "../mixing/strip.js";
import { type Frames, SAMPLE_RATE } from "../piece.js";
import { type Room, type RoomCurves, simdFor } from "../simd/simd.js";
import type { Parameter } from "../synthesis/parameter.js";
import { FLOOR, Layout } from "./delay-lines.js";

const ECHOES = [1116, 1188, 1277, 1356, 1422, 1491, 1557, 1617];
const DIFFUSERS = [556, 441, 341, 225];
/** The right channel's lines are longer by this. */
const SPREAD: Frames = 23;
/** Makes the reverberation of a middling room about as loud as what went in. */
const INPUT_GAIN = 0.03;

/** A place on its ring holds a left and a right frame. */
function emptyRoom(): Room {
  const layout = new Layout();
  const starts = [...ECHOES, ...DIFFUSERS].map((length) => layout.line(length + SPREAD).start);
  const ends = [...ECHOES, ...DIFFUSERS].map((length, line) => (starts[line] as number) + length);
  return {
    ring: layout.ring(2),
    lines: Int32Array.from(
      starts.flatMap((start, line) => [start, ends[line] as number, (ends[line] as number) + SPREAD]),
    ),
    damped: new Float64Array(2 * ECHOES.length),
  };
}

function reverberate(mid: Float32Array, side: Float32Array, curves: RoomCurves, from: Frames, room: Room): void {
  const { ring, lines, damped } = room;
  const mask = (ring.length / 2 - 1) | 0;
  const simd = simdFor(mid.length);
  if (simd) return simd.reverberate(mid, side, curves, -from & mask, room);
  const [sizes, damps, widths, mixes] = curves;
  const sums = new Float64Array(2);
  for (let frame = 0, head = -from & mask; frame < mid.length; frame++, head--) {
    const fed = (mid[frame] as number) * INPUT_GAIN + FLOOR;
    const damping = 0.4 * (damps[frame] as number);
    const feedback = 0.7 + 0.28 * (sizes[frame] as number);
    for (let channel = 0; channel < 2; channel++) {
      let sum = 0;
      for (let line = 0; 3 * line < lines.length; line++) {
        const start = 2 * ((head + (lines[3 * line] as number)) & mask) + channel;
        const heard = ring[2 * ((head + (lines[3 * line + 1 + channel] as number)) & mask) + channel] as number;
        if (line < ECHOES.length) {
          const dull = heard + ((damped[2 * line + channel] as number) - heard) * damping;
          damped[2 * line + channel] = dull;
          ring[start] = fed + dull * feedback;
          sum += heard;
        } else {
          ring[start] = sum + heard * 0.5;
          sum = heard - sum;
        }
      }
      sums[channel] = sum;
    }
    const left = sums[0] as number;
    const right = sums[1] as number;
    const wet = mixes[frame] as number;
    mid[frame] = (mid[frame] as number) * (1 - wet) + (left + right) * 0.5 * wet;
    side[frame] = (side[frame] as number) * (1 - wet) + (left - right) * 0.5 * wet * (widths[frame] as number);
  }
}

export function reverb(room: Parameter, damp: Parameter, width: Parameter, mix: Parameter): Effect {
  return {
    pause: SAMPLE_RATE / 10,
    isStereo: true,
    start() {
      const state = emptyRoom();
      return (mid, side, stretch) => {
        const curves = [room.curve(stretch), damp.curve(stretch), width.curve(stretch), mix.curve(stretch)] as const;
        reverberate(mid, side, curves, stretch.frame, state);
      };
    },
  };
}
