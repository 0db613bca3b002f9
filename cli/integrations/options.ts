/** Apart from the code, so that the public types do not draw in the compiler's. */
export interface PluginOptions {
  /** For `.mus`. Without it, a file is edition 2020 if it has an `import smnp.…` line. */
  readonly edition?: 2019 | 2020;
  /** Keeps `NAME.mus.d.ts` up to date beside each script that is imported. */
  readonly dts?: boolean;
}
