/**
 * The WebAssembly kernels, on ordinary arrays. Each call copies them in and out, which within the processor's cache
 * costs little, and so nothing has to be freed in the module's memory.
 */
import { KERNELS } from "./generated/binary.js";
import { type Oscillator, type Simd, SIMD_FRAMES, useSimd } from "./simd.js";

/** Room for 64-bit floats, and for what a kernel touches beyond the last. */
const SLOT_BYTES = 8 * SIMD_FRAMES + 64;
const PAGE_BYTES = 65536;

type Exports = Record<keyof Simd, (...numbers: number[]) => number>;

/** The address 0 stands for no array. */
const slot = (index: number): number => 64 + index * SLOT_BYTES;
const [A, B, C, D, RING, DAMPED, LINES, TABLE] = [
  slot(0),
  slot(1),
  slot(2),
  slot(3),
  slot(6),
  slot(7),
  slot(8),
  slot(9),
];

function kernels(): Simd {
  const memory = new WebAssembly.Memory({ initial: Math.ceil(slot(10) / PAGE_BYTES) });
  const module = new WebAssembly.Module(Uint8Array.from(KERNELS));
  const wasm = new WebAssembly.Instance(module, { env: { memory } }).exports as Exports;
  const { buffer } = memory;
  const [floats, doubles] = [new Float32Array(buffer), new Float64Array(buffer)];

  function put(address: number, frames: Float32Array | undefined): number {
    if (!frames) return 0;
    const end = address / 4 + frames.length;
    floats.set(frames, address / 4);
    floats[end] = floats[end + 1] = floats[end + 2] = 0;
    return address;
  }

  let table: Float32Array | undefined;

  /** Note after note plays on the same table. Gives the mask that wraps an index. */
  function putTable({ points }: Oscillator): number {
    if (points !== table) put(TABLE, (table = points));
    return points.length - 2;
  }

  const take = (address: number, frames: Float32Array): void =>
    frames.set(new Float32Array(buffer, address, frames.length));

  return {
    addScaled(block, samples, gain) {
      wasm.addScaled(put(A, block), put(B, samples), block.length, gain);
      take(A, block);
    },
    addTimes(block, samples, gains) {
      wasm.addTimes(put(A, block), put(B, samples), block.length, put(C, gains));
      take(A, block);
    },
    addCurved(block, samples, x, { base, slope, bend }) {
      wasm.addCurved(put(A, block), put(B, samples), block.length, x, base, slope, bend);
      take(A, block);
    },
    addCurvedTone(block, tone, x, { base, slope, bend }) {
      const { phase, step } = tone;
      tone.phase = wasm.addCurvedTone(
        put(A, block),
        block.length,
        TABLE,
        putTable(tone),
        phase,
        step,
        x,
        base,
        slope,
        bend,
      );
      take(A, block);
    },
    addDecayingTone(block, tone, body, p, onset, q) {
      const { phase, step } = tone;
      tone.phase = wasm.addDecayingTone(
        put(A, block),
        block.length,
        TABLE,
        putTable(tone),
        phase,
        step,
        body,
        p,
        onset,
        q,
      );
      take(A, block);
    },
    peakOf: (mid, side) => wasm.peakOf(put(A, mid), put(B, side), mid.length),
    toPcm(pcm, mid, side, fullScale) {
      wasm.toPcm(C, put(A, mid), put(B, side), mid.length, fullScale);
      pcm.set(new Int16Array(buffer, C, pcm.length));
    },
    place(mid, side, gains, pans) {
      wasm.place(put(A, mid), put(B, side), mid.length, put(C, gains), put(D, pans));
      take(A, mid);
      take(B, side);
    },
    reverberate(mid, side, curves, head, { ring, lines, damped }) {
      doubles.set(damped, DAMPED / 8);
      new Int32Array(buffer, LINES).set(lines);
      const settings = curves.map((curve, index) => put(slot(2 + index), curve));
      const state = [put(RING, ring), head, ring.length / 2 - 1, LINES, lines.length / 3, DAMPED, damped.length / 2];
      wasm.reverberate(put(A, mid), put(B, side), mid.length, ...settings, ...state);
      take(A, mid);
      take(B, side);
      take(RING, ring);
      damped.set(new Float64Array(buffer, DAMPED, damped.length));
    },
    convolve(output, input, start, step, { weights, phases, taps }) {
      doubles.set(input, B / 8);
      doubles.set(weights, C / 8);
      wasm.convolve(A, output.length, B, start, step, C, phases, taps);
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
