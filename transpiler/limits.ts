/** See docs/limits.md. */

export const MAX_SOURCE_CHARACTERS = 4_000_000;

/** The printer recurses, and gives out at about 260 blocks. */
export const MAX_NESTING = 100;

/** Of a `dsp` block, with its calls and loops written out. */
export const MAX_DSP_WORK = 20_000;
export const MAX_DSP_MEMORY = 5_292_000;
