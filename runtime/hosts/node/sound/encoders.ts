/** The encoders of FLAC, Ogg Vorbis and MP3, from where smnp is installed. */
import type * as Encoders from "wasm-media-encoders";
import { SAMPLE_RATE } from "../../../audio/piece.js";
import type { Encoder, Tags } from "../../../codecs/encoding/encoding.js";
import { KILOBITS } from "../../../codecs/encoding/mp3.js";
import type { Channels } from "../../../codecs/wav.js";
import { type EncodedFormat, EncodedWriter } from "../../../outputs/encoded-writer.js";
import type { Sink } from "../../../outputs/sink.js";
import { installed, installedFile } from "../system/packages.js";

async function encoderFor(format: EncodedFormat, channels: Channels): Promise<Encoder> {
  const load = (name: string): unknown => installed()(installedFile(name, `Writing .${format}`));
  const settings = { sampleRate: SAMPLE_RATE, channels };
  if (format === "flac")
    return await (load("./flac.cjs") as { default(given: object): Promise<Encoder> }).default(settings);
  const library = load("wasm-media-encoders") as typeof Encoders;
  const encoder = await (format === "ogg" ? library.createOggEncoder() : library.createMp3Encoder());
  // A fixed serial number gives the same bytes on every run.
  encoder.configure({ ...settings, ...(format === "ogg" ? { vbrQuality: 6, oggSerialNo: 1 } : { bitrate: KILOBITS }) });
  return { encode: (planes) => encoder.encode(planes), flush: () => encoder.finalize() };
}

export async function encodedWriter(
  sink: Sink,
  format: EncodedFormat,
  channels: Channels,
  tags: Tags,
): Promise<EncodedWriter> {
  const encoder = await encoderFor(format, channels);
  return await sink.uninterrupted(() => new EncodedWriter(sink, format, channels, encoder, tags));
}
