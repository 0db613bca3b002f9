/**
 * FLAC, Ogg Vorbis and MP3. A new file is written as it is encoded, and its header is kept up to date, so a render that
 * is interrupted leaves what it had. An older one is replaced only when all has gone well.
 */
import type { Encoder, Framing, Tags } from "../codecs/encoding/encoding.js";
import { FlacFraming } from "../codecs/encoding/flac.js";
import { Mp3Framing } from "../codecs/encoding/mp3.js";
import { VorbisFraming } from "../codecs/encoding/vorbis.js";
import type { Channels } from "../codecs/wav.js";
import type { Frames } from "../audio/piece.js";
import type { SoundFormat } from "../run/options.js";
import type { Sink } from "./sink.js";
import type { SoundWriter } from "./wav-writer.js";

export type EncodedFormat = Exclude<SoundFormat, "wav">;

const FRAMINGS = { flac: FlacFraming, ogg: VorbisFraming, mp3: Mp3Framing };

export class EncodedWriter implements SoundWriter {
  private readonly framing: Framing;
  private readonly isReplacing: boolean;
  private headerBytes: number | undefined;
  private frames: Frames = 0;

  /** `tags` may be added to as the music goes on. */
  constructor(
    readonly sink: Sink,
    format: EncodedFormat,
    readonly channels: Channels,
    private readonly encoder: Encoder,
    private readonly tags: Tags,
  ) {
    this.framing = new FRAMINGS[format]();
    this.isReplacing = sink.isSeekable && sink.exists;
    if (this.isReplacing) sink.openAside();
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
    this.sink.close();
  }

  private header(): Uint8Array {
    return this.framing.header(this.tags, !this.sink.isSeekable);
  }

  /** What is to replace an older file is gathered without its header, and a pipe gets its header once. */
  private async append(body: Uint8Array): Promise<void> {
    const { sink, headerBytes } = this;
    if (this.isReplacing || (!sink.isSeekable && headerBytes !== undefined)) return sink.append(body);
    const header = this.header();
    // A title may come after the first sound.
    if (header.length !== headerBytes) return await this.rewrite(header, body);
    sink.append(body);
    sink.overwriteStart(header);
  }

  private async rewrite(header: Uint8Array, more: Uint8Array = new Uint8Array(0)): Promise<void> {
    await this.sink.uninterrupted(() => this.sink.replace(this.parts(header, more)));
    this.headerBytes = header.length;
  }

  private *parts(header: Uint8Array, more: Uint8Array): Generator<Uint8Array> {
    yield header;
    yield* this.sink.readFrom(this.headerBytes ?? 0);
    yield more;
  }
}
