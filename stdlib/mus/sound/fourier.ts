/** The discrete Fourier transform at any length, on ml-fft, which does powers of two. */
import { FFT } from "ml-fft";
import { MAX_FFT_POINTS } from "../../../runtime/core/limits.js";
import { fail } from "../../../runtime/errors/script-error.js";
import type { List } from "../../../runtime/values/collections/list.js";
import { PackedList } from "../../../runtime/values/collections/packed.js";
import { type Numeric, toNumber } from "../../../runtime/values/value.js";
import * as problems from "../../shared/messages.js";

interface Signal {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

export function numbersOf(items: List): ArrayLike<number> {
  return items instanceof PackedList ? items.numbers : Float64Array.from(items as List<Numeric>, toNumber);
}

export function powerOfTwoFor(size: number): number {
  return 2 ** Math.ceil(Math.log2(size));
}

const zeros = (size: number): Signal => ({ re: new Float64Array(size), im: new Float64Array(size) });

function transform({ re, im }: Signal): void {
  FFT.init(re.length);
  FFT.fft1d(re, im);
}

/** The magnitudes of all `size` bins of the samples, padded with zeros to that size. */
export function magnitudes(samples: ArrayLike<number>, size: number): Float64Array {
  if (size > MAX_FFT_POINTS) fail(problems.tooLarge("signal", MAX_FFT_POINTS, "points"));
  // ml-fft gets the size 2 wrong.
  const isDirect = size >= 4 && size === powerOfTwoFor(size);
  const { re, im } = isDirect ? direct(samples, size) : bluestein(samples, size);
  return Float64Array.from({ length: size }, (_, bin) => Math.hypot(re[bin] as number, im[bin] as number));
}

function direct(samples: ArrayLike<number>, size: number): Signal {
  const signal = zeros(size);
  signal.re.set(samples);
  transform(signal);
  return signal;
}

/** The transform as a convolution with a chirp. The last chirp only turns phases, and is left out. */
function bluestein(samples: ArrayLike<number>, size: number): Signal {
  const padded = Math.max(4, powerOfTwoFor(2 * size));
  const [signal, chirp] = [zeros(padded), zeros(padded)];
  for (let index = 0; index < size; index++) {
    const angle = (Math.PI * ((index * index) % (2 * size))) / size;
    const mirror = (padded - index) % padded;
    const cosine = (chirp.re[index] = chirp.re[mirror] = Math.cos(angle));
    const sine = (chirp.im[index] = chirp.im[mirror] = Math.sin(angle));
    signal.re[index] = (samples[index] ?? 0) * cosine;
    signal.im[index] = -(samples[index] ?? 0) * sine;
  }
  transform(signal);
  transform(chirp);
  for (let bin = 0; bin < padded; bin++) {
    const a = signal.re[bin] as number;
    const b = signal.im[bin] as number;
    const c = chirp.re[bin] as number;
    const d = chirp.im[bin] as number;
    signal.re[bin] = a * c - b * d;
    signal.im[bin] = a * d + b * c;
  }
  FFT.ifft1d(signal.re, signal.im);
  return signal;
}
