/** The General MIDI drums, each a falling sine and a burst of filtered noise. */
import { scramble } from "../../core/hashing.js";
import type { MidiKey } from "../../core/spelling.js";
import type { Seconds } from "../../score/score.js";
import { SAMPLE_RATE } from "../piece.js";

interface Drum {
  readonly seconds: Seconds;
  /** The pitches that ring. They start higher by the factor `sweep`. */
  readonly hertz?: readonly number[];
  readonly sweep?: number;
  /** The part of the sound that is noise, and the frequency below which that is thinned. */
  readonly noise?: readonly [share: number, above: number];
  /** How many strokes it starts with, 10 ms apart. */
  readonly strokes?: number;
  readonly level?: number;
}

const skin = (hertz: number, seconds: Seconds): Drum => ({ seconds, hertz: [hertz], sweep: 1.5, noise: [0.08, 1000] });
const cymbal = (seconds: Seconds, above: number, level: number): Drum => ({ seconds, noise: [1, above], level });
const block = (seconds: Seconds, ...hertz: number[]): Drum => ({ seconds, hertz, level: 0.6 });

function drumOn(key: MidiKey): Drum {
  // prettier-ignore
  switch (key) {
    case 35: case 36: return { seconds: 0.45, hertz: [key === 36 ? 52 : 46], sweep: 3.2, noise: [0.03, 2000] };
    case 37: return { seconds: 0.07, hertz: [480, 1700], noise: [0.3, 2000], level: 0.7 };
    case 38: case 40: return { seconds: 0.28, hertz: [185, 330], sweep: 1.3, noise: [0.65, 1200], level: 0.85 };
    case 39: return { seconds: 0.25, noise: [1, 900], strokes: 3, level: 0.75 };
    case 42: case 44: return cymbal(0.09, 7000, 0.45);
    case 46: return cymbal(0.55, 7000, 0.45);
    case 41: case 43: case 45: case 47: case 48: case 50: return skin(80 * 2 ** ((key - 41) / 8), 0.45);
    case 49: case 52: case 55: case 57: return cymbal(1.6, 4000, 0.55);
    case 51: case 53: case 59: return { ...cymbal(1.2, 6000, 0.4), hertz: [3100, 4700, 5900], noise: [0.7, 6000] };
    case 56: return block(0.3, 560, 845);
    case 60: case 61: case 62: case 63: case 64: case 65: case 66: return skin(420 * 2 ** ((60 - key) / 4), 0.25);
    case 54: case 69: case 70: case 82: return cymbal(0.08, 5000, 0.4);
    case 75: return block(0.08, 2500);
    case 80: case 81: return block(key === 81 ? 1.2 : 0.2, 4200, 6800);
    default: return block(0.1, 440 * 2 ** ((key - 64) / 12));
  }
}

function rendered({ seconds, hertz = [], sweep = 1, noise = [0, 0], strokes = 1, level = 1 }: Drum): Float32Array {
  const [share, above] = noise;
  const smoothing = 1 - Math.exp((-2 * Math.PI * above) / SAMPLE_RATE);
  let angle = 0;
  let low = 0;
  const samples = Float32Array.from({ length: Math.round(seconds * SAMPLE_RATE) }, (_, frame) => {
    const time = frame / SAMPLE_RATE;
    const white = scramble(frame + 1) / 2 ** 31 - 1;
    low += (white - low) * smoothing;
    const ring = hertz.reduce((sum, pitch) => sum + Math.sin(angle * pitch) / hertz.length, 0);
    angle += (2 * Math.PI * (1 + (sweep - 1) * Math.exp(-time / 0.025))) / SAMPLE_RATE;
    const stroke = time < (strokes - 1) / 100 ? Math.exp(-(time % 0.01) * 300) : 1;
    const envelope = stroke * Math.exp((-5 * time) / seconds) * (1 - time / seconds);
    return envelope * ((1 - share) * ring + share * (white - low));
  });
  const peak = samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
  return samples.map((sample) => (sample * level) / peak);
}

const sounds = new Map<MidiKey, Float32Array>();

export function drumSound(key: MidiKey): Float32Array {
  let sound = sounds.get(key);
  if (!sound) sounds.set(key, (sound = rendered(drumOn(key))));
  return sound;
}
