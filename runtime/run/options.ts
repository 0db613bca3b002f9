export interface RunOptions {
  readonly wav?: string | undefined;
  readonly midi?: string | undefined;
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
