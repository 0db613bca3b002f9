import { type Channels, WAV_HEADER_BYTES, wavHeader, widened } from "../codecs/wav.js";
import type { Frames } from "../audio/piece.js";
import { fs } from "../hosts/node/system/builtins.js";
import { drained, isSeekable, openReplacing, writeFully, writing } from "../hosts/node/system/files.js";

/** What a pipe gets, whose header cannot be mended afterwards. Readers take it to mean "until the end". */
const UNKNOWN_BYTES = 0xffffffc0;

/** A file that takes 16-bit frames, with their channels interleaved. */
export interface SoundWriter {
  readonly file: string;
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
  private descriptor: number;
  private readonly isSeekable: boolean;

  constructor(
    readonly file: string,
    public channels: Channels,
  ) {
    this.isSeekable = isSeekable(file);
    this.widen = this.isSeekable ? (): void => writing(file, () => this.rewriteInStereo()) : undefined;
    const header = wavHeader(this.isSeekable ? 0 : UNKNOWN_BYTES / 2 / channels, channels);
    this.descriptor = writing(file, () => openReplacing(file, [header]));
  }

  write(pcm: Int16Array): void {
    const { descriptor, isSeekable, channels } = this;
    const end = WAV_HEADER_BYTES + 2 * channels * this.frames;
    writing(this.file, () => {
      try {
        writeFully(descriptor, bytesIn(pcm), isSeekable ? end : null);
      } catch (error) {
        if (isSeekable) fs.ftruncateSync(descriptor, end);
        throw error;
      }
      this.frames += pcm.length / channels;
      if (isSeekable) writeFully(descriptor, wavHeader(this.frames, channels), 0);
    });
  }

  close(): void {
    writing(this.file, () => fs.closeSync(this.descriptor));
  }

  private rewriteInStereo(): void {
    this.descriptor = openReplacing(this.file, this.inStereo());
    this.channels = 2;
  }

  private *inStereo(): Generator<Uint8Array> {
    yield wavHeader(this.frames, 2);
    for (const { buffer, length } of drained(fs.openSync(this.file, "r"), WAV_HEADER_BYTES))
      yield bytesIn(widened(new Int16Array(buffer, 0, length / 2)));
    // Windows replaces no file that is open.
    fs.closeSync(this.descriptor);
  }
}
