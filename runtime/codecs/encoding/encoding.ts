/** A compressed file as a header, which may be made again at any time, and a body, which only grows. */
import type { Score } from "../../score/score.js";
import type { Frames } from "../../audio/piece.js";
import { joined } from "../../core/bytes.js";

export type Tags = Pick<Score, "title" | "composer">;

/** Two of these still fit on the Ogg page that has the codebooks. */
export const MAX_TAG_BYTES = 20_000;

/** Each gives the bytes that are ready, which last until the next call. */
export interface Encoder {
  encode(channels: Float32Array[]): Uint8Array;
  flush(): Uint8Array;
}

/** Mends what an encoder gives, which knows neither the tags nor, as it starts, the length. */
export interface Framing {
  /** Takes the encoder's next bytes, and gives those of the body. `frames` is all that the encoder has been given. */
  body(bytes: Uint8Array, frames: Frames, isLast: boolean): Uint8Array;
  /**
   * Describes the body so far, unless it is for a stream, where it cannot be replaced later. Its size depends only on
   * the tags. `body` must have given something first, or had the last bytes.
   */
  header(tags: Tags, isStream: boolean): Uint8Array;
}

export const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);

export const bigEndian = (number: number, bytes: number): Uint8Array =>
  Uint8Array.from({ length: bytes }, (_, index) => number >>> (8 * (bytes - 1 - index)));

export const littleEndian = (number: number): Uint8Array => bigEndian(number, 4).reverse();

/** The tags of FLAC and Ogg. `vendor` is the encoder's name, with its length before it. */
export function vorbisComment(vendor: Uint8Array, { title, composer }: Tags): Uint8Array {
  const fields = Object.entries({ TITLE: title, COMPOSER: composer }).flatMap(([key, text]) =>
    text ? [utf8(`${key}=${text}`)] : [],
  );
  return joined([
    vendor,
    littleEndian(fields.length),
    ...fields.flatMap((field) => [littleEndian(field.length), field]),
  ]);
}
