import type { Problem } from "../core/diagnostics/diagnostic.js";
import { lookedFor, problem } from "../core/diagnostics/phrases.js";
import { reasonOf } from "../core/messages/index.js";

export * from "../formats/messages.js";

export const emptyAudio = (path: string): Problem => problem("empty-audio", `The audio file "${path}" is empty.`);

export const notAudio = (path: string): Problem =>
  problem("not-audio", `"${path}" is not an audio file that smnp can read.`, "It reads WAV, FLAC, Ogg Vorbis and MP3.");

export const notWav = (path: string, format: string): Problem =>
  problem("not-wav", `"${path}" holds ${format}, and a kit's samples must be WAV.`);

export const damagedAudio = (path: string, format: string): Problem =>
  problem("damaged-audio", `The ${format} file "${path}" is cut short or damaged.`);

export const undecodableAudio = (path: string, format: string, cause: unknown): Problem =>
  problem("undecodable-audio", `The ${format} file "${path}" cannot be decoded.`, reasonOf(cause));

export const missingKit = (name: string, searched: readonly string[]): Problem =>
  problem("missing-kit", `Cannot find the kit "${name}".`, searched.length > 0 ? lookedFor(searched) : undefined);

export const emptyKit = (path: string): Problem => problem("empty-kit", `The kit "${path}" has no WAV files.`);

export const renderTooLong = (hours: number): Problem =>
  problem(
    "render-too-long",
    `The music would pass the limit of ${hours} hours for a file.`,
    "To end an endless program, add `--duration SECONDS`.",
  );

export const notSoundFont = (path: string): Problem =>
  problem("not-soundfont", `"${path}" is not a SoundFont.`, "It must be an SF2, SF3 or DLS file.");
