/** A note of edition 2020: a tone at full height, under an envelope of parabolas. */
import type { Source } from "../../../runtime/audio/mixer.js";
import { blocksOf, type Frames, peakOf } from "../../../runtime/audio/piece.js";
import { tone } from "../../../runtime/audio/synthesis/tone.js";
import type { Wavetable } from "../../../runtime/audio/synthesis/wavetable.js";

/** Where the attack, the decay and the sustain end, as parts of the note, and the level that is sustained. */
export type Envelope = readonly [p1: number, p2: number, p3: number, s: number];

export const CONSTANT: Envelope = [0, 0, 1, 1];

/** Up to its end, the level at frame n is `base + bend * (n - vertex) ** 2`. */
interface Stretch {
  readonly end: Frames;
  readonly base: number;
  readonly bend: number;
  readonly vertex: number;
}

function stretchesOf([p1, p2, p3, s]: Envelope, frames: Frames): Stretch[] {
  const stretch = (until: number, base: number, height: number, vertex: number, width: number): Stretch => {
    const near = Math.round(until * frames);
    const end = near / frames < until ? near + 1 : near;
    return { end: Math.min(end, frames), base, bend: height / (width * frames) ** 2, vertex: vertex * frames };
  };
  return [
    stretch(p1, 1, -1, p1, p1),
    stretch(p2, s, 1 - s, p2, p2 - p1),
    stretch(p3, s, 0, 0, 1),
    stretch(1, 0, s, 1, 1 - p3),
  ];
}

const steady = (table: Wavetable, hertz: number, gain: number): Source =>
  tone(table, hertz, { gain, fall: 0, rise: 0 });

const peaks = new Map<string, number>();

function tonePeak(table: Wavetable, hertz: number, frames: Frames): number {
  const key = `${table.id} ${hertz} ${frames}`;
  let peak = peaks.get(key);
  if (peak === undefined) {
    if (peaks.size > 50_000) peaks.clear();
    const source = steady(table, hertz, 1);
    peaks.set(key, (peak = peakOf(blocksOf((block) => source(block, 0, block.length), frames))));
  }
  return peak;
}

let scratch = new Float32Array(0);

export function shapedTone(table: Wavetable, hertz: number, frames: Frames, envelope: Envelope, gain: number): Source {
  const peak = tonePeak(table, hertz, frames);
  const source = steady(table, hertz, peak > 1e-9 ? gain / peak : 0);
  const stretches = stretchesOf(envelope, frames);
  let position = 0;
  return (block, at, count) => {
    if (scratch.length < count) scratch = new Float32Array(count);
    const samples = scratch.fill(0, 0, count);
    source(samples, 0, count);
    let frame = 0;
    for (const { end, base, bend, vertex } of stretches) {
      const shift = position - vertex;
      for (const stop = Math.min(count, end - position); frame < stop; frame++) {
        const level = base + bend * (frame + shift) * (frame + shift);
        block[at + frame] = (block[at + frame] as number) + (samples[frame] as number) * level;
      }
    }
    position += count;
  };
}
