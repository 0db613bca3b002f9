/** Where a run's music goes: the files that its options name, or else the speakers. */
import type { Piece } from "../../audio/piece.js";
import { type OutputFile, type RunOptions, SOUND_FORMATS, type SoundFormat } from "../../run/options.js";
import { protectSources } from "./system/files.js";
import type { Output } from "../../run/outputs.js";

/** Each loads on first use. Sound is rendered once for all its files, and so is not among them. */
const NOTE_FORMATS: Record<Exclude<OutputFile["format"], SoundFormat>, (path: string) => Promise<Output>> = {
  mid: async (path) => new (await import("../../outputs/midi-file.js")).MidiFile(path),
  musicxml: async (path) => new (await import("../../outputs/score-file.js")).ScoreFile(path, "musicxml"),
  svg: async (path) => new (await import("../../outputs/score-file.js")).ScoreFile(path, "svg"),
  pdf: async (path) => new (await import("../../outputs/score-file.js")).ScoreFile(path, "pdf"),
};

const isSound = (format: string): format is SoundFormat => SOUND_FORMATS.some((known) => known === format);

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
    this.files = options.files?.map(({ path }) => path) ?? [];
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

  hush(): void {
    for (const output of this.opened) output.hush?.();
  }

  /** All that must be closed. A program that succeeds without sound still leaves its files, empty. */
  async toClose(): Promise<readonly Output[]> {
    if (this.files.length > 0 && this.isSafe) await (this.opening ??= this.open());
    return this.opened;
  }

  private async open(): Promise<void> {
    const { files = [] } = this.options;
    const sounds = files.flatMap(({ path, format }) => (isSound(format) ? [[path, format] as const] : []));
    // The notes come first: a piece that is too long for them is then refused before it is rendered.
    const opened = await Promise.all(
      files.flatMap(({ path, format }) => (isSound(format) ? [] : NOTE_FORMATS[format](path))),
    );
    if (sounds.length > 0) opened.push(new (await import("../../outputs/sound-files.js")).SoundFiles(sounds, this.options));
    this.opened = files.length > 0 ? opened : [await this.openSpeakers()];
  }
}
