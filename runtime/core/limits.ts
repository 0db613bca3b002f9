/** Sizes past which a program gets an error instead of exhausting the machine. See docs/limits.md. */

export const MAX_LIST_ITEMS = 20_000_000;
export const MAX_STRING_LENGTH = 40_000_000;
export const MAX_INTEGER_DIGITS = 100_000;
export const MAX_WAVE_FRAMES = 60_000_000;
export const MAX_WAITING_DEPTH = 20_000;
export const MAX_RENDER_HOURS = 4;
export const MAX_MIDI_EVENTS = 1_000_000;
export const MAX_SCORE_BARS = 5000;
export const MAX_ENGRAVED_BARS = 1000;
export const MAX_ENGRAVED_NOTES = 30_000;
export const MAX_FFT_POINTS = 4_194_304;
export const MAX_OVERTONES = 1000;
export const MAX_FALLBACK_MINUTES = 10;
export const CYCLES_IN_A_FILE = 4;
export const MAX_PATTERN_EVENTS = 100_000;
export const MAX_TAIL_SECONDS = 10;

/** For one call of `render`. Its heap is part of its memory. */
export const MAX_RENDERED_BYTES = 100_000_000;
export const MAX_RENDERED_CHARACTERS = 1_000_000;
export const MAX_RENDER_MEMORY_BYTES = 1_000_000_000;
export const MAX_RENDER_HEAP_MEGABYTES = 400;

/** Enough for the longest script in any encoding. */
export const MAX_SCRIPT_BYTES = 20_000_000;
export const MAX_TOML_BYTES = 1_000_000;
/** Also once it is unpacked. */
export const MAX_IMPORTED_BYTES = 50_000_000;
export const MAX_XML_LEVELS = 100;
export const MAX_MIDI_BYTES = 20_000_000;
export const MAX_MEDIA_BYTES = 1_000_000_000;
export const MAX_SOUNDFONT_BYTES = 2_000_000_000;
export const MAX_LOADED_SAMPLES = 500_000_000;
export const MAX_JOINED_STREAMS = 1000;
export const MAX_KIT_FILES = 10_000;
export const MAX_SEARCHED_FILES = 1_000_000;

/** Firefox has words and a class of its own for this. */
export const isStackOverflow = (error: unknown): boolean =>
  error instanceof Error && /call stack size|too much recursion/.test(error.message);
