/** Tells a file's format by its content. */
import { aiff, wav } from "./formats/chunked.js";
import { type Container, type Foreign, id3Length, tagAt, viewOf } from "./formats/container.js";
import { foreignBySignature } from "./formats/foreign.js";
import { mpeg } from "./formats/mpeg.js";
import { ogg } from "./formats/ogg.js";

function flac(input: Uint8Array): Container {
  if (input.length < 42) return { format: "FLAC", isWhole: false, streams: [] };
  const frames = viewOf(input).getUint32(22) || undefined;
  return { format: "FLAC", isWhole: true, streams: [{ format: "FLAC", input, frames }] };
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
