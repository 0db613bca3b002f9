import type { Problem } from "../diagnostic.js";
import { problem } from "./phrases.js";
import { reasonOf } from "./system.js";

export const emptyAudio = (path: string): Problem => problem("empty-audio", `The audio file "${path}" is empty.`);

export const notAudio = (path: string): Problem =>
  problem("not-audio", `"${path}" is not an audio file that smnp can read.`, "It reads WAV, FLAC, Ogg Vorbis and MP3.");

export const notWav = (path: string, format: string): Problem =>
  problem("not-wav", `"${path}" holds ${format}, and a kit's samples must be WAV.`);

export const damagedAudio = (path: string, format: string): Problem =>
  problem("damaged-audio", `The ${format} file "${path}" is cut short or damaged.`);

export const undecodableAudio = (path: string, format: string, cause: unknown): Problem =>
  problem("undecodable-audio", `The ${format} file "${path}" cannot be decoded.`, reasonOf(cause));

export const missingPackage = (name: string, purpose: string): Problem =>
  problem(
    "missing-package",
    `${purpose} needs the package ${name}, which cannot be loaded here.`,
    "Install smnp again, or build the script again. `smnp doctor` shows what works.",
  );
