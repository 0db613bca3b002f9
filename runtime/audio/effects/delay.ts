import type { Effect } from "../mixing/strip.js";
import { SAMPLE_RATE } from "../piece.js";
import type { Parameter } from "../synthesis/parameter.js";
import { DelayLine, FLOOR } from "./delay-line.js";

export function delay(time: Parameter, feedback: Parameter): Effect {
  return {
    get pause() {
      return (typeof time.control === "number" ? time.control : time.max) * SAMPLE_RATE + 1;
    },
    start() {
      const lines = [new DelayLine(time.max * SAMPLE_RATE), new DelayLine(time.max * SAMPLE_RATE)];
      return (mid, side, stretch) => {
        const [times, feedbacks] = [time.curve(stretch), feedback.curve(stretch)];
        // Reading between two frames dulls an echo, so only a time that moves does it.
        const isMoving = typeof time.control !== "number";
        lines.forEach((line, index) => {
          const plane = index === 0 ? mid : side;
          for (let frame = 0; frame < plane.length; frame++) {
            const frames = (times[frame] as number) * SAMPLE_RATE;
            const echo = line.between(isMoving ? frames : Math.round(frames)) * (feedbacks[frame] as number);
            line.write((plane[frame] = (plane[frame] as number) + echo) + FLOOR);
          }
        });
      };
    },
  };
}
