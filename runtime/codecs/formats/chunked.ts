/** WAV in its four layouts, and AIFF: a chunk that describes the frames, and one that holds them. */
import { tagAt, viewOf } from "../../core/bytes.js";
import type { Container, Foreign } from "./container.js";
import { mpeg } from "./mpeg.js";
import { CODEC, isPlainCodec } from "./plain.js";

interface Layout {
  readonly start: number;
  readonly tagBytes: number;
  readonly sizeBytes: 4 | 8;
  readonly alignment: number;
  readonly isBigEndian: boolean;
}

const RIFF: Layout = { start: 12, tagBytes: 4, sizeBytes: 4, alignment: 2, isBigEndian: false };
const IFF: Layout = { ...RIFF, isBigEndian: true };
const WAVE64: Layout = { start: 40, tagBytes: 16, sizeBytes: 8, alignment: 8, isBigEndian: false };

/** A program that writes to a pipe cannot know the length, and puts a number from here up. */
const UNKNOWN_LENGTH = 0x7f000000;

/** Zeros look like empty chunks, however many there are. */
const MOST_CHUNKS = 10_000;

function chunksOf(file: Uint8Array, layout: Layout, soundTag: string): [Map<string, Uint8Array>, isWhole: boolean] {
  const { start, tagBytes, sizeBytes, alignment, isBigEndian } = layout;
  const view = viewOf(file);
  const header = tagBytes + sizeBytes;
  const sizeAt = (at: number): number =>
    sizeBytes === 8
      ? Math.max(0, Number(view.getBigUint64(at + tagBytes, true)) - header)
      : view.getUint32(at + tagBytes, !isBigEndian);
  const isChunkAt = (at: number): boolean => /^\w[\w ]{3}$/.test(tagAt(file, at));
  const chunks = new Map<string, Uint8Array>();
  let isWhole = true;
  for (let at = start, count = 0; at + header <= file.length && count < MOST_CHUNKS; count++) {
    const tag = tagAt(file, at);
    const body = at + header;
    let size = sizeAt(at);
    if (tag === soundTag) {
      const longSizes = chunks.get("ds64");
      if (longSizes && longSizes.length >= 16) size = Number(viewOf(longSizes).getBigUint64(8, true));
      // A recorder that was cut off has not gone back to fill in the length.
      if (size === 0 && (sizeAt(0) <= at || !isChunkAt(body))) size = Infinity;
      isWhole = body + size <= file.length || size >= UNKNOWN_LENGTH;
    }
    const end = Math.min(file.length, body + size);
    chunks.set(tag, file.subarray(body, end));
    // Some programs forget the padding.
    const lacksPadding = file[end] !== 0 && isChunkAt(end);
    at = lacksPadding ? end : end + ((alignment - ((end - body) % alignment)) % alignment);
  }
  return [chunks, isWhole];
}

const EXTENSIBLE = 0xfffe;
const MPEG_CODECS = [0x50, 0x55];
const FOREIGN_CODECS: Readonly<Record<number, string>> = {
  0x2: "Microsoft ADPCM",
  0x11: "IMA ADPCM",
  0x20: "Yamaha ADPCM",
  0x31: "GSM",
  0x45: "G.726",
  0xff: "AAC",
  0x160: "WMA",
  0x161: "WMA",
  0x28f: "G.722",
  0x2000: "AC-3",
  0x2001: "DTS",
  0xf1ac: "FLAC",
};

export function wav(file: Uint8Array): Container | Foreign {
  const layout = { RIFX: IFF, riff: WAVE64 }[tagAt(file, 0)] ?? RIFF;
  const [chunks, isWhole] = chunksOf(file, layout, "data");
  const [header, data] = [chunks.get("fmt "), chunks.get("data")];
  if (!header || header.length < 14 || !data) return { format: "WAV", isWhole: false, streams: [] };
  const { isBigEndian } = layout;
  const view = viewOf(header);
  const words = Array.from({ length: Math.min(header.length >> 1, 600) }, (_, n) =>
    view.getUint16(2 * n, !isBigEndian),
  );
  const [tag = 0, channels = 0, , , , , blockBytes = 0, bits = 0, ...extension] = words;
  const codec = tag === EXTENSIBLE ? words[12] || words[13] || 0 : tag;
  const inner = MPEG_CODECS.includes(codec) ? mpeg(data) : undefined;
  if (inner) return { ...inner, isWhole: isWhole && inner.isWhole };
  const rate = view.getUint32(4, !isBigEndian);
  const stream = { codec, channels, rate, bits, blockBytes, isBigEndian, data, ...(tag === codec && { extension }) };
  return isPlainCodec(stream)
    ? { format: "WAV", isWhole, streams: [stream] }
    : { foreign: `WAV with ${FOREIGN_CODECS[codec] ?? `the codec 0x${codec.toString(16)}`}` };
}

/** With the bits of a sample, where the header's own number cannot be trusted. */
const AIFF_CODECS = new Map<string, readonly [codec: number, bits?: number]>([
  ["none", [CODEC.integer]],
  ["twos", [CODEC.integer]],
  ["sowt", [CODEC.integer]],
  ["raw ", [CODEC.integer, 8]],
  ["in24", [CODEC.integer, 24]],
  ["in32", [CODEC.integer, 32]],
  ["fl32", [CODEC.float, 32]],
  ["fl64", [CODEC.float, 64]],
  ["alaw", [CODEC.aLaw, 8]],
  ["ulaw", [CODEC.muLaw, 8]],
]);

export function aiff(file: Uint8Array): Container | Foreign {
  const [chunks, isWhole] = chunksOf(file, IFF, "SSND");
  const [header, sound] = [chunks.get("COMM"), chunks.get("SSND")];
  if (!header || header.length < 18 || !sound || sound.length < 8)
    return { format: "AIFF", isWhole: false, streams: [] };
  const view = viewOf(header);
  const name = tagAt(file, 8) === "AIFC" ? tagAt(header, 18).toLowerCase() : "none";
  const [codec, bits = view.getUint16(6)] = AIFF_CODECS.get(name) ?? [];
  if (codec === undefined) return { foreign: `AIFF with the codec ${name.replace(/\W/g, "")}` };
  const channels = view.getUint16(0);
  const frames = view.getUint32(2);
  const blockBytes = channels * Math.ceil(bits / 8);
  // The rate is a float of 80 bits.
  const rate = Math.round(view.getUint32(10) * 2 ** (view.getUint16(8) - 16383 - 31));
  const data = sound.subarray(8 + viewOf(sound).getUint32(0)).subarray(0, frames * blockBytes || undefined);
  const order = { isBigEndian: name !== "sowt", hasSignedBytes: name !== "raw " };
  return { format: "AIFF", isWhole, streams: [{ codec, channels, rate, bits, blockBytes, ...order, data }] };
}
