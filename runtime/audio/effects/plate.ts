/** A plate after Jon Dattorro's "Effect Design" (1997): diffusers, then a tank of two halves that feed each other. */
import type { Effect } from "../mixing/strip.js";
import { type Frames, SAMPLE_RATE } from "../piece.js";
import type { Parameter } from "../synthesis/parameter.js";
import { between, FLOOR, Layout, type Line } from "./delay-lines.js";
import { Tap } from "./tap.js";

/** The paper counts frames at 29,761 Hz. */
const scaled = (frames: number): Frames => Math.round((frames * SAMPLE_RATE) / 29761);

const LONGEST_PRE_DELAY: Frames = SAMPLE_RATE / 10;
const WOBBLE: Frames = scaled(8);
const OUTPUT_GAIN = 0.45;

type Half = Readonly<Record<"wobbling" | "first" | "diffuser" | "last", Line>>;

type Taps = readonly [Frames, Frames, Frames, Frames, Frames, Frames, Frames];

/** The places that a channel hears: the first three are added, and the others subtracted. The far half counts more. */
function tapsOf(far: Half, near: Half, frames: Taps): Int32Array {
  const lines = [far.first, far.first, far.last, far.diffuser, near.first, near.diffuser, near.last];
  // They are read when the frame has been written, so the latest is one frame back.
  return Int32Array.from(lines, ({ start }, index) => start + scaled(frames[index] as number) - 1);
}

/** A sine of one hertz, which keeps the tank from ringing at fixed pitches. */
let wobbles: Float32Array | undefined;

class Plate {
  private readonly waiting: Line;
  private readonly preDelay = new Tap(0, LONGEST_PRE_DELAY);
  private readonly diffusers: readonly Line[];
  private readonly halves: readonly [Half, Half];
  private readonly taps: readonly [left: Int32Array, right: Int32Array];
  private readonly ring: Float32Array;
  private readonly damped = new Float64Array(2);
  private readonly wobbles = (wobbles ??= new Float32Array(SAMPLE_RATE).map((_, frame) =>
    Math.sin((2 * Math.PI * frame) / SAMPLE_RATE),
  ));

  constructor() {
    const layout = new Layout();
    const line = (frames: number): Line => layout.line(scaled(frames));
    const half = (wobbling: number, first: number, diffuser: number, last: number): Half => ({
      wobbling: line(wobbling + 8),
      first: line(first),
      diffuser: line(diffuser),
      last: line(last),
    });
    const [a, b] = [half(672, 4453, 1800, 3720), half(908, 4217, 2656, 3163)];
    this.waiting = layout.line(LONGEST_PRE_DELAY);
    this.diffusers = [142, 107, 379, 277].map(line);
    this.halves = [a, b];
    this.taps = [
      tapsOf(b, a, [266, 2974, 1996, 1913, 1990, 187, 1066]),
      tapsOf(a, b, [353, 3627, 2673, 1228, 2111, 335, 121]),
    ];
    this.ring = layout.ring();
  }

  process(mid: Float32Array, side: Float32Array, from: Frames, curves: Curves): void {
    const { waiting, preDelay, diffusers, halves, ring, damped, wobbles } = this;
    const [sizes, dampings, diffusions, preDelays, mixes] = curves;
    const [leftTaps, rightTaps] = this.taps;
    const mask = (ring.length - 1) | 0;
    let turn = (from % SAMPLE_RATE) | 0;
    for (let frame = 0, head = -from & mask; frame < mid.length; frame++, head--) {
      ring[(head + waiting.start) & mask] = mid[frame] as number;
      preDelay.move(from + frame, (preDelays[frame] as number) * LONGEST_PRE_DELAY);
      let sample = preDelay.read(ring, mask, head + waiting.start) + FLOOR;
      const diffusion = 0.85 * (diffusions[frame] as number);
      for (let index = 0; index < diffusers.length; index++) {
        const { start, length } = diffusers[index] as Line;
        sample = diffused(ring, mask, head + start, sample, diffusion, ring[(head + start + length) & mask] as number);
      }
      const decay = 0.15 + 0.75 * (sizes[frame] as number);
      const dulling = 0.8 * (dampings[frame] as number);
      let wobble = WOBBLE * (wobbles[turn] as number);
      if (++turn === SAMPLE_RATE) turn = 0;
      for (let index = 0; index < 2; index++, wobble = -wobble) {
        const { wobbling, first, diffuser, last } = halves[index] as Half;
        const other = (halves[1 - index] as Half).last;
        const fed = sample + (ring[(head + other.start + other.length) & mask] as number) * decay + FLOOR;
        const wobbled = between(ring, mask, head + wobbling.start, wobbling.length - WOBBLE - wobble);
        ring[(head + first.start) & mask] = diffused(ring, mask, head + wobbling.start, fed, -0.7, wobbled);
        const heard = ring[(head + first.start + first.length) & mask] as number;
        const dull = (damped[index] = heard + ((damped[index] as number) - heard) * dulling);
        const delayed = ring[(head + diffuser.start + diffuser.length) & mask] as number;
        ring[(head + last.start) & mask] = diffused(ring, mask, head + diffuser.start, dull * decay, 0.5, delayed);
      }
      let left = 0;
      let right = 0;
      for (let tap = 0; tap < leftTaps.length; tap++) {
        const sign = tap < 3 ? 1 : -1;
        left += sign * (ring[(head + (leftTaps[tap] as number)) & mask] as number);
        right += sign * (ring[(head + (rightTaps[tap] as number)) & mask] as number);
      }
      const wet = mixes[frame] as number;
      mid[frame] = (mid[frame] as number) * (1 - wet) + (left + right) * (OUTPUT_GAIN / 2) * wet;
      side[frame] = (side[frame] as number) * (1 - wet) + (left - right) * (OUTPUT_GAIN / 2) * wet;
    }
  }
}

type Curves = readonly [Float32Array, Float32Array, Float32Array, Float32Array, Float32Array];

/** An all-pass filter, which smears a sound in time and leaves its spectrum. `delayed` is what its line gives. */
function diffused(
  ring: Float32Array,
  mask: number,
  place: number,
  sample: number,
  gain: number,
  delayed: number,
): number {
  const fed = sample - gain * delayed;
  ring[place & mask] = fed;
  return delayed + gain * fed;
}

export function plate(
  size: Parameter,
  damping: Parameter,
  diffusion: Parameter,
  preDelay: Parameter,
  mix: Parameter,
): Effect {
  preDelay.isSmoothed = false;
  return {
    pause: LONGEST_PRE_DELAY + SAMPLE_RATE / 4,
    isStereo: true,
    start() {
      const state = new Plate();
      return (mid, side, stretch) =>
        state.process(mid, side, stretch.frame, [
          size.curve(stretch),
          damping.curve(stretch),
          diffusion.curve(stretch),
          preDelay.curve(stretch),
          mix.curve(stretch),
        ]);
    },
  };
}
