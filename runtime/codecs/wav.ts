import { type Block, type Frames, SAMPLE_RATE } from "../audio/piece.js";
import { simdFor } from "../audio/simd/simd.js";

export const WAV_HEADER_BYTES = 44;

export type Channels = 1 | 2;

/** The header of a 16-bit file. */
export function wavHeader(frames: Frames, channels: Channels, rate = SAMPLE_RATE): Uint8Array<ArrayBuffer> {
  const header = new Uint8Array(WAV_HEADER_BYTES);
  const view = new DataView(header.buffer);
  const frameBytes = 2 * channels;
  header.set(new TextEncoder().encode("RIFF....WAVEfmt ....................data"));
  view.setUint32(4, 36 + frameBytes * frames, true);
  view.setUint32(16, 16, true);
  view.setUint16(20, 1, true); // PCM
  view.setUint16(22, channels, true);
  view.setUint32(24, rate, true);
  view.setUint32(28, frameBytes * rate, true);
  view.setUint16(32, frameBytes, true);
  view.setUint16(34, 16, true);
  view.setUint32(40, frameBytes * frames, true);
  return header;
}

const FULL_SCALE = 32767;

function sampleOf(frame: number): number {
  const level = frame * FULL_SCALE;
  return level > FULL_SCALE ? FULL_SCALE : level < -FULL_SCALE ? -FULL_SCALE : Math.floor(level + 0.5);
}

/** The block in 16 bits, with its channels interleaved, at the start of `pcm`. Gives the part that it has filled. */
export function toPcm(
  { mid, side }: Block,
  pcm = new Int16Array(mid.length * (side ? 2 : 1)),
): Int16Array<ArrayBuffer> {
  const simd = simdFor(mid.length);
  pcm = pcm.subarray(0, mid.length * (side ? 2 : 1));
  if (simd) simd.toPcm(pcm, mid, side, FULL_SCALE);
  else if (!side) for (let frame = 0; frame < mid.length; frame++) pcm[frame] = sampleOf(mid[frame] as number);
  else {
    for (let frame = 0; frame < mid.length; frame++) {
      pcm[2 * frame] = sampleOf((mid[frame] as number) + (side[frame] as number));
      pcm[2 * frame + 1] = sampleOf((mid[frame] as number) - (side[frame] as number));
    }
  }
  return pcm;
}

/** One channel as two. */
export const widened = (pcm: Int16Array): Int16Array<ArrayBuffer> =>
  new Int16Array(2 * pcm.length).map((_, index) => pcm[index >> 1] as number);

export function wavFile(samples: Float32Array, rate = SAMPLE_RATE, side?: Float32Array): Uint8Array<ArrayBuffer> {
  const channels = side ? 2 : 1;
  const bytes = new Uint8Array(WAV_HEADER_BYTES + 2 * channels * samples.length);
  bytes.set(wavHeader(samples.length, channels, rate));
  toPcm({ mid: samples, side }, new Int16Array(bytes.buffer, WAV_HEADER_BYTES));
  return bytes;
}
