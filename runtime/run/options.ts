export const FORMATS = ["wav", "mid", "musicxml", "svg", "pdf"] as const;

export interface OutputFile {
  readonly path: string;
  readonly format: (typeof FORMATS)[number];
}

export interface RunOptions {
  /** With any of these, nothing is played and nothing waits. */
  readonly files?: readonly OutputFile[];
  readonly duration?: number | undefined;
  readonly cycles?: number | undefined;
  /** Where `cycles` is not given: how many cycles of patterns go into a file. */
  readonly patternCycles?: number | undefined;
  readonly seed?: number | undefined;
  readonly plots?: string | undefined;
  readonly soundfont?: string | undefined;
  readonly micInput?: string | undefined;
  readonly parameters?: readonly (readonly [string, string | true])[] | undefined;
}
