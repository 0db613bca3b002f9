import { BLOCK_FRAMES, blocksOf, type Frames, type Piece } from "../../audio/piece.js";
import { toPcm, WAV_HEADER_BYTES, wavHeader } from "../../audio/wav.js";
import { fs } from "./builtins.js";
import { openReplacing, writeFully, writing } from "./files.js";
import type { Output } from "./output.js";

/** What a pipe gets, whose header cannot be mended afterwards. Readers take it to mean "until the end". */
const UNKNOWN_LENGTH: Frames = 0x7fffffe0;

/**
 * The header is brought up to date with every write. So the file is valid however the process
 * ends, and no signal handler is needed, which could not run during an endless loop anyway.
 */
export class WavFile implements Output {
  private descriptor: number | undefined;
  private isSeekable = true;
  private frames: Frames = 0;
  private readonly pcm = new Int16Array(16 * BLOCK_FRAMES);

  constructor(
    private readonly file: string,
    private readonly mostFrames: Frames = Infinity,
  ) {}

  async play(piece: Piece): Promise<void> {
    const frames = Math.min(piece.frames, this.mostFrames - this.frames);
    if (frames === 0) return;
    let filled = 0;
    for (const block of blocksOf(await piece.renderer(), frames)) {
      toPcm(block, this.pcm, filled);
      filled += block.length;
      if (filled < this.pcm.length) continue;
      this.append(filled);
      filled = 0;
    }
    this.append(filled);
  }

  close(hasFailed: boolean): void {
    // A program that failed before its first sound has nothing to replace an older file with.
    if (this.descriptor === undefined && hasFailed && fs.existsSync(this.file)) return;
    writing(this.file, () => fs.closeSync(this.opened()));
  }

  private opened(): number {
    if (this.descriptor === undefined) {
      this.isSeekable = fs.statSync(this.file, { throwIfNoEntry: false })?.isFile() ?? true;
      this.descriptor = openReplacing(this.file, wavHeader(this.isSeekable ? 0 : UNKNOWN_LENGTH));
    }
    return this.descriptor;
  }

  private append(frames: Frames): void {
    writing(this.file, () => {
      const descriptor = this.opened();
      const end = WAV_HEADER_BYTES + 2 * this.frames;
      try {
        writeFully(descriptor, new Uint8Array(this.pcm.buffer, 0, 2 * frames), this.isSeekable ? end : null);
      } catch (error) {
        if (this.isSeekable) fs.ftruncateSync(descriptor, end);
        throw error;
      }
      this.frames += frames;
      if (this.isSeekable) writeFully(descriptor, wavHeader(this.frames), 0);
    });
  }
}
