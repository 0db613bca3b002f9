/** Text back to bytes, in the encoding that its file had. */
import { decodeText } from "../../runtime/core/decoding.js";

const decode = (bytes: Uint8Array): string => decodeText(bytes, () => undefined);

function toWindows1252(text: string): Buffer {
  const upperHalf = decode(Uint8Array.from({ length: 0x80 }, (_, index) => 0x80 + index));
  const byteOf = (character: string): number =>
    character < "\x80" ? character.charCodeAt(0) : 0x80 + upperHalf.indexOf(character);
  return Buffer.from(Array.from(text, byteOf));
}

const UNICODE = [
  (text: string) => Buffer.from(text, "utf8"),
  (text: string) => Buffer.from(text, "utf16le"),
  (text: string) => Buffer.from(text, "utf16le").swap16(),
];
const ENCODERS = [...UNICODE, ...UNICODE.map((encode) => (text: string) => encode(`\ufeff${text}`)), toWindows1252];

/** Undefined unless one encoding both gives the original exactly, and gives bytes that are read as `text`. */
export function encodeLike(original: Uint8Array, text: string): Uint8Array | undefined {
  const source = decode(original);
  const bytes = ENCODERS.find((encode) => encode(source).equals(original))?.(text);
  return bytes && decode(bytes) === text ? bytes : undefined;
}
