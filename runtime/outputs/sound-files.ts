import { MAX_TAG_BYTES, type Tags, utf8 } from "../codecs/encoding/encoding.js";
import { type Channels, toPcm } from "../codecs/wav.js";
import { Mastering } from "../audio/mastering/mastering.js";
import { type Block, FILE_BLOCK_FRAMES, type Frames, type Piece, SAMPLE_RATE } from "../audio/piece.js";
import type { RunOptions } from "../run/options.js";
import type { Output } from "../run/outputs.js";
import { host } from "../run/run.js";
import * as problems from "./messages.js";
import type { Sink } from "./sink.js";
import { type SoundWriter, WavWriter } from "./wav-writer.js";

/** How many frames are written at a time, at most. */
const BATCH_FRAMES: Frames = 2 * FILE_BLOCK_FRAMES;

function timeText(frames: Frames): string {
  const seconds = Math.floor(frames / SAMPLE_RATE);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
}

export interface SoundFile {
  readonly sink: Sink;
  /** Without this it is a WAV file. */
  readonly encode?: (channels: Channels, tags: Tags) => Promise<SoundWriter>;
}

/** All the sound files of a run, from one rendering. Each has the bytes that it would have alone. */
export class SoundFiles implements Output {
  private readonly mastering: Mastering;
  private readonly pcm = { 1: new Int16Array(BATCH_FRAMES), 2: new Int16Array(2 * BATCH_FRAMES) };
  private readonly tags: { -readonly [Name in keyof Tags]: Tags[Name] } = {};
  private writers: SoundWriter[] | undefined;
  private frames: Frames = 0;
  /** Whether the music may still decide the number of channels. */
  private isOpenToStereo: boolean;

  constructor(
    private readonly files: readonly SoundFile[],
    { channels, tail }: RunOptions,
  ) {
    this.mastering = new Mastering(channels === 2, tail, FILE_BLOCK_FRAMES);
    this.isOpenToStereo = channels === undefined;
  }

  async play(piece: Piece): Promise<void> {
    if (piece.score && this.files.some(({ encode }) => encode)) this.noteTags(piece.score);
    if (piece.isStereo && this.isOpenToStereo) await this.widen();
    await this.write(await this.mastering.blocksOf(piece), this.frames + piece.frames);
  }

  async close(hasFailed: boolean): Promise<void> {
    // A program that failed before its first sound leaves no file, and an older one as it was.
    if (!this.writers && hasFailed) return;
    let isWhole = false;
    try {
      await this.write(this.mastering.ringOut(), 0);
      isWhole = !hasFailed;
    } finally {
      for (const writer of await this.opened()) await writer.close(!isWhole);
    }
  }

  /** The first of each counts, as in a score. */
  private noteTags(given: Tags): void {
    for (const name of ["title", "composer"] as const) {
      const text = given[name];
      if (text === undefined || this.tags[name] !== undefined) continue;
      const fits = utf8(text).length <= MAX_TAG_BYTES;
      if (!fits) host.warn(problems.tagTooLong(name, MAX_TAG_BYTES));
      this.tags[name] = fits ? text : "";
    }
  }

  private async widen(): Promise<void> {
    this.isOpenToStereo = false;
    this.mastering.isStereo = true;
    for (const { sink, widen } of this.writers ?? []) {
      if (widen) await sink.uninterrupted(widen);
      else host.warn(problems.stereoTooLate(sink.name));
    }
  }

  private get channels(): Channels {
    return this.mastering.isStereo ? 2 : 1;
  }

  private async write(blocks: Iterable<Block>, end: Frames): Promise<void> {
    const { pcm } = this;
    const wanted = new Set(this.writers?.map(({ channels }) => channels) ?? [this.channels]);
    let filled: Frames = 0;
    const empty = async (): Promise<void> => {
      for (const writer of await this.opened())
        await writer.write(pcm[writer.channels].subarray(0, writer.channels * filled));
      filled = 0;
      host.showStatus?.(() => `Rendered ${timeText(this.frames)}${this.frames < end ? ` of ${timeText(end)}` : ""}`);
    };
    for (const block of blocks) {
      const { mid } = block;
      if (filled + mid.length > BATCH_FRAMES) await empty();
      for (const channels of wanted) toPcm(channels === 2 ? block : { mid }, pcm[channels].subarray(channels * filled));
      filled += mid.length;
      this.frames += mid.length;
    }
    if (filled > 0) await empty();
  }

  private async opened(): Promise<SoundWriter[]> {
    const { channels } = this;
    const open = ({ sink, encode }: SoundFile): Promise<SoundWriter> =>
      encode?.(channels, this.tags) ?? sink.uninterrupted(() => new WavWriter(sink, channels));
    if (!this.writers) {
      // One that cannot be opened is not tried again as the run ends.
      this.writers = [];
      for (const file of this.files) this.writers.push(await open(file));
    }
    return this.writers;
  }
}
