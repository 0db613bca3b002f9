/** The classic waves, with no overtone above half the sample rate. */
import { scramble } from "../../core/hashing.js";
import type { Source } from "../mixer.js";
import { SAMPLE_RATE } from "../piece.js";
import { tone } from "./tone.js";
import { wavetable } from "./wavetable.js";

/** The level of each harmonic, counted from 1. */
const SPECTRA = {
  sine: (n: number) => Number(n === 1),
  saw: (n: number) => (n % 2 === 1 ? 2 : -2) / (Math.PI * n),
  square: (n: number) => ((n % 2) * 4) / (Math.PI * n),
  tri: (n: number) => ((n % 2) * (n % 4 === 1 ? 8 : -8)) / (Math.PI * n) ** 2,
};

export const WAVES = ["sine", "saw", "square", "tri", "noise"] as const;
export type Wave = (typeof WAVES)[number];

const MOST_HARMONICS = 1000;
const TABLE_SIZE = 16384;

/** `seed` makes one noise differ from another. */
export function wave(name: Wave, hertz: number, gain: number, seed: number): Source {
  if (name === "noise") {
    let position = scramble(seed);
    return (block, at, count) => {
      for (let frame = at; frame < at + count; frame++)
        block[frame] = (block[frame] as number) + gain * (scramble(position++) / 2 ** 31 - 1);
    };
  }
  const length = Math.min(name === "sine" ? 1 : MOST_HARMONICS, Math.floor(SAMPLE_RATE / 2 / hertz));
  const overtones = Array.from({ length }, (_, index) => SPECTRA[name](index + 1));
  return tone(wavetable(overtones, TABLE_SIZE), hertz, { gain, fall: 0, rise: 0 });
}
