import type { Problem } from "../core/diagnostics/diagnostic.js";
import { lookedFor, problem } from "../core/diagnostics/phrases.js";

export * from "../formats/messages.js";

export const missingKit = (name: string, searched: readonly string[]): Problem =>
  problem("missing-kit", `Cannot find the kit "${name}".`, searched.length > 0 ? lookedFor(searched) : undefined);

export const emptyKit = (path: string): Problem =>
  problem(
    "empty-kit",
    `The kit "${path}" has no audio files that can be played.`,
    "They can be in its folder or in subfolders directly under it, or be listed in a kit.toml.",
  );

const leftOut = (path: string, reason: string): Problem =>
  problem("left-out-of-kit", `"${path}" is left out of the kit.`, reason);

export const nameTaken = (path: string, rival: string): Problem =>
  leftOut(path, `"${rival}" gives a sample of the same name.`);

export const notNamedAsAudio = (path: string): Problem =>
  leftOut(path, "Its name is not that of an audio file. If it is one, rename it, or list it in a kit.toml.");

export const tooDeepInKit = (path: string): Problem =>
  leftOut(path, "Only the folders directly in a kit are samples. Open the one above it as a kit, or use a kit.toml.");

export const unreadableSample = (path: string, { message, hint }: Problem): Problem =>
  leftOut(path, hint === undefined ? message : `${message}\n${hint}`);
