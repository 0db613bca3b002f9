/**
 * FLAC, Ogg Vorbis and MP3. A new file is written as it is encoded, so a render that is interrupted leaves what it had.
 * An older one is replaced only when all has gone well.
 */
import type * as Encoders from "wasm-media-encoders";
import type { Channels } from "../../../audio/files/wav.js";
import { SAMPLE_RATE } from "../../../audio/piece.js";
import type { SoundFormat } from "../../../run/options.js";
import { fs } from "../system/builtins.js";
import { drained, openNameless, openReplacing, writeFully, writing } from "../system/files.js";
import { installed, installedFile } from "../system/installation.js";
import { isSeekable, type SoundWriter } from "./wav-writer.js";

/** Each gives the bytes that are ready, which last until the next call. */
interface Encoder {
  encode(channels: Float32Array[]): Uint8Array;
  flush(): Uint8Array;
}

type EncodedFormat = Exclude<SoundFormat, "wav">;

/** Where FLAC's header holds its number of frames, which the encoder cannot know as it starts. */
const FLAC_LENGTH_AT = 22;

async function encoderFor(format: EncodedFormat, channels: Channels): Promise<Encoder> {
  const load = (name: string): unknown => installed()(installedFile(name, `Writing .${format}`));
  const settings = { sampleRate: SAMPLE_RATE, channels };
  if (format === "flac")
    return await (load("./flac.cjs") as { default(given: object): Promise<Encoder> }).default(settings);
  const library = load("wasm-media-encoders") as typeof Encoders;
  const encoder = await (format === "ogg" ? library.createOggEncoder() : library.createMp3Encoder());
  // A fixed serial number gives the same bytes on every run. A constant rate lets players tell an MP3's length.
  encoder.configure({ ...settings, ...(format === "ogg" ? { vbrQuality: 6, oggSerialNo: 1 } : { bitrate: 192 }) });
  return { encode: (planes) => encoder.encode(planes), flush: () => encoder.finalize() };
}

export async function encodedWriter(file: string, format: EncodedFormat, channels: Channels): Promise<SoundWriter> {
  const encoder = await encoderFor(format, channels);
  const isReplacing = fs.existsSync(file) && isSeekable(file);
  let descriptor = isReplacing ? writing(file, () => openNameless(file)) : undefined;
  let frames = 0;
  function put(bytes: Uint8Array): number {
    if (descriptor === undefined) descriptor = openReplacing(file, [bytes]);
    else writeFully(descriptor, bytes);
    return descriptor;
  }
  function write(pcm: Int16Array): void {
    const planeOf = (channel: number): Float32Array =>
      new Float32Array(pcm.length / channels).map((_, frame) => (pcm[channels * frame + channel] as number) / 32767);
    frames += pcm.length / channels;
    const bytes = encoder.encode(channels === 1 ? [planeOf(0)] : [planeOf(0), planeOf(1)]);
    if (bytes.length > 0) writing(file, () => put(bytes));
  }
  function close(hasFailed: boolean): void {
    if (hasFailed && (isReplacing || frames === 0))
      return descriptor === undefined ? undefined : fs.closeSync(descriptor);
    // Without a frame, an encoder writes no header either.
    if (frames === 0) write(new Int16Array(channels));
    const written = put(encoder.flush());
    const length = Buffer.alloc(4);
    length.writeUInt32BE(frames);
    if (format === "flac" && isSeekable(file)) writeFully(written, length, FLAC_LENGTH_AT);
    fs.closeSync(isReplacing ? openReplacing(file, drained(written)) : written);
  }
  return { write, close: (hasFailed) => writing(file, () => close(hasFailed)) };
}
