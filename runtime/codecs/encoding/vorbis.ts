import { joined } from "../../core/bytes.js";
import { bytesOf, FULL_SEGMENT, type Page, packetsOf, pagesOf } from "../formats/ogg.js";
import { type Framing, littleEndian, type Tags, vorbisComment } from "./encoding.js";

const [CHECKSUM_AT, SEGMENTS_AT] = [22, 26];
/** A comment packet has its type and "vorbis" before the vendor. After it come the number of fields and a framing bit. */
const [BEFORE_VENDOR, AFTER_VENDOR] = [7, 5];

function checksum(page: Uint8Array): number {
  let sum = 0;
  for (const byte of page) {
    sum ^= byte << 24;
    for (let bit = 0; bit < 8; bit++) sum = (sum << 1) ^ (sum < 0 ? 0x04c11db7 : 0);
  }
  return sum;
}

const segmentsOf = (packet: Uint8Array): Uint8Array[] =>
  Array.from({ length: Math.floor(packet.length / FULL_SEGMENT) + 1 }, (_, index) =>
    packet.subarray(FULL_SEGMENT * index, FULL_SEGMENT * (index + 1)),
  );

/** The header is two pages: one that names the codec, and one with the comment and the codebooks. */
export class VorbisFraming implements Framing {
  private pages: Page[] = [];

  body(bytes: Uint8Array): Uint8Array {
    if (this.pages.length > 0 || bytes.length === 0) return bytes;
    this.pages = [...pagesOf(bytes.slice())].slice(0, 2);
    return bytes.subarray(joined(this.pages.map(bytesOf)).length);
  }

  header(tags: Tags): Uint8Array {
    const [first, second] = this.pages as [Page, Page];
    const [empty, codebooks] = packetsOf([second]) as [Uint8Array, Uint8Array];
    const fields = vorbisComment(empty.subarray(BEFORE_VENDOR, -AFTER_VENDOR), tags);
    const comment = joined([empty.subarray(0, BEFORE_VENDOR), fields, Uint8Array.of(1)]);
    const segments = [comment, codebooks].flatMap(segmentsOf);
    const page = bytesOf({ ...second, segments }).fill(0, CHECKSUM_AT, SEGMENTS_AT);
    page[SEGMENTS_AT] = segments.length;
    page.set(littleEndian(checksum(page)), CHECKSUM_AT);
    return joined([bytesOf(first), page]);
  }
}
