export const SOUND_FORMATS = ["wav", "flac", "ogg", "mp3"] as const;
export type SoundFormat = (typeof SOUND_FORMATS)[number];

export const FORMATS = [...SOUND_FORMATS, "mid", "musicxml", "svg", "pdf"] as const;

export interface OutputFile {
  readonly path: string;
  readonly format: (typeof FORMATS)[number];
}

export interface RunOptions {
  /** Whether the run ends with its script, which then waits for its patterns. An importer goes on while they play. */
  readonly endsWithScript?: boolean;
  /** Whether patterns are mixed again just before they are heard: see `audio/mixing/remix.ts`. */
  readonly remixes?: boolean;
  /** With any of these, nothing is played and nothing waits. */
  readonly files?: readonly OutputFile[];
  /** For sound files. Without it, they have two if the music needs them. */
  readonly channels?: 1 | 2 | undefined;
  /** Whether music that is cut rings out. */
  readonly tail?: boolean | undefined;
  readonly duration?: number | undefined;
  readonly cycles?: number | undefined;
  /** Where `cycles` is not given: how many cycles of patterns go into a file. */
  readonly patternCycles?: number | undefined;
  readonly seed?: number | undefined;
  readonly plots?: string | undefined;
  readonly soundfont?: string | undefined;
  readonly midiPort?: string | undefined;
  /** What a page says after an answer that is not of this type. */
  readonly askingAgain?: Readonly<Record<string, string | undefined>>;
  readonly micInput?: string | undefined;
  readonly parameters?: readonly (readonly [string, string | true])[] | undefined;
}
