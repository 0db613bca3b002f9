import type { Problem } from "../core/diagnostics/diagnostic.js";
import { grouped, problem } from "../core/diagnostics/phrases.js";
import { MAX_LOADED_SAMPLES, MAX_WAVE_FRAMES } from "../core/limits.js";
import { reasonOf } from "../core/messages/index.js";

export { cannotRead, tooLarge } from "../core/messages/index.js";

/** One word to a shell. With `./`, ffmpeg takes it for neither an option nor a protocol. */
function quoted(path: string): string {
  const plain = /^-|^[^/\\]{2,}:/.test(path) ? `./${path}` : path;
  if (/^[\w./-]+$/.test(plain)) return plain;
  // Windows knows only double quotes, and elsewhere they are safe without these signs.
  return /["$`!]|\\\\|\\$/.test(plain) ? `'${plain.replaceAll("'", "'\\''")}'` : `"${plain}"`;
}

function conversion(path: string, program: string): string {
  const stem = path.replace(/\.\w+$/, "");
  return `${program} ${quoted(path)} ${quoted(/\.wav$/i.test(path) ? `${stem}-pcm.wav` : `${stem}.wav`)}`;
}

const FFMPEG = "ffmpeg -i";

export const emptyAudio = (path: string): Problem => problem("empty-audio", `The audio file "${path}" is empty.`);

export function notAudio(path: string): Problem {
  const extension = /\.(\w+)$/.exec(path)?.[1]?.toUpperCase();
  const guess = extension === undefined || /^(WAV|AIFF?|FLAC|OGG|OPUS|MP3)$/.test(extension) ? "" : `${extension} `;
  return problem(
    "not-audio",
    `"${path}" is not an audio file that smnp can read.`,
    `It reads WAV, AIFF, FLAC, Ogg Vorbis, Ogg Opus and MP3. If this is ${guess}audio, one of these may convert it:\n` +
      `${conversion(path, FFMPEG)}\n${conversion(path, "sox")}`,
  );
}

export const foreignAudio = (path: string, format: string): Problem =>
  problem(
    "foreign-audio",
    `"${path}" holds ${format}, which smnp cannot read.`,
    `Convert it with: ${conversion(path, FFMPEG)}`,
  );

export const longAudio = (path: string): Problem =>
  problem(
    "too-large",
    `"${path}" is over the limit of ${grouped(MAX_WAVE_FRAMES)} frames, or ${grouped(MAX_LOADED_SAMPLES)} samples in all its channels.`,
    "A sound can last about 20 minutes. Cut out the part that you need.",
  );

export const damagedAudio = (path: string, format: string): Problem =>
  problem("damaged-audio", `The ${format} file "${path}" is cut short or damaged.`);

export const partOfAudio = (path: string, format: string, seconds: number): Problem =>
  problem(
    "part-of-audio",
    `The ${format} file "${path}" is cut short or damaged, so only the ${seconds.toFixed(2)} s that it has will play.`,
  );

export const undecodableAudio = (path: string, format: string, cause: unknown): Problem =>
  problem(
    "undecodable-audio",
    `The ${format} file "${path}" cannot be decoded.`,
    `${reasonOf(cause)}\nThis may convert it: ${conversion(path, FFMPEG)}`,
  );
