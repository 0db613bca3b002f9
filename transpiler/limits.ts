/** See docs/limits.md. */

export const MAX_SOURCE_CHARACTERS = 4_000_000;

/** The printer recurses, and gives out at about 260 blocks. */
export const MAX_NESTING = 100;
