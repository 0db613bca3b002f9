import type { Frames, Renderer } from "./piece.js";

/** Adds its next `count` frames to `block`, from the index `at` on. */
export type Source = (block: Float32Array, at: number, count: Frames) => void;

/** One sounding note or sample. */
export interface Voice {
  readonly start: Frames;
  readonly frames: Frames;
  readonly source: Source;
}

/** Sums voices. It holds only those that are sounding, and takes the next ones as their time comes. */
export class Mixer {
  private position: Frames = 0;
  private sounding: Voice[] = [];
  private lines: { readonly voices: Iterator<Voice>; next: IteratorResult<Voice> }[] = [];

  /** The voices must come in the order of their starts. */
  add(line: Iterable<Voice>): void {
    const voices = line[Symbol.iterator]();
    this.lines.push({ voices, next: voices.next() });
  }

  readonly render: Renderer = (block) => {
    const end = this.position + block.length;
    for (const line of this.lines) {
      for (; !line.next.done && line.next.value.start < end; line.next = line.voices.next()) {
        this.sounding.push(line.next.value);
      }
    }
    for (const { start, frames, source } of this.sounding) {
      const from = Math.max(start, this.position);
      const count = Math.min(start + frames, end) - from;
      if (count > 0) source(block, from - this.position, count);
    }
    this.sounding = this.sounding.filter(({ start, frames }) => start + frames > end);
    this.lines = this.lines.filter(({ next }) => !next.done);
    this.position = end;
  };
}

export function mixed(lines: Iterable<Iterable<Voice>>): Renderer {
  const mixer = new Mixer();
  for (const line of lines) mixer.add(line);
  return mixer.render;
}

export function addSamples(
  block: Float32Array,
  at: number,
  samples: Float32Array,
  from: number,
  count: Frames,
  gain: number,
): void {
  const end = at + count;
  // A render spends a third of its time here, and V8 does not unroll loops.
  for (; at + 3 < end; at += 4, from += 4) {
    block[at] = (block[at] as number) + (samples[from] as number) * gain;
    block[at + 1] = (block[at + 1] as number) + (samples[from + 1] as number) * gain;
    block[at + 2] = (block[at + 2] as number) + (samples[from + 2] as number) * gain;
    block[at + 3] = (block[at + 3] as number) + (samples[from + 3] as number) * gain;
  }
  for (; at < end; at++, from++) block[at] = (block[at] as number) + (samples[from] as number) * gain;
}

/** Plays frames that are rendered already. */
export function replay(samples: Float32Array, gain: number): Source {
  let position = 0;
  return (block, at, count) => {
    addSamples(block, at, samples, position, count, gain);
    position += count;
  };
}

/** A source of `frames` frames, whose last `fadeFrames` sink evenly to nothing. */
export function faded(source: Source, frames: Frames, fadeFrames: Frames): Source {
  let position = 0;
  return (block, at, count) => {
    const steady = Math.max(0, Math.min(count, Math.floor(frames - fadeFrames) - position));
    if (steady > 0) source(block, at, steady);
    if (steady < count) {
      const tail = new Float32Array(count - steady);
      source(tail, 0, tail.length);
      for (let frame = steady; frame < count; frame++) {
        const level = Math.min(1, (frames - position - frame) / fadeFrames);
        block[at + frame] = (block[at + frame] as number) + (tail[frame - steady] as number) * level;
      }
    }
    position += count;
  };
}
