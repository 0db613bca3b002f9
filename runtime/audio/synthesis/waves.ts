/** The classic waves, with no overtone above half the sample rate. */
import { FFT } from "ml-fft";
import { scramble } from "../../core/hashing.js";
import { SAMPLE_RATE } from "../piece.js";
import { type Shapeable, addCurved, shapeableTone } from "./envelope.js";
import { oscillator } from "./tone.js";
import { keptTable, type Wavetable } from "./wavetable.js";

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

/** A low note has too many harmonics to add them up one by one. */
function tableOf(levelOf: (harmonic: number) => number, harmonics: number): Wavetable {
  const [points, spectrum] = [new Float64Array(TABLE_SIZE + 1), new Float64Array(TABLE_SIZE)];
  for (let harmonic = 1; harmonic <= harmonics; harmonic++) spectrum[harmonic] = levelOf(harmonic);
  // The transform of an imaginary spectrum has the sum of its sines as the real part.
  FFT.init(TABLE_SIZE);
  FFT.fft1d(points.subarray(0, TABLE_SIZE), spectrum);
  return new Float32Array(points);
}

function noise(position: number): Shapeable {
  return (block, x, parabola) =>
    addCurved(
      block,
      block.map(() => scramble(position++) / 2 ** 31 - 1),
      x,
      parabola,
    );
}

/** `seed` makes one noise differ from another. */
export function wave(name: Wave, hertz: number, seed: number): Shapeable {
  if (name === "noise") return noise(scramble(seed));
  const harmonics = Math.min(name === "sine" ? 1 : MOST_HARMONICS, Math.floor(SAMPLE_RATE / 2 / hertz));
  const table = keptTable(`${name} ${harmonics}`, () => tableOf(SPECTRA[name], harmonics));
  return shapeableTone(oscillator(table, hertz));
}
