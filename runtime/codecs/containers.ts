/** Tells a file's format by its content. */
import { aiff, wav } from "./formats/chunked.js";
import { tagAt, viewOf } from "../core/bytes.js";
import { type Container, type Foreign, id3Length } from "./formats/container.js";
import { mpeg } from "./formats/mpeg.js";
import { ogg } from "./formats/ogg.js";

const FLAC_HEADER_BYTES = 42;
const ID3V1_BYTES = 128;
/** MP4, Matroska, ASF, CAF, FLV, AVI and MPEG streams may hold MP3 frames, and would pass for a damaged MP3. */
const VIDEO_CONTAINER = /^(....(ftyp|moov|mdat|wide)|.E\xdf\xa3|0&\xb2u|caff|FLV|RIFF....AVI |\0\0.\xba|G@.{186}G)/s;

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
  if (VIDEO_CONTAINER.test(tagAt(bytes, 0, 192))) return undefined;
  // A tag may claim more room than it takes.
  return mpeg(bytes) ?? (bytes === file ? undefined : mpeg(file.subarray(10)));
}
