import { type Frames, SAMPLE_RATE } from "../piece.js";

export const WAV_HEADER_BYTES = 44;

/** The header of a 16-bit mono file. */
export function wavHeader(frames: Frames, rate = SAMPLE_RATE): Uint8Array<ArrayBuffer> {
  const header = new Uint8Array(WAV_HEADER_BYTES);
  const view = new DataView(header.buffer);
  header.set(new TextEncoder().encode("RIFF....WAVEfmt ....................data"));
  view.setUint32(4, 36 + 2 * frames, true);
  view.setUint32(16, 16, true);
  view.setUint16(20, 1, true); // PCM
  view.setUint16(22, 1, true); // channels
  view.setUint32(24, rate, true);
  view.setUint32(28, 2 * rate, true);
  view.setUint16(32, 2, true); // bytes in a frame
  view.setUint16(34, 16, true);
  view.setUint32(40, 2 * frames, true);
  return header;
}

/** Writes the block to `pcm` from the index `at` on, rounded and limited to 16 bits. */
export function toPcm(block: Float32Array, pcm: Int16Array, at = 0): void {
  for (let frame = 0; frame < block.length; frame++) {
    const level = (block[frame] as number) * 32767;
    pcm[at + frame] = level > 32767 ? 32767 : level < -32767 ? -32767 : Math.floor(level + 0.5);
  }
}

export function wavFile(samples: Float32Array, rate = SAMPLE_RATE): Uint8Array {
  const bytes = new Uint8Array(WAV_HEADER_BYTES + 2 * samples.length);
  bytes.set(wavHeader(samples.length, rate));
  toPcm(samples, new Int16Array(bytes.buffer, WAV_HEADER_BYTES));
  return bytes;
}
