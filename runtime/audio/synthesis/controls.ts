/** What one event of a pattern says of its own sound. A voice pays only for the controls that it has. */
import { addScaled, fading, type Source, type Voice } from "../mixer.js";
import { type Frames, SAMPLE_RATE } from "../piece.js";
import type { Envelope } from "./envelope.js";

export interface ControlRow {
  readonly min: number;
  readonly max: number;
  /** Whether two of it multiply. Otherwise the later one holds. */
  readonly multiplies?: true;
  /** What it takes to obey it, if a MIDI note cannot. */
  readonly needs?: "audio" | "sample";
  /** What sets it, if that has another name. */
  readonly method?: string;
}

const MILLISECONDS = { min: 0, max: 60_000, needs: "audio" } as const;

export const CONTROLS = {
  gain: { min: 0, max: 100, multiplies: true },
  legato: { min: 0, max: 100, multiplies: true },
  pan: { min: -1, max: 1, needs: "audio" },
  speed: { min: -64, max: 64, multiplies: true, needs: "sample" },
  begin: { min: 0, max: 1, needs: "sample" },
  end: { min: 0, max: 1, needs: "sample" },
  fit: { min: 1, max: 1, needs: "sample" },
  attack: { ...MILLISECONDS, method: "envelope" },
  decay: { ...MILLISECONDS, method: "envelope" },
  sustain: { min: 0, max: 1, needs: "audio", method: "envelope" },
  release: { ...MILLISECONDS, method: "envelope" },
  cutoff: { min: 20, max: 20_000, needs: "audio" },
  resonance: { min: 0.1, max: 30, needs: "audio" },
  sweep: { min: -10, max: 10, needs: "audio", method: "filter_env" },
  sweepAttack: { ...MILLISECONDS, method: "filter_env" },
  sweepDecay: { ...MILLISECONDS, method: "filter_env" },
  send: { min: 0, max: 1, needs: "audio" },
} as const satisfies Record<string, ControlRow>;

export type ControlName = keyof typeof CONTROLS;

/** A send is a share for each bus. */
export type Controls<Bus = object> = { readonly [Name in Exclude<ControlName, "send">]?: number } & {
  readonly send?: ReadonlyMap<Bus, number>;
};

const framesIn = (milliseconds = 0): Frames => Math.round((milliseconds * SAMPLE_RATE) / 1000);

export const envelopeIn = ({ attack, decay, sustain, release }: Controls = {}): Envelope | undefined =>
  sustain === undefined
    ? sustain
    : { attack: framesIn(attack), decay: framesIn(decay), sustain, release: framesIn(release) };

/** A sweep is followed in steps of so many frames. */
const DESIGN_STEP: Frames = 16;
/** The filter rings on after its voice, and fades meanwhile. */
const RINGING: Frames = 512;
const USUAL_CUTOFF = 1000;
/** Keeps what decays clear of the numbers that are slow to compute with. */
const FLOOR = 1e-20;

/** A state-variable filter with trapezoidal integrators, which is stable however it is tuned. It works in place. */
function lowpass({
  cutoff = USUAL_CUTOFF,
  resonance = Math.SQRT1_2,
  sweep = 0,
  sweepAttack,
  sweepDecay,
}: Controls): (samples: Float32Array) => void {
  const [attack, decay] = [framesIn(sweepAttack), framesIn(sweepDecay)];
  const memory = new Float64Array(2);
  let position = 0;
  return (samples) => {
    let first = memory[0] as number;
    let second = memory[1] as number;
    for (let frame = 0; frame < samples.length;) {
      const now = position + frame - ((position + frame) % DESIGN_STEP);
      const height = now < attack ? now / attack : now < attack + decay ? 1 - (now - attack) / decay : 0;
      const gain = Math.tan((Math.min(CONTROLS.cutoff.max, cutoff * 2 ** (sweep * height)) * Math.PI) / SAMPLE_RATE);
      const a1 = 1 / (1 + gain * (gain + 1 / resonance));
      const a2 = gain * a1;
      const a3 = gain * a2;
      const end = now < attack + decay ? Math.min(samples.length, now + DESIGN_STEP - position) : samples.length;
      for (; frame < end; frame++) {
        const input = (samples[frame] as number) + FLOOR - second;
        const low = second + a2 * first + a3 * input;
        first = 2 * (a1 * first + a2 * input) + (FLOOR - first);
        second = 2 * low - second;
        samples[frame] = low;
      }
    }
    memory[0] = first;
    memory[1] = second;
    position += samples.length;
  };
}

let room = new Float32Array(0);

/** The voice's next frames, alone. The next call overwrites them. */
function alone({ source }: Voice, count: Frames, sounding: Frames): [mid: Float32Array, side: Float32Array] {
  if (room.length < 2 * count) room = new Float32Array(2 * count);
  const [mid, side] = [room.fill(0, 0, 2 * count).subarray(0, count), room.subarray(count, 2 * count)];
  if (sounding > 0) source(mid, 0, Math.min(count, sounding), side);
  return [mid, side];
}

/** A voice may yet be cut off, so its length is looked up each time. */
const playing = (voice: Voice, source: Source, longer: Frames = 0): Voice => ({
  start: voice.start,
  get frames() {
    return voice.frames + longer;
  },
  source,
});

/** With its own filter and pan. */
export function controlled(voice: Voice, controls: Controls): Voice {
  const { pan = 0 } = controls;
  const isFiltered = (controls.cutoff ?? controls.resonance ?? controls.sweep) !== undefined;
  if (!isFiltered && pan === 0) return voice;
  const [filterMid, filterSide] = isFiltered ? [lowpass(controls), voice.isStereo ? lowpass(controls) : undefined] : [];
  // As on a track, one channel stays at its level and the other sinks.
  const [straight, crossed] = [1 - Math.abs(pan) / 2, -pan / 2];
  let position = 0;
  const source: Source = (midBlock, at, count, sideBlock) => {
    const [mid, side] = alone(voice, count, voice.frames - position);
    position += count;
    filterMid?.(mid);
    filterSide?.(side);
    const add = (block: Float32Array | undefined, samples: Float32Array, gain: number): void => {
      if (block && gain !== 0 && (samples === mid || voice.isStereo))
        addScaled(block.subarray(at, at + count), samples, gain);
    };
    add(midBlock, mid, straight);
    add(midBlock, side, crossed);
    add(sideBlock, mid, crossed);
    add(sideBlock, side, straight);
  };
  return isFiltered
    ? playing(
        voice,
        fading(source, () => voice.frames, RINGING),
        RINGING,
      )
    : playing(voice, source);
}

/** One voice as several, at these gains. They must all be asked for the same blocks, and the first to be asked renders it. */
export function shared(voice: Voice, gains: readonly number[]): Voice[] {
  let planes: Float32Array[] = [];
  let asked = 0;
  return gains.map((gain) =>
    playing(voice, (mid, at, count, side) => {
      if (asked++ % gains.length === 0) {
        planes = [new Float32Array(count), new Float32Array(count)];
        voice.source(planes[0] as Float32Array, 0, count, planes[1]);
      }
      [mid, side].forEach(
        (block, plane) => block && addScaled(block.subarray(at, at + count), planes[plane] as Float32Array, gain),
      );
    }),
  );
}
