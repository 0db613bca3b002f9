/** Tells a file's format by its content. */
import { aiff, wav } from "./formats/chunked.js";
import { type Container, type Foreign, id3Length, tagAt, viewOf } from "./formats/container.js";
import { foreignBySignature } from "./formats/foreign.js";
import { mpeg } from "./formats/mpeg.js";
import { ogg } from "./formats/ogg.js";

const FLAC_HEADER_BYTES = 42;
const ID3V1_BYTES = 128;

/** The decoder looks for frames everywhere. So it gets no cover picture, which may seem to hold one, and no tag at the end. */
function flac(file: Uint8Array): Container {
  if (file.length < FLAC_HEADER_BYTES) return { format: "FLAC", isWhole: false, streams: [] };
  const view = viewOf(file);
  let start = 4;
  for (let isLast = false; !isLast && start + 4 <= file.length;) {
    const block = view.getUint32(start);
    isLast = block >= 2 ** 31 || block === 0;
    start += 4 + (block % 2 ** 24);
  }
  const input = file.subarray(start, tagAt(file, file.length - ID3V1_BYTES, 3) === "TAG" ? -ID3V1_BYTES : undefined);
  const frames = view.getUint32(22);
  return {
    format: "FLAC",
    isWhole: true,
    streams: [{ format: "FLAC", input, frames: frames || undefined, roughFrames: frames }],
  };
}

export function containerOf(file: Uint8Array): Container | Foreign | undefined {
  let bytes = file;
  while (id3Length(bytes, 0) > 0) bytes = bytes.subarray(id3Length(bytes, 0));
  const [tag, form] = [tagAt(bytes, 0), tagAt(bytes, 8)];
  if (tag === "riff" || (/RIF[FX]|RF64|BW64/.test(tag) && "WAVE".startsWith(form))) return wav(bytes);
  if (tag === "FORM" && /AIF[FC]/.test(form)) return aiff(bytes);
  if (tag === "OggS") return ogg(bytes);
  if (tag === "fLaC") return flac(bytes);
  // A tag may claim more room than it takes.
  return foreignBySignature(bytes) ?? mpeg(bytes) ?? (bytes === file ? undefined : mpeg(file.subarray(10)));
}
