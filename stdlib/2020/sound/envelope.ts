/** A note of edition 2020: a tone at full height, under an envelope of parabolas. */
import type { Source } from "../../../runtime/audio/mixer.js";
import { BLOCK_FRAMES, type Frames, peakOver } from "../../../runtime/audio/piece.js";
import { type Curve, FLAT, shapeableTone, shaped } from "../../../runtime/audio/synthesis/envelope.js";
import { oscillator } from "../../../runtime/audio/synthesis/tone.js";
import type { Wavetable } from "../../../runtime/audio/synthesis/wavetable.js";

/** Where the attack, the decay and the sustain end, as parts of the note, and the level that is sustained. */
export type Envelope = readonly [p1: number, p2: number, p3: number, s: number];

export const CONSTANT: Envelope = [0, 0, 1, 1];

function curvesOf([p1, p2, p3, s]: Envelope, frames: Frames): Curve[] {
  const parabola = (until: number, base: number, height: number, vertex: number, width: number): Curve => {
    const near = Math.round(until * frames);
    const end = near / frames < until ? near + 1 : near;
    const origin = Math.round(vertex * frames);
    const bend = height / (width * frames) ** 2;
    const offset = origin - vertex * frames;
    return { end, origin, base: base + bend * offset * offset, slope: 2 * bend * offset, bend };
  };
  return [
    parabola(p1, 1, -1, p1, p1),
    parabola(p2, s, 1 - s, p2, p2 - p1),
    parabola(p3, s, 0, 0, 1),
    parabola(1, 0, s, 1, 1 - p3),
  ];
}

let room: Float32Array | undefined;
const peaks = new WeakMap<Wavetable, Map<string, number>>();

function tonePeak(table: Wavetable, hertz: number, frames: Frames): number {
  const known = peaks.get(table) ?? new Map<string, number>();
  const key = `${hertz} ${frames}`;
  let peak = known.get(key);
  if (peak === undefined) {
    if (known.size > 50_000) known.clear();
    const source = shaped(shapeableTone(oscillator(table, hertz)), FLAT, 1);
    room ??= new Float32Array(BLOCK_FRAMES);
    peak = peakOver((block) => source(block, 0, block.length), frames, room);
    peaks.set(table, known.set(key, peak));
  }
  return peak;
}

export function shapedTone(table: Wavetable, hertz: number, frames: Frames, envelope: Envelope, gain: number): Source {
  const peak = tonePeak(table, hertz, frames);
  return shaped(shapeableTone(oscillator(table, hertz)), curvesOf(envelope, frames), peak > 1e-9 ? gain / peak : 0);
}
