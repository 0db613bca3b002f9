import type { Problem } from "../core/diagnostics/diagnostic.js";
import { problem } from "../core/diagnostics/phrases.js";

export * from "../formats/messages.js";

export const renderTooLong = (hours: number): Problem =>
  problem(
    "render-too-long",
    `The music would pass the limit of ${hours} hours for a file.`,
    "To end it sooner, use `--duration SECONDS` or `--cycles N`.",
  );

export const notSoundFont = (path: string): Problem =>
  problem("not-soundfont", `"${path}" is not a SoundFont.`, "It must be an SF2, SF3 or DLS file.");
