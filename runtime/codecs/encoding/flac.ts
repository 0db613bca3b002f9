import type { Frames } from "../../audio/piece.js";
import { joined, viewOf } from "../../core/bytes.js";
import { bigEndian, type Framing, type Tags, vorbisComment } from "./encoding.js";

/** The signature and STREAMINFO, which a comment follows as the last block. */
const INFO_BYTES = 42;
const [BLOCK_SIZE_AT, LENGTH_AT] = [8, 22];
const LAST_COMMENT = 0x84;

export class FlacFraming implements Framing {
  private info = new Uint8Array(0);
  private vendor = new Uint8Array(0);
  private frames: Frames = 0;

  body(bytes: Uint8Array, frames: Frames, isLast: boolean): Uint8Array {
    let start = 0;
    if (this.info.length === 0) {
      start = INFO_BYTES + 4 + (viewOf(bytes).getUint32(INFO_BYTES) % 2 ** 24);
      this.info = bytes.slice(0, INFO_BYTES);
      // The encoder's comment ends with its number of fields, which is 0.
      this.vendor = bytes.slice(INFO_BYTES + 4, start - 4);
    }
    // libFLAC gives a block out once it has the first frame of the next.
    const blockSize = viewOf(this.info).getUint16(BLOCK_SIZE_AT);
    this.frames = isLast ? frames : blockSize * Math.floor((frames - 1) / blockSize);
    return bytes.subarray(start);
  }

  header(tags: Tags, isStream: boolean): Uint8Array {
    const comment = vorbisComment(this.vendor, tags);
    const header = joined([this.info, Uint8Array.of(LAST_COMMENT), bigEndian(comment.length, 3), comment]);
    header.set(bigEndian(isStream ? 0 : this.frames, 4), LENGTH_AT);
    return header;
  }
}
