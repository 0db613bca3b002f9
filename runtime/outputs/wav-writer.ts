import { type Channels, WAV_HEADER_BYTES, wavHeader, widened } from "../codecs/wav.js";
import type { Frames } from "../audio/piece.js";
import type { Sink } from "./sink.js";

/** What a pipe gets, whose header cannot be mended afterwards. Readers take it to mean "until the end". */
const UNKNOWN_BYTES = 0xffffffc0;

/** A file that takes 16-bit frames, with their channels interleaved. */
export interface SoundWriter {
  readonly sink: Sink;
  readonly channels: Channels;
  write(pcm: Int16Array): Promise<void> | void;
  /** Goes on with two channels. Only some files can. */
  readonly widen?: (() => void) | undefined;
  close(hasFailed: boolean): Promise<void> | void;
}

export const bytesIn = (pcm: Int16Array): Uint8Array => new Uint8Array(pcm.buffer, pcm.byteOffset, pcm.byteLength);

/**
 * The header is brought up to date with every write. So the file is valid however the process
 * ends, and no signal handler is needed, which could not run during an endless loop anyway.
 */
export class WavWriter implements SoundWriter {
  frames: Frames = 0;
  readonly widen: (() => void) | undefined;

  constructor(
    readonly sink: Sink,
    public channels: Channels,
  ) {
    this.widen = sink.isSeekable ? (): void => this.rewriteInStereo() : undefined;
    sink.replace([wavHeader(sink.isSeekable ? 0 : UNKNOWN_BYTES / 2 / channels, channels)]);
  }

  write(pcm: Int16Array): void {
    const { sink, channels } = this;
    sink.append(bytesIn(pcm));
    this.frames += pcm.length / channels;
    if (sink.isSeekable) sink.overwriteStart(wavHeader(this.frames, channels));
  }

  close(): void {
    this.sink.close();
  }

  private rewriteInStereo(): void {
    this.sink.replace(this.inStereo());
    this.channels = 2;
  }

  private *inStereo(): Generator<Uint8Array> {
    yield wavHeader(this.frames, 2);
    for (const { buffer, byteOffset, length } of this.sink.readFrom(WAV_HEADER_BYTES))
      yield bytesIn(widened(new Int16Array(buffer, byteOffset, length / 2)));
  }
}
