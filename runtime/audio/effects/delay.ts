import type { Effect } from "../mixing/strip.js";
import { SAMPLE_RATE } from "../piece.js";
import type { Parameter } from "../synthesis/parameter.js";
import { FLOOR, Layout, type Line } from "./delay-lines.js";
import { Tap } from "./tap.js";

export function delay(time: Parameter, feedback: Parameter, mix: Parameter): Effect {
  const layout = new Layout();
  const longest = time.max * SAMPLE_RATE;
  const lines = [layout.line(longest), layout.line(longest)];
  time.isSmoothed = false;
  return {
    get pause() {
      return (typeof time.control === "number" ? time.control : time.max) * SAMPLE_RATE + 1;
    },
    start() {
      const ring = layout.ring();
      const tap = new Tap(1, longest);
      return (mid, side, stretch) => {
        const mask = (ring.length - 1) | 0;
        const [times, feedbacks, mixes] = [time.curve(stretch), feedback.curve(stretch), mix.curve(stretch)];
        // Reading between two frames dulls an echo, so only a time that moves does it.
        const isMoving = typeof time.control !== "number";
        for (let frame = 0, head = -stretch.frame & mask; frame < mid.length; frame++, head--) {
          const exact = (times[frame] as number) * SAMPLE_RATE;
          tap.move(stretch.frame + frame, isMoving ? exact : Math.floor(exact + 0.5));
          // In the middle both are at their full level.
          const dry = Math.min(1, 2 - 2 * (mixes[frame] as number));
          const wet = Math.min(1, 2 * (mixes[frame] as number));
          for (let index = 0; index < 2; index++) {
            const plane = index === 0 ? mid : side;
            const place = head + (lines[index] as Line).start;
            const sample = plane[frame] as number;
            const echo = tap.read(ring, mask, place) * (feedbacks[frame] as number);
            plane[frame] = sample * dry + echo * wet;
            ring[place & mask] = sample + echo + FLOOR;
          }
        }
      };
    },
  };
}
