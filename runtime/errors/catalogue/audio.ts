import type { Problem } from "../../core/diagnostics/diagnostic.js";
import { problem } from "../../core/diagnostics/phrases.js";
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

export const installHints = {
  player: `Until a player works, sound goes to a WAV file in the temporary folder.
If one is installed but finds no device, check the system's sound settings.
If none is, install alsa-utils on Linux, or SoX on macOS and Windows.
The package speaker is built when smnp is installed, if there is a C compiler (and on Linux libasound2-dev).`,
  recorder: `Connect a microphone, and install alsa-utils on Linux, or SoX on macOS and Windows.
To use a recording instead, add \`--mic-input FILE\`.`,
};

export const noSoundDevice = (causes: readonly string[], file: string, minutes: number): Problem =>
  problem(
    "no-sound-device",
    `No sound device works (${causes.slice(0, 2).join("; ") || "no player is installed"}), so the sound, up to ${minutes} minutes of it, goes to ${file}`,
  );

export const playerDied = (cause: string): Problem =>
  problem("player-died", `The player stopped in the middle of the music (${cause}).`);

export const noMicrophone = (recorder: string, reason: string): Problem =>
  problem("no-microphone", `Cannot listen to the microphone with ${recorder}: ${reason}.`, installHints.recorder);

export const recordingEnded = (loudest: number, wanted: number): Problem =>
  problem(
    "recording-ended",
    "The recording of `--mic-input` has ended, and `wait` is still waiting.",
    loudest <= wanted ? `Its level rose to ${loudest}, and a sound must be above ${wanted}.` : undefined,
  );

export const microphoneRefused = (reason: string): Problem =>
  problem(
    "microphone-refused",
    `This script listens to you, but cannot use the microphone: ${reason}.`,
    "Allow the microphone for this page, beside the browser's address bar, and play again.",
  );
