/** Where a run's music goes: the files that its options name, or else the speakers. */
import type { Piece } from "../../../audio/piece.js";
import type { RunOptions } from "../../../run/options.js";
import { protectSources } from "../system/files.js";
import type { Output } from "./output.js";
import { WavFile } from "./wav-file.js";

export class Outputs {
  readonly files: readonly string[];
  private opened: readonly Output[] = [];
  private opening: Promise<void> | undefined;
  /** Whether the files may be written: none of them is a script. */
  private isSafe = false;

  constructor(
    private readonly options: RunOptions,
    private readonly openSpeakers: () => Promise<Output>,
  ) {
    this.files = [options.wav ?? [], options.midi ?? []].flat();
  }

  get isRealTime(): boolean {
    return this.files.length === 0 && this.opened.every((output) => output.isRealTime);
  }

  /** Refuses to go on if a file that it would write is one of these. */
  protect(sources: readonly string[]): void {
    this.isSafe = false;
    for (const file of this.files) protectSources(file, sources);
    this.isSafe = true;
  }

  async play(piece: Piece): Promise<void> {
    await (this.opening ??= this.open());
    for (const output of this.opened) await output.play(piece);
  }

  async settle(): Promise<void> {
    for (const output of this.opened) await output.settle?.();
  }

  /** All that must be closed. A program that succeeds without sound still leaves its files, empty. */
  async toClose(): Promise<readonly Output[]> {
    if (this.files.length > 0 && this.isSafe) await (this.opening ??= this.open());
    return this.opened;
  }

  private async open(): Promise<void> {
    const { wav, midi } = this.options;
    const files = [
      ...(wav === undefined ? [] : [new WavFile(wav)]),
      ...(midi === undefined ? [] : [new (await import("./midi-file.js")).MidiFile(midi)]),
    ];
    this.opened = files.length > 0 ? files : [await this.openSpeakers()];
  }
}
