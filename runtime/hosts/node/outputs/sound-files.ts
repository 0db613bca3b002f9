import { toPcm } from "../../../audio/files/wav.js";
import { Mastering } from "../../../audio/mastering/mastering.js";
import { type Block, FILE_BLOCK_FRAMES, type Frames, type Piece, SAMPLE_RATE } from "../../../audio/piece.js";
import { accelerate } from "../../../audio/simd/kernels.js";
import type { RunOptions, SoundFormat } from "../../../run/options.js";
import * as problems from "../messages.js";
import { uninterrupted } from "../system/interruption.js";
import { showStatus, warn } from "../system/terminal.js";
import type { Output } from "./output.js";
import { type SoundWriter, WavWriter } from "./wav-writer.js";

function clock(frames: Frames): string {
  const seconds = Math.floor(frames / SAMPLE_RATE);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
}

/** All the sound files of a run, from one rendering. */
export class SoundFiles implements Output {
  private readonly mastering: Mastering;
  private readonly pcm = new Int16Array(4 * FILE_BLOCK_FRAMES);
  private writers: SoundWriter[] | undefined;
  private frames: Frames = 0;
  /** Whether the music may still decide the number of channels. */
  private isOpenToStereo: boolean;

  constructor(
    private readonly files: readonly (readonly [path: string, format: SoundFormat])[],
    { channels, tail }: RunOptions,
  ) {
    accelerate();
    this.mastering = new Mastering(channels === 2, tail, FILE_BLOCK_FRAMES);
    this.isOpenToStereo = channels === undefined;
  }

  async play(piece: Piece): Promise<void> {
    if (piece.isStereo && this.isOpenToStereo) await uninterrupted(() => this.widen());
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
      for (const writer of await this.opened()) await uninterrupted(() => writer.close(!isWhole));
    }
  }

  private widen(): void {
    const { writers = [] } = this;
    this.isOpenToStereo = false;
    if (!writers.every(({ widen }) => widen)) return warn(problems.stereoTooLate());
    for (const { widen } of writers) widen?.();
    this.mastering.isStereo = true;
  }

  private async write(blocks: Iterable<Block>, end: Frames): Promise<void> {
    let filled = 0;
    const empty = async (): Promise<void> => {
      for (const writer of await this.opened()) writer.write(this.pcm.subarray(0, filled));
      filled = 0;
      showStatus(() => `Rendered ${clock(this.frames)}${this.frames < end ? ` of ${clock(end)}` : ""}`);
    };
    for (const block of blocks) {
      if (filled + 2 * block.mid.length > this.pcm.length) await empty();
      filled += toPcm(block, this.pcm.subarray(filled)).length;
      this.frames += block.mid.length;
    }
    if (filled > 0) await empty();
  }

  private async opened(): Promise<SoundWriter[]> {
    const channels = this.mastering.isStereo ? 2 : 1;
    const open = async ([path, format]: readonly [string, SoundFormat]): Promise<SoundWriter> =>
      format === "wav"
        ? new WavWriter(path, channels)
        : await (await import("./encoders.js")).encodedWriter(path, format, channels);
    if (!this.writers) {
      // One that cannot be opened is not tried again as the run ends.
      this.writers = [];
      for (const file of this.files) this.writers.push(await open(file));
    }
    return this.writers;
  }
}
