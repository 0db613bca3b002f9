import type { Effect } from "../mixing/strip.js";
import { SAMPLE_RATE } from "../piece.js";
import type { Parameter } from "../synthesis/parameter.js";
import { between, FLOOR, Layout, type Line } from "./delay-lines.js";

export function delay(time: Parameter, feedback: Parameter): Effect {
  const layout = new Layout();
  const lines = [layout.line(time.max * SAMPLE_RATE), layout.line(time.max * SAMPLE_RATE)];
  return {
    get pause() {
      return (typeof time.control === "number" ? time.control : time.max) * SAMPLE_RATE + 1;
    },
    start() {
      const ring = layout.ring();
      return (mid, side, stretch) => {
        const mask = (ring.length - 1) | 0;
        const [times, feedbacks] = [time.curve(stretch), feedback.curve(stretch)];
        // Reading between two frames dulls an echo, so only a time that moves does it.
        const isMoving = typeof time.control !== "number";
        for (let frame = 0, head = -stretch.frame & mask; frame < mid.length; frame++, head--) {
          const exact = (times[frame] as number) * SAMPLE_RATE;
          const frames = isMoving ? exact : Math.floor(exact + 0.5);
          for (let index = 0; index < 2; index++) {
            const plane = index === 0 ? mid : side;
            const place = head + (lines[index] as Line).start;
            const heard = (plane[frame] as number) + between(ring, mask, place, frames) * (feedbacks[frame] as number);
            plane[frame] = heard;
            ring[place & mask] = heard + FLOOR;
          }
        }
      };
    },
  };
}
