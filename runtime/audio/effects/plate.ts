/** A plate after Jon Dattorro's "Effect Design" (1997): diffusers, then a tank of two halves that feed each other. */
import type { Effect } from "../mixing/strip.js";
import { type Frames, SAMPLE_RATE } from "../piece.js";
import type { Parameter } from "../synthesis/parameter.js";
import { DelayLine, FLOOR } from "./delay-line.js";

/** The paper counts frames at 29,761 Hz. */
const scaled = (frames: number): Frames => Math.round((frames * SAMPLE_RATE) / 29761);
const lineOf = (frames: number): DelayLine => new DelayLine(scaled(frames));

const LONGEST_PRE_DELAY: Frames = SAMPLE_RATE / 10;
const WOBBLE: Frames = scaled(8);
const OUTPUT_GAIN = 0.45;

class Half {
  readonly wobbling: DelayLine;
  readonly first: DelayLine;
  readonly diffuser: DelayLine;
  readonly last: DelayLine;
  private damped = 0;

  constructor(wobbling: number, first: number, diffuser: number, last: number) {
    [this.wobbling, this.first, this.diffuser, this.last] = [
      lineOf(wobbling + 8),
      lineOf(first),
      lineOf(diffuser),
      lineOf(last),
    ];
  }

  get output(): number {
    return this.last.at(this.last.length);
  }

  /** `wobble` goes from -1 to 1, and keeps the tank from ringing at fixed pitches. */
  feed(sample: number, wobble: number, decay: number, damping: number): void {
    const delayed = this.wobbling.between(this.wobbling.length - WOBBLE * (1 + wobble));
    const heard = this.first.pass(this.wobbling.diffuse(sample + FLOOR, -0.7, delayed));
    this.damped = heard + (this.damped - heard) * damping;
    this.last.write(this.diffuser.diffuse(this.damped * decay, 0.5));
  }
}

type Taps = readonly [Frames, Frames, Frames, Frames, Frames, Frames, Frames];

/** Each channel hears the far half more than its own. */
function tapped(far: Half, near: Half, taps: Taps): number {
  const fromFar = far.first.at(taps[0]) + far.first.at(taps[1]) - far.diffuser.at(taps[2]) + far.last.at(taps[3]);
  return OUTPUT_GAIN * (fromFar - near.first.at(taps[4]) - near.diffuser.at(taps[5]) - near.last.at(taps[6]));
}

const tapsOf = (...frames: Taps): Taps => frames.map(scaled) as [...Taps];

export function plate(
  size: Parameter,
  damping: Parameter,
  diffusion: Parameter,
  preDelay: Parameter,
  mix: Parameter,
): Effect {
  return {
    pause: LONGEST_PRE_DELAY + SAMPLE_RATE / 4,
    isStereo: true,
    start() {
      const waiting = new DelayLine(LONGEST_PRE_DELAY + 1);
      const diffusers = [142, 107, 379, 277].map(lineOf);
      const [a, b] = [new Half(672, 4453, 1800, 3720), new Half(908, 4217, 2656, 3163)];
      const [leftTaps, rightTaps] = [
        tapsOf(266, 2974, 1913, 1996, 1990, 187, 1066),
        tapsOf(353, 3627, 1228, 2673, 2111, 335, 121),
      ];
      return (mid, side, stretch) => {
        const [sizes, dampings, diffusions] = [size.curve(stretch), damping.curve(stretch), diffusion.curve(stretch)];
        const [preDelays, mixes] = [preDelay.curve(stretch), mix.curve(stretch)];
        for (let frame = 0; frame < mid.length; frame++) {
          waiting.write(mid[frame] as number);
          let sample = waiting.between(1 + (preDelays[frame] as number) * LONGEST_PRE_DELAY) + FLOOR;
          for (const line of diffusers) sample = line.diffuse(sample, 0.85 * (diffusions[frame] as number));
          const decay = 0.15 + 0.75 * (sizes[frame] as number);
          const dulling = 0.8 * (dampings[frame] as number);
          const wobble = Math.sin((2 * Math.PI * (stretch.frame + frame)) / SAMPLE_RATE);
          const fromA = a.output;
          a.feed(sample + b.output * decay, wobble, decay, dulling);
          b.feed(sample + fromA * decay, -wobble, decay, dulling);
          const [left, right, wet] = [tapped(b, a, leftTaps), tapped(a, b, rightTaps), mixes[frame] as number];
          mid[frame] = (mid[frame] as number) * (1 - wet) + ((left + right) / 2) * wet;
          side[frame] = (side[frame] as number) * (1 - wet) + ((left - right) / 2) * wet;
        }
      };
    },
  };
}
