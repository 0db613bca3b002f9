import type { Source } from "../mixer.js";
import type { Frames } from "../piece.js";
import { phaseStep, type Wavetable } from "./wavetable.js";

const RETUNING_STEP: Frames = 64;

/** The level at frame n is `gain * exp(-fall * n) * (1 - exp(-rise * n))`, without the last factor if `rise` is 0. */
export interface ToneShape {
  readonly gain: number;
  readonly fall: number;
  readonly rise: number;
}

/** The envelope is the difference of two decays, each one multiplication a frame. */
class Tone {
  private phase = 0;
  private body: number;
  private onset: number;

  constructor(
    private readonly table: Wavetable,
    public step: number,
    private readonly shape: ToneShape,
  ) {
    this.body = shape.gain;
    this.onset = shape.rise === 0 ? 0 : shape.gain;
  }

  addTo(block: Float32Array, at: number, count: number): void {
    const { points, size } = this.table;
    const { step } = this;
    const bodyRatio = Math.exp(-this.shape.fall);
    const onsetRatio = Math.exp(-this.shape.fall - this.shape.rise);
    let { phase, body, onset } = this;
    for (let frame = at, end = at + count; frame < end; frame++) {
      const index = phase | 0;
      const low = points[index] as number;
      const tone = low + ((points[index + 1] as number) - low) * (phase - index);
      block[frame] = (block[frame] as number) + tone * (body - onset);
      body *= bodyRatio;
      onset *= onsetRatio;
      phase += step;
      if (phase >= size) phase -= size;
    }
    this.phase = phase;
    // Left to shrink, they would become denormal, which processors handle a hundred times slower.
    this.body = Math.abs(body) < 1e-20 ? 0 : body;
    this.onset = Math.abs(onset) < 1e-20 ? 0 : onset;
  }
}

/** A tone that asks for its frequency again after every `RETUNING_STEP` frames. */
export function gliding(table: Wavetable, hertzAt: (frame: Frames) => number, shape: ToneShape): Source {
  const state = new Tone(table, 0, shape);
  let position = 0;
  return (block, at, count) => {
    for (const end = at + count; at < end;) {
      if (position % RETUNING_STEP === 0) state.step = phaseStep(table, hertzAt(position));
      const step = Math.min(end - at, RETUNING_STEP - (position % RETUNING_STEP));
      state.addTo(block, at, step);
      at += step;
      position += step;
    }
  };
}

export function tone(table: Wavetable, hertz: number, shape: ToneShape): Source {
  const state = new Tone(table, phaseStep(table, hertz), shape);
  return (block, at, count) => state.addTo(block, at, count);
}
