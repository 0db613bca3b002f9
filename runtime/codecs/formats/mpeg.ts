/** MP3 has no header: its frames are found among tags, padding and the remains of other frames. */
import { MAX_WAVE_FRAMES } from "../../core/limits.js";
import { joined, tagAt, viewOf } from "../../core/bytes.js";
import { type Container, id3Length } from "./container.js";

const LAYER_1_KILOBITS = [0, 32, 64, 96, 128, 160, 192, 224, 256, 288, 320, 352, 384, 416, 448];
const LAYER_2_KILOBITS = [0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384];
const LAYER_3_KILOBITS = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
const LOW_RATE_LAYER_1_KILOBITS = [0, 32, 48, 56, 64, 80, 96, 112, 128, 144, 160, 176, 192, 224, 256];
const LOW_RATE_KILOBITS = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];

/** The frames of sound that one frame of the file gives, by its second byte. */
function soundFramesIn(kind: number): number {
  const isLowRate = ((kind >> 3) & 3) !== 3;
  const layer = 4 - ((kind >> 1) & 3);
  return layer === 1 ? 384 : layer === 3 && isLowRate ? 576 : 1152;
}

/** The bytes in the frame that starts at `at`, or 0 if none does. */
export function frameLength(bytes: Uint8Array, at: number): number {
  if (bytes[at] !== 0xff) return 0;
  const [kind = 0, rates = 0] = bytes.subarray(at + 1, at + 3);
  const slowdown = [4, 0, 2, 1][(kind >> 3) & 3];
  const layer = 4 - ((kind >> 1) & 3);
  if (kind < 0xe0 || !slowdown) return 0;
  const tables =
    slowdown === 1
      ? [LAYER_1_KILOBITS, LAYER_2_KILOBITS, LAYER_3_KILOBITS]
      : [LOW_RATE_LAYER_1_KILOBITS, LOW_RATE_KILOBITS, LOW_RATE_KILOBITS];
  const kilobits = tables[layer - 1]?.[rates >> 4];
  const rate = [44100, 48000, 32000][(rates >> 2) & 3];
  if (!kilobits || !rate) return 0;
  const frames = soundFramesIn(kind);
  const slot = layer === 1 ? 4 : 1;
  return slot * (Math.floor((125 * frames * kilobits * slowdown) / rate / slot) + ((rates >> 1) & 1));
}

/** What stays the same through a stream: the version, the layer, the rate, and whether it is mono. */
const kindAt = (bytes: Uint8Array, at: number): number =>
  (((bytes[at + 1] ?? 0) & 0x1e) << 8) | ((bytes[at + 2] ?? 0) & 0x0c) | Number((bytes[at + 3] ?? 0) >= 0xc0);

/** Any data has some bytes that look like a frame, but hardly several in a row. */
function startsRun(bytes: Uint8Array, start: number): boolean {
  for (let [at, count] = [start, 0]; count < 4; count++) {
    const length = frameLength(bytes, at);
    if (length === 0 || kindAt(bytes, at) !== kindAt(bytes, start)) return count > 0 && tagAt(bytes, at, 3) === "TAG";
    if ((at += length) + 4 > bytes.length) return count > 0 || start === 0;
  }
  return true;
}

/** An encoder's own first frame may give the bytes in the whole stream. Undefined for any other frame. */
function promisedBytes(frame: Uint8Array): number | undefined {
  const at = /Xing|Info/.exec(tagAt(frame, 0, 44))?.index;
  if (at === undefined) return undefined;
  return frame.length > at + 16 && ((frame[at + 7] ?? 0) & 3) === 3 ? viewOf(frame).getUint32(at + 12) : 0;
}

/** In bytes. What has no frame for so long is not an MP3, or no longer. */
export const LONGEST_GAP = 20_000_000;

export function mpeg(bytes: Uint8Array): Container | undefined {
  const runs: { kind: number; promised: number; frames: Uint8Array[] }[] = [];
  let isWhole = true;
  let end = -1;
  let total = 0;
  // What is far past the limit need not be looked at.
  for (let at = 0; at < bytes.length && total < 2 * MAX_WAVE_FRAMES && at - end < LONGEST_GAP;) {
    const length = frameLength(bytes, at);
    if (length === 0 || (at !== end && !startsRun(bytes, at))) {
      at += (bytes[at] === 0x49 && id3Length(bytes, at)) || 1;
      continue;
    }
    const frame = bytes.subarray(at, at + length);
    const kind = kindAt(bytes, at);
    const promised = promisedBytes(frame);
    const followsDamage = end >= 0 && at > end && bytes[end] !== 0 && !/^(ID3|TAG|APE|LYR)/.test(tagAt(bytes, end));
    if (followsDamage || frame.length < length) isWhole = false;
    if (frame.length < length && runs.length > 0) break;
    if (promised !== undefined || kind !== runs.at(-1)?.kind) runs.push({ kind, promised: promised ?? 0, frames: [] });
    runs.at(-1)?.frames.push(frame);
    total += soundFramesIn(frame[1] as number);
    end = at += length;
  }
  if (runs.length === 0) return undefined;
  const streams = runs.map(({ frames }) => ({
    format: "MP3" as const,
    input: joined(frames),
    roughFrames: frames.length * soundFramesIn(frames[0]?.[1] ?? 0),
  }));
  // Some encoders count their tags in.
  const promised = runs.reduce((sum, run) => sum + run.promised, 0);
  return { format: "MP3", isWhole: isWhole && promised <= bytes.length + 4096, streams };
}
