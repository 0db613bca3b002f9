/**
 * The browser decodes in its own time, and a script cannot wait for a kit. So it gets silence of the right length, which
 * is filled in before anything is played. A top-level `await` would be simpler, but not every bundle can have one.
 */
import { undecodableAudio } from "../../codecs/messages.js";
import type { Host } from "../../run/host.js";
import { host } from "../../run/run.js";
import { shapes } from "./host.js";

let decoding: Promise<unknown> | undefined;

async function fill(
  samples: Float32Array,
  side: Float32Array | undefined,
  bytes: Uint8Array,
  rate: number,
): Promise<void> {
  const buffer = await new OfflineAudioContext(1, 1, rate).decodeAudioData(bytes.slice().buffer);
  const channels = Array.from({ length: buffer.numberOfChannels }, (_, index) => buffer.getChannelData(index));
  const [left = [], right = left] = channels;
  samples.forEach((_, frame) => {
    samples[frame] = channels.reduce((sum, channel) => sum + (channel[frame] ?? 0), 0) / channels.length;
    if (side) side[frame] = ((left[frame] ?? 0) - (right[frame] ?? 0)) / 2;
  });
}

export const BROWSER_DECODING: Pick<Host, "decodeLater" | "decoded"> = {
  decodeLater(path, bytes) {
    const shape = shapes.get(bytes);
    if (!shape) return undefined;
    const { rate, frames, isStereo } = shape;
    const [samples, side] = [new Float32Array(frames), isStereo ? new Float32Array(frames) : undefined];
    // A worker has no decoder, but plays nothing either.
    if ("OfflineAudioContext" in globalThis) {
      const filling = fill(samples, side, bytes, rate);
      decoding = Promise.all([decoding, filling.catch((error) => host.warn(undecodableAudio(path, "sound", error)))]);
    }
    return { rate, samples, side };
  },
  decoded: () => decoding,
};
