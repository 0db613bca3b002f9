/**
 * What kind of audio a file holds, and whether all of it is there. The decoders do not tell: they
 * answer a cut or damaged file with fewer frames and no error.
 */

export type CompressedFormat = "FLAC" | "Ogg Vorbis" | "MP3";

export interface Container {
  readonly format: CompressedFormat | "WAV";
  readonly isWhole: boolean;
  /** The part that the decoder is to read. */
  readonly bytes: Uint8Array;
  /** How many frames the header promises, if it does. */
  readonly frames?: number;
  /** A sound file with no frames, which kits use for a silent pad. */
  readonly isEmpty?: boolean;
}

const tagAt = (bytes: Uint8Array, at: number, length = 4): string =>
  String.fromCharCode(...bytes.subarray(at, at + length));

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export function containerOf(file: Uint8Array): Container | undefined {
  if (tagAt(file, 0) === "RIFF" && "WAVE".startsWith(tagAt(file, 8))) return wav(file);
  if (tagAt(file, 0) === "OggS") return ogg(file);
  const bytes = file.subarray(id3Length(file));
  return tagAt(bytes, 0) === "fLaC" ? flac(bytes) : mp3(bytes);
}

function id3Length(bytes: Uint8Array): number {
  return tagAt(bytes, 0, 3) === "ID3" ? 10 + bytes.subarray(6, 10).reduce((size, byte) => size * 128 + byte, 0) : 0;
}

/** A program that writes to a pipe cannot know the length, and puts a number from here up. */
const UNKNOWN_LENGTH = 0x7fff0000;

/** Keeps only the two chunks that matter, since the decoder trips over others of odd length. */
function wav(file: Uint8Array): Container {
  const view = viewOf(file);
  const chunks = new Map<string, Uint8Array>();
  for (let at = 12; at + 8 <= file.length;) {
    // A recorder that was cut off has not gone back to fill in either length.
    const isUnfinished =
      tagAt(file, at) === "data" && view.getUint32(at + 4, true) === 0 && view.getUint32(4, true) <= at;
    const size = isUnfinished ? UNKNOWN_LENGTH : view.getUint32(at + 4, true);
    if (at + 8 + size > file.length && size < UNKNOWN_LENGTH) break;
    chunks.set(tagAt(file, at), file.subarray(at, at + 8 + size));
    at += 8 + size + (size % 2);
  }
  const [format, data] = [chunks.get("fmt "), chunks.get("data")];
  if (!format || !data) return { format: "WAV", isWhole: false, bytes: file };
  const bytes = new Uint8Array(12 + format.length + data.length);
  bytes.set(file.subarray(0, 12));
  bytes.set(format, 12);
  bytes.set(data, 12 + format.length);
  viewOf(bytes).setUint32(16 + format.length, data.length - 8, true);
  return { format: "WAV", isWhole: true, bytes, isEmpty: data.length === 8 };
}

function ogg(bytes: Uint8Array): Container | undefined {
  if (bytes.length > 35 && tagAt(bytes, 29, 6) !== "vorbis") return undefined;
  let [at, isLastPage] = [0, false];
  while (tagAt(bytes, at) === "OggS") {
    const segments = bytes[at + 26] ?? 0;
    isLastPage = ((bytes[at + 5] ?? 0) & 4) !== 0;
    at += bytes.subarray(at + 27, at + 27 + segments).reduce((size, length) => size + length, 27 + segments);
  }
  return { format: "Ogg Vorbis", isWhole: isLastPage && at <= bytes.length, bytes };
}

function flac(bytes: Uint8Array): Container {
  const isWhole = bytes.length >= 42;
  return { format: "FLAC", isWhole, bytes, frames: isWhole ? viewOf(bytes).getUint32(22) : 0 };
}

const MPEG_1_KILOBITS = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
const MPEG_2_KILOBITS = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];

/** The bytes in the layer III frame that starts at `at`, or 0 if none does. */
function mp3FrameLength(bytes: Uint8Array, at: number): number {
  const [sync, kind = 0, rates = 0] = bytes.subarray(at, at + 3);
  const version = (kind >> 3) & 3;
  if (sync !== 0xff || (kind & 0xe6) !== 0xe2 || version === 1) return 0;
  const kilobits = (version === 3 ? MPEG_1_KILOBITS : MPEG_2_KILOBITS)[rates >> 4];
  const rate = [44100, 48000, 32000][(rates >> 2) & 3];
  if (!kilobits || !rate) return 0;
  return Math.floor(((version === 0 ? 288_000 : 144_000) * kilobits) / rate) + ((rates >> 1) & 1);
}

function mp3(padded: Uint8Array): Container | undefined {
  const bytes = padded.subarray(padded.findIndex((byte) => byte !== 0));
  let end = 0;
  for (let length = mp3FrameLength(bytes, 0); length > 0; length = mp3FrameLength(bytes, end)) end += length;
  if (end === 0) return undefined;
  // An encoder's own first frame may give the length of the whole stream.
  const summary = /Xing|Info/.exec(tagAt(bytes, 0, 44))?.index;
  const hasLength = summary !== undefined && bytes.length > summary + 16 && ((bytes[summary + 7] ?? 0) & 3) === 3;
  const promised = hasLength ? viewOf(bytes).getUint32(summary + 12) : 0;
  return { format: "MP3", isWhole: end <= bytes.length && promised <= padded.length + 4096, bytes };
}
