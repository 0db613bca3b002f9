/** The header is an ID3 tag and LAME's Info frame, which tells a player how much of the start and the end is padding. */
import type { Frames } from "../../audio/piece.js";
import { joined } from "../../core/bytes.js";
import { frameLength } from "../formats/mpeg.js";
import { bigEndian, type Framing, type Tags, utf8 } from "./encoding.js";

export const KILOBITS = 192;
/** The frames of sound in a frame of the file. */
const FRAME: Frames = 1152;
const [ENCODER_DELAY, DECODER_DELAY] = [576, 529];
const HAS_COUNTS_TABLE_AND_QUALITY = 15;
const [CONSTANT_RATE, FROM_44100_HZ] = [1, 0x40];
const UTF_8 = 3;

function checksum(bytes: Uint8Array, sum = 0): number {
  for (let at = 0; at < bytes.length; at++) {
    sum ^= bytes[at] as number;
    for (let bit = 0; bit < 8; bit++) sum = (sum >> 1) ^ (-(sum & 1) & 0xa001);
  }
  return sum;
}

/** Seven bits to a byte, so that none looks like the start of a frame. */
const sizeOf = ({ length }: Uint8Array): Uint8Array =>
  Uint8Array.from([21, 14, 7, 0], (bits) => (length >> bits) & 127);

/** In version 2.4, the first with UTF-8. */
function id3({ title, composer }: Tags): Uint8Array {
  const fields = joined(
    Object.entries({ TIT2: title, TCOM: composer }).flatMap(([key, text]) => {
      if (!text) return [];
      const content = joined([Uint8Array.of(UTF_8), utf8(text)]);
      return [utf8(key), sizeOf(content), new Uint8Array(2), content];
    }),
  );
  return fields.length > 0 ? joined([utf8("ID3\x04\0\0"), sizeOf(fields), fields]) : fields;
}

export class Mp3Framing implements Framing {
  /** The four bytes that the first frame starts with. */
  private start = new Uint8Array(0);
  /** The encoder may stop in the middle of a frame, where an interrupted file must not. */
  private unfinished: Uint8Array = new Uint8Array(0);
  private count = 0;
  private size = 0;
  private sum = 0;
  private padding: Frames = 0;

  body(bytes: Uint8Array, frames: Frames, isLast: boolean): Uint8Array {
    const all = joined([this.unfinished, bytes]);
    let end = 0;
    for (let length; (length = frameLength(all, end)) > 0 && end + length <= all.length; end += length) this.count++;
    const whole = all.subarray(0, end);
    if (this.size === 0) this.start = whole.slice(0, 4);
    this.unfinished = all.subarray(end);
    this.size += end;
    this.sum = checksum(whole, this.sum);
    this.padding = isLast ? FRAME * this.count - ENCODER_DELAY - frames : DECODER_DELAY;
    return whole;
  }

  header(tags: Tags, isStream: boolean): Uint8Array {
    return isStream ? id3(tags) : joined([id3(tags), this.infoFrame()]);
  }

  private infoFrame(): Uint8Array {
    const { start, count, sum, padding } = this;
    const frame = new Uint8Array(frameLength(start, 0));
    const size = bigEndian(frame.length + this.size, 4);
    const isMono = (start[3] as number) >= 0xc0;
    const fields = joined([
      start,
      new Uint8Array(isMono ? 17 : 32), // side information, of silence
      utf8("Info"),
      bigEndian(HAS_COUNTS_TABLE_AND_QUALITY, 4),
      bigEndian(count, 4),
      size,
      Uint8Array.from({ length: 100 }, (_, percent) => 2.56 * percent), // where to seek
      new Uint8Array(4), // quality
      utf8("LAME3.100"),
      Uint8Array.of(CONSTANT_RATE),
      new Uint8Array(10), // low-pass, levels and flags
      Uint8Array.of(KILOBITS),
      bigEndian((ENCODER_DELAY << 12) | padding, 3),
      Uint8Array.of(FROM_44100_HZ, 0, 0, 0),
      size,
      bigEndian(sum, 2),
    ]);
    frame.set(joined([fields, bigEndian(checksum(fields), 2)]));
    return frame;
  }
}
