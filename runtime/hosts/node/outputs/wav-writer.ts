import { toPcm, WAV_HEADER_BYTES, wavHeader } from "../../../audio/files/wav.js";
import { BLOCK_FRAMES, blocksOf, type Frames, type Piece, SAMPLE_RATE } from "../../../audio/piece.js";
import { fs } from "../system/builtins.js";
import { openReplacing, writeFully, writing } from "../system/files.js";
import { showStatus } from "../system/terminal.js";
import type { Output } from "./output.js";

/** What a pipe gets, whose header cannot be mended afterwards. Readers take it to mean "until the end". */
const UNKNOWN_LENGTH: Frames = 0x7fffffe0;

/**
 * The header is brought up to date with every write. So the file is valid however the process
 * ends, and no signal handler is needed, which could not run during an endless loop anyway.
 */
export class WavWriter {
  frames: Frames = 0;
  private readonly descriptor: number;
  private readonly isSeekable: boolean;

  constructor(readonly file: string) {
    this.isSeekable = writing(file, () => fs.statSync(file, { throwIfNoEntry: false })?.isFile() ?? true);
    this.descriptor = writing(file, () => openReplacing(file, wavHeader(this.isSeekable ? 0 : UNKNOWN_LENGTH)));
  }

  write(pcm: Int16Array): void {
    const { descriptor, isSeekable } = this;
    const end = WAV_HEADER_BYTES + 2 * this.frames;
    writing(this.file, () => {
      try {
        writeFully(descriptor, new Uint8Array(pcm.buffer, pcm.byteOffset, pcm.byteLength), isSeekable ? end : null);
      } catch (error) {
        if (isSeekable) fs.ftruncateSync(descriptor, end);
        throw error;
      }
      this.frames += pcm.length;
      if (isSeekable) writeFully(descriptor, wavHeader(this.frames), 0);
    });
  }

  close(): void {
    writing(this.file, () => fs.closeSync(this.descriptor));
  }
}

function clock(frames: Frames): string {
  const seconds = Math.floor(frames / SAMPLE_RATE);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
}

export class WavFiles implements Output {
  private writers: WavWriter[] | undefined;
  private frames: Frames = 0;
  private readonly pcm = new Int16Array(16 * BLOCK_FRAMES);

  constructor(private readonly files: readonly string[]) {}

  async play(piece: Piece): Promise<void> {
    if (piece.frames === 0) return;
    const render = await piece.renderer();
    const end = this.frames + piece.frames;
    let filled = 0;
    for (const block of blocksOf(render, piece.frames)) {
      toPcm(block, this.pcm, filled);
      filled += block.length;
      if (filled < this.pcm.length && this.frames + filled < end) continue;
      for (const writer of this.opened()) writer.write(this.pcm.subarray(0, filled));
      this.frames += filled;
      filled = 0;
      showStatus(() => `Rendered ${clock(this.frames)}${this.frames < end ? ` of ${clock(end)}` : ""}`);
    }
  }

  close(hasFailed: boolean): void {
    // A program that failed before its first sound leaves no file, and an older one as it was.
    if (this.writers ?? !hasFailed) for (const writer of this.opened()) writer.close();
  }

  private opened(): WavWriter[] {
    return (this.writers ??= this.files.map((file) => new WavWriter(file)));
  }
}
