/** Ogg holds streams side by side, such as sound and pictures, and one after another. */
import { joined, tagAt, viewOf } from "../../core/bytes.js";
import type { CompressedStream, Container, Foreign } from "./container.js";

const [FIRST_PAGE, LAST_PAGE] = [2, 4];
const HEADER_BYTES = 27;
/** A segment of this length is not the last of its packet. */
export const FULL_SEGMENT = 255;

export interface Page {
  readonly header: Uint8Array;
  readonly segments: readonly Uint8Array[];
}

const has = ({ header }: Page, flag: number): boolean => ((header[5] ?? 0) & flag) !== 0;

export const bytesOf = ({ header, segments }: Page): Uint8Array =>
  joined([header, Uint8Array.from(segments, ({ length }) => length), ...segments]);

/** A page that is cut keeps its whole packets. */
export function* pagesOf(bytes: Uint8Array): Generator<Page> {
  for (let at = 0; at + HEADER_BYTES <= bytes.length;) {
    if (bytes[at] !== 0x4f || tagAt(bytes, at) !== "OggS") {
      at++;
      continue;
    }
    const header = Uint8Array.from(bytes.subarray(at, (at += HEADER_BYTES)));
    const lengths = [...bytes.subarray(at, (at += header[26] as number))];
    const segments = lengths.map((length) => bytes.subarray(at, (at += length)));
    if (at > bytes.length) {
      const isPacketEnd = ({ length }: Uint8Array, index: number): boolean =>
        length === lengths[index] && length > 0 && length < FULL_SEGMENT;
      header[26] = segments.length = segments.findLastIndex(isPacketEnd) + 1;
      header[5] = (header[5] as number) & ~LAST_PAGE;
    }
    yield { header, segments };
  }
}

export function packetsOf(pages: readonly Page[]): Uint8Array[] {
  const packets: Uint8Array[] = [];
  const begun: Uint8Array[] = [];
  for (const segment of pages.flatMap(({ segments }) => segments)) {
    begun.push(segment);
    if (segment.length < FULL_SEGMENT) packets.push(joined(begun.splice(0)));
  }
  return packets;
}

/** How many frames lie before the page's end. A recording of a broadcast does not count from 0. */
const positionOf = ({ header }: Page): number => Number(viewOf(header).getBigInt64(6, true));

function roughFramesIn(pages: readonly Page[]): number {
  const positions = pages.map(positionOf).filter((position) => position > 0);
  return Math.max(0, (positions.at(-1) ?? 0) - (positions[0] ?? 0));
}

function opus(pages: readonly Page[]): CompressedStream {
  // A cut may leave no whole packet, but the first segment is there, or the codec would be unknown.
  const [head = pages[0]?.segments[0] as Uint8Array, , ...input] = packetsOf(pages);
  const view = viewOf(head);
  const last = pages.at(-1) as Page;
  const preSkip = view.getUint16(10, true);
  const mapping = { streamCount: head[19], coupledStreamCount: head[20], channelMappingTable: [...head.subarray(21)] };
  const channels = head[9] as number;
  const usual = { streamCount: 1, coupledStreamCount: channels - 1, channelMappingTable: [0, 1].slice(0, channels) };
  return {
    format: "Ogg Opus",
    options: { channels, preSkip, ...(head[18] === 0 ? usual : mapping) },
    input,
    frames: has(last, LAST_PAGE) ? positionOf(last) - preSkip : undefined,
    roughFrames: roughFramesIn(pages),
    gain: 10 ** (view.getInt16(16, true) / 256 / 20),
  };
}

function streamOf(pages: readonly Page[]): CompressedStream {
  const codec = codecOf(pages[0] as Page);
  if (codec === "Opus") return opus(pages);
  return {
    format: codec === "FLAC" ? "FLAC" : "Ogg Vorbis",
    input: joined(pages.map(bytesOf)),
    roughFrames: roughFramesIn(pages),
  };
}

function codecOf({ segments: [first] }: Page): string | undefined {
  return first && first.length >= 19 ? /^.?(vorbis|Opus|FLAC|Speex)/.exec(tagAt(first, 0, 8))?.[1] : undefined;
}

export function ogg(bytes: Uint8Array): Container | Foreign {
  const chain: Page[][] = [];
  let serial = -1;
  let isAmongFirstPages = false;
  for (const page of pagesOf(bytes)) {
    const own = viewOf(page.header).getUint32(14, true);
    if (!has(page, FIRST_PAGE)) isAmongFirstPages = false;
    else if (codecOf(page) === "Speex") return { foreign: "Ogg Speex" };
    else if (codecOf(page) && !isAmongFirstPages) {
      serial = own;
      isAmongFirstPages = true;
      chain.push([]);
    }
    if (own === serial) chain.at(-1)?.push(page);
  }
  const streams = chain.map(streamOf);
  const isUnbroken = (pages: readonly Page[]): boolean => has(pages.at(-1) as Page, LAST_PAGE) && pages.length > 1;
  return { format: streams[0]?.format ?? "Ogg", isWhole: chain.length > 0 && chain.every(isUnbroken), streams };
}
