import { type Frames, type Render, type Renderer, type Ringing, withRinging } from "./piece.js";
import { simdFor } from "./simd/simd.js";

/** Adds its next `count` frames to `mid`, and to `side` if it has one, from the index `at` on. */
export type Source = (mid: Float32Array, at: number, count: Frames, side?: Float32Array) => void;

/** One sounding note or sample. */
export interface Voice {
  readonly start: Frames;
  readonly frames: Frames;
  readonly source: Source;
  /** Whether it adds to the side. */
  readonly isStereo?: boolean | undefined;
}

/** Sums voices. It holds only those that are sounding, and takes the next ones as their time comes. */
export class Mixer implements Ringing {
  position: Frames = 0;
  private sounding: Voice[] = [];
  private lines: { readonly voices: Iterator<Voice>; next: IteratorResult<Voice> }[] = [];

  /** The voices must come in the order of their starts. */
  add(line: Iterable<Voice>): void {
    const voices = line[Symbol.iterator]();
    this.lines.push({ voices, next: voices.next() });
  }

  readonly render: Render = (mid, side) => {
    const end = this.position + mid.length;
    for (const line of this.lines) {
      for (; !line.next.done && line.next.value.start < end; line.next = line.voices.next()) {
        this.sounding.push(line.next.value);
      }
    }
    for (const { start, frames, source } of this.sounding) {
      const from = Math.max(start, this.position);
      const count = Math.min(start + frames, end) - from;
      if (count > 0) source(mid, from - this.position, count, side);
    }
    this.sounding = this.sounding.filter(({ start, frames }) => start + frames > end);
    this.lines = this.lines.filter(({ next }) => !next.done);
    this.position = end;
  };

  release(): void {
    this.lines = [];
  }

  ringsOn(): boolean {
    return this.sounding.length > 0 || this.lines.length > 0;
  }
}

export function mixed(lines: Iterable<Iterable<Voice>>): Renderer {
  const mixer = new Mixer();
  for (const line of lines) mixer.add(line);
  return withRinging(mixer.render, mixer);
}

/** Adds as many samples as the block has frames. */
export function addScaled(block: Float32Array, samples: Float32Array, gain: number): void {
  const simd = simdFor(block.length);
  if (simd) return simd.addScaled(block, samples, gain);
  for (let frame = 0; frame < block.length; frame++)
    block[frame] = (block[frame] as number) + Math.fround((samples[frame] as number) * Math.fround(gain));
}

/** Plays frames that are rendered already. */
export function replay(samples: Float32Array, gain: number): Source {
  let position = 0;
  return (block, at, count) =>
    addScaled(block.subarray(at, at + count), samples.subarray(position, (position += count)), gain);
}

/** One source for each of a stereo sound's parts. */
export function withSide(mid: Source, side: Source | undefined): Source {
  if (!side) return mid;
  return (midBlock, at, count, sideBlock) => {
    mid(midBlock, at, count);
    if (sideBlock) side(sideBlock, at, count);
  };
}

/** A source that sinks evenly to nothing in `fadeFrames`, from the frame that `startOf` gives. */
export function fading(source: Source, startOf: () => Frames, fadeFrames: Frames): Source {
  let position = 0;
  const addFading = (block: Float32Array, at: number, samples: Float32Array): void => {
    const left = startOf() + fadeFrames - position;
    for (let frame = 0; frame < samples.length; frame++)
      block[at + frame] = (block[at + frame] as number) + ((samples[frame] as number) * (left - frame)) / fadeFrames;
  };
  return (mid, at, count, side) => {
    const steady = Math.max(0, Math.min(count, Math.ceil(startOf()) - position));
    if (steady > 0) source(mid, at, steady, side);
    position += steady;
    if (steady === count) return;
    const rawMid = new Float32Array(count - steady);
    const rawSide = side && new Float32Array(count - steady);
    source(rawMid, 0, count - steady, rawSide);
    addFading(mid, at + steady, rawMid);
    if (rawSide) addFading(side, at + steady, rawSide);
    position += count - steady;
  };
}

/** A source of `frames` frames, whose last `fadeFrames` sink evenly to nothing. */
export const faded = (source: Source, frames: Frames, fadeFrames: Frames): Source =>
  fadeFrames === 0 ? source : fading(source, () => frames - fadeFrames, fadeFrames);
