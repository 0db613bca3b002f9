/**
 * The WebAssembly kernels, on ordinary arrays. A call copies them in and out, which within the processor's cache costs
 * little. Only the busiest blocks live in the module's memory, so nothing has to be freed there.
 */
import { KERNELS } from "./generated/binary.js";
import { type Oscillator, type Simd, SIMD_FRAMES, useSimd } from "./simd.js";

/** Room for an array, and for what a kernel touches beyond its end. */
const SLOT_BYTES = 4 * SIMD_FRAMES + 64;
const PAGE_BYTES = 65536;

/** The address 0 stands for no array. */
const slot = (index: number): number => 64 + index * SLOT_BYTES;
const [A, B, C, D] = [slot(0), slot(1), slot(2), slot(3)];
const [RING, DAMPED, LINES, TABLE, PLANES, END] = [slot(6), slot(7), slot(8), slot(9), slot(10), slot(14)];

type Exports = Record<Exclude<keyof Simd, "plane">, (...numbers: number[]) => number>;

function kernels(): Simd {
  const memory = new WebAssembly.Memory({ initial: Math.ceil(END / PAGE_BYTES) });
  const module = new WebAssembly.Module(Uint8Array.from(KERNELS));
  const wasm = new WebAssembly.Instance(module, { env: { memory } }).exports as Exports;
  const { buffer } = memory;
  const floats = new Float32Array(buffer);
  let table: Float32Array | undefined;
  let free = PLANES;

  function put(address: number, frames: Float32Array): number {
    floats.set(frames, address / 4);
    return address;
  }

  function take(address: number, frames: Float32Array): void {
    frames.set(new Float32Array(buffer, address, frames.length));
  }

  /** For a kernel that only reads them. */
  function read(address: number, frames: Float32Array | undefined): number {
    return frames?.buffer === buffer ? frames.byteOffset : frames ? put(address, frames) : 0;
  }

  /** Lets a kernel change the block, and undoes what it did to the frames that follow. */
  function change<Outcome>(block: Float32Array, kernel: (address: number, count: number) => Outcome): Outcome {
    const address = read(A, block);
    const end = address / 4 + block.length;
    floats.copyWithin(0, end, end + 4);
    const outcome = kernel(address, block.length);
    floats.copyWithin(end, 0, 4);
    if (address === A) take(A, block);
    return outcome;
  }

  /** Note after note plays on the same table. Gives the mask that wraps an index. */
  function putTable({ points }: Oscillator): number {
    if (points !== table) put(TABLE, (table = points));
    return points.length - 2;
  }

  return {
    plane(length) {
      if (free + 4 * (length + 4) > END) return undefined;
      const plane = new Float32Array(buffer, free, length);
      free += plane.byteLength;
      return plane;
    },
    addScaled(block, samples, gain) {
      change(block, (at, count) => wasm.addScaled(at, put(B, samples), count, gain));
    },
    addTimes(block, samples, gains) {
      change(block, (at, count) => wasm.addTimes(at, put(B, samples), count, put(C, gains)));
    },
    addCurved(block, samples, x, { base, slope, bend }) {
      change(block, (at, count) => wasm.addCurved(at, put(B, samples), count, x, base, slope, bend));
    },
    addCurvedTone(block, tone, x, { base, slope, bend }) {
      tone.phase = change(block, (at, count) =>
        wasm.addCurvedTone(at, count, TABLE, putTable(tone), tone.phase, tone.step, x, base, slope, bend),
      );
    },
    addDecayingTone(block, tone, body, p, onset, q) {
      tone.phase = change(block, (at, count) =>
        wasm.addDecayingTone(at, count, TABLE, putTable(tone), tone.phase, tone.step, body, p, onset, q),
      );
    },
    peakOf: (mid, side) => wasm.peakOf(read(A, mid), read(B, side), mid.length),
    toPcm(pcm, mid, side, fullScale) {
      wasm.toPcm(C, read(A, mid), read(B, side), mid.length, fullScale);
      pcm.set(new Int16Array(buffer, C, pcm.length));
    },
    place(mid, side, gains, pans) {
      wasm.place(put(A, mid), put(B, side), mid.length, put(C, gains), put(D, pans));
      take(A, mid);
      take(B, side);
    },
    reverberate(mid, side, curves, head, { ring, lines, damped }) {
      const dampedCopy = new Float64Array(buffer, DAMPED, damped.length);
      dampedCopy.set(damped);
      new Int32Array(buffer, LINES).set(lines);
      const settings = curves.map((curve, index) => put(slot(2 + index), curve));
      const state = [put(RING, ring), head, ring.length / 2 - 1, LINES, lines.length / 3, DAMPED, damped.length / 2];
      wasm.reverberate(put(A, mid), put(B, side), mid.length, ...settings, ...state);
      take(A, mid);
      take(B, side);
      take(RING, ring);
      damped.set(dampedCopy);
    },
    convolve(output, input, start, step, { weights, phases, taps }) {
      wasm.convolve(A, output.length, put(B, input), start, step, put(C, weights), phases, taps);
      take(A, output);
    },
  };
}

/** From now on the kernels do the work of the plain loops. */
export function accelerate(): void {
  try {
    useSimd(kernels());
  } catch {
    // An engine without SIMD, or a limit on the address space: the plain loops give the same sound.
  }
}
