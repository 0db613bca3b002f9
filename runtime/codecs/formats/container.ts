/**
 * What a file holds, and whether all of it is there. The decoders do not tell: they answer a cut or damaged file with
 * fewer frames and no error.
 */
import { tagAt } from "../../core/bytes.js";
import type { CompressedFormat } from "../../core/decoders.js";

/** Frames that need no decoder from the host, described in the terms of WAV. */
export interface PlainStream {
  readonly codec: number;
  readonly channels: number;
  readonly rate: number;
  readonly bits: number;
  readonly blockBytes: number;
  /** The 16-bit numbers that follow in the header of ADPCM. */
  readonly extension?: readonly number[];
  readonly isBigEndian: boolean;
  /** Whether 8-bit samples have their silence at 0, and not at 128. */
  readonly hasSignedBytes?: boolean;
  readonly data: Uint8Array;
}

export interface CompressedStream {
  readonly format: CompressedFormat;
  /** What the decoder is made with, and what it is to read. */
  readonly options?: object;
  readonly input: Uint8Array | readonly Uint8Array[];
  /** How many frames the file promises, if it does. */
  readonly frames?: number | undefined;
  /** About how many it seems to hold, so that a long one is refused without being decoded. */
  readonly roughFrames: number;
  readonly gain?: number;
}

export interface Container {
  readonly format: string;
  readonly isWhole: boolean;
  /** One after another, since files may have been joined. None if not even the header is there. */
  readonly streams: readonly (PlainStream | CompressedStream)[];
}

/** A format that we know only by name. */
export interface Foreign {
  readonly foreign: string;
}

/** The bytes in the ID3 tag that starts at `at`, or 0 if none does. */
export function id3Length(bytes: Uint8Array, at: number): number {
  if (tagAt(bytes, at, 3) !== "ID3") return 0;
  const footer = (bytes[at + 5] ?? 0) & 16 ? 10 : 0;
  return 10 + footer + bytes.subarray(at + 6, at + 10).reduce((size, byte) => size * 128 + byte, 0);
}
