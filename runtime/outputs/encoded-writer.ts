/**
 * FLAC, Ogg Vorbis and MP3. A new file is written as it is encoded, and its header is kept up to date, so a render that
 * is interrupted leaves what it had. An older one is replaced only when all has gone well.
 */
import type * as Encoders from "wasm-media-encoders";
import type { Encoder, Framing, Tags } from "../codecs/encoding/encoding.js";
import { FlacFraming } from "../codecs/encoding/flac.js";
import { KILOBITS, Mp3Framing } from "../codecs/encoding/mp3.js";
import { VorbisFraming } from "../codecs/encoding/vorbis.js";
import type { Channels } from "../codecs/wav.js";
import { type Frames, SAMPLE_RATE } from "../audio/piece.js";
import type { SoundFormat } from "../run/options.js";
import { fs } from "../hosts/node/system/builtins.js";
import { drafting, drained, isSeekable, openNameless, openReplacing, writeFully, writing } from "../hosts/node/system/files.js";
import { installed, installedFile } from "../hosts/node/system/installation.js";
import type { SoundWriter } from "./wav-writer.js";

type EncodedFormat = Exclude<SoundFormat, "wav">;

const FRAMINGS = { flac: FlacFraming, ogg: VorbisFraming, mp3: Mp3Framing };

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

class EncodedWriter implements SoundWriter {
  private readonly isStream: boolean;
  private readonly isReplacing: boolean;
  private descriptor: number | undefined;
  private headerBytes = 0;
  private frames: Frames = 0;

  /** `tags` gives those that are known so far. */
  constructor(
    readonly file: string,
    readonly channels: Channels,
    private readonly encoder: Encoder,
    private readonly framing: Framing,
    private readonly tags: () => Tags,
  ) {
    this.isStream = !isSeekable(file);
    this.isReplacing = !this.isStream && fs.existsSync(file);
    if (this.isReplacing) this.descriptor = writing(file, () => openNameless(file));
  }

  async write(pcm: Int16Array): Promise<void> {
    const { channels } = this;
    const planeOf = (channel: number): Float32Array =>
      new Float32Array(pcm.length / channels).map((_, frame) => (pcm[channels * frame + channel] as number) / 32767);
    this.frames += pcm.length / channels;
    const bytes = this.encoder.encode(channels === 1 ? [planeOf(0)] : [planeOf(0), planeOf(1)]);
    const body = this.framing.body(bytes, this.frames, false);
    if (body.length > 0) await this.append(body);
  }

  async close(hasFailed: boolean): Promise<void> {
    if (!hasFailed || (!this.isReplacing && this.frames > 0)) {
      // Without a frame, an encoder writes no header either.
      if (this.frames === 0) await this.write(new Int16Array(this.channels));
      await this.append(this.framing.body(this.encoder.flush(), this.frames, true));
      if (this.isReplacing) await this.rewrite(this.header());
    }
    const { descriptor } = this;
    if (descriptor !== undefined) writing(this.file, () => fs.closeSync(descriptor));
  }

  private header(): Uint8Array {
    return this.framing.header(this.tags(), this.isStream);
  }

  /** What is to replace an older file is gathered without its header. */
  private async append(body: Uint8Array): Promise<void> {
    const { file, descriptor, headerBytes } = this;
    const header = this.isReplacing || (this.isStream && descriptor !== undefined) ? undefined : this.header();
    // A title may come after the first sound.
    if (header && (descriptor === undefined || header.length !== headerBytes)) return await this.rewrite(header, body);
    writing(file, () => {
      writeFully(descriptor as number, body);
      if (header) writeFully(descriptor as number, header, 0);
    });
  }

  private async rewrite(header: Uint8Array, more: Uint8Array = new Uint8Array(0)): Promise<void> {
    this.descriptor = await drafting(this.file, () => openReplacing(this.file, this.parts(header, more)));
    this.headerBytes = header.length;
  }

  private *parts(header: Uint8Array, more: Uint8Array): Generator<Uint8Array> {
    yield header;
    if (this.descriptor !== undefined) yield* drained(this.descriptor, this.headerBytes);
    this.descriptor = undefined;
    yield more;
  }
}

export async function encodedWriter(
  file: string,
  format: EncodedFormat,
  channels: Channels,
  tags: () => Tags,
): Promise<SoundWriter> {
  const encoder = await encoderFor(format, channels);
  return await drafting(file, () => new EncodedWriter(file, channels, encoder, new FRAMINGS[format](), tags));
}
