/** The samples of a kit that lists none: each audio file, and each subfolder of audio files. */
import type { Problem } from "../core/diagnostics/diagnostic.js";
import * as problems from "./messages.js";

const READABLE = /\.(wave?|bwf|rf64|w64|aif[fc]?|flac|og[ga]|opus|mp[123])$/i;
/** These count as audio, so that their warning can say how to convert them. */
const FOREIGN = /\.(m4a|mp4|aac|caf|wma|au|snd|wv|ape|tta|mka|webm|amr|ac3|voc|8svx|spx|gsm)$/i;
/** What lies beside the samples of a pack, and is not missed. */
const DOCUMENT =
  /(^|\/)[^./]+$|\.(txt|md|rtf|pdf|html?|nfo|url|toml|json|ya?ml|xml|ini|db|asd|png|jpe?g|gif|svg|mus|non)$/i;

export const isAudioName = (file: string): boolean => READABLE.test(file) || FOREIGN.test(file);

const isLooseWav = (file: string): boolean => /^[^/]+\.wav$/i.test(file);

const byName = (a: string, b: string): number =>
  Number(a.toLowerCase() > b.toLowerCase()) - Number(a.toLowerCase() < b.toLowerCase());

/** Loose WAV files come first, so that no other file takes their name or moves their key. */
const rankOf = (file: string): number => (isLooseWav(file) ? 0 : READABLE.test(file) ? 1 : 2);

export function foundSamples(
  path: string,
  files: readonly string[],
  warn: (problem: Problem) => void,
): [name: string, files: string[]][] {
  const samples = new Map<string, string[]>();
  for (const file of files.toSorted((a, b) => rankOf(a) - rankOf(b) || byName(a, b))) {
    if (/(^|\/)\./.test(file) || DOCUMENT.test(file)) continue;
    const name = file.replace(/\/.*|\.\w+$/s, "");
    const others = samples.get(name) ?? [];
    const rival = others.find((other) => !other.includes("/") || !file.includes("/"));
    if (file.endsWith("/")) warn(problems.tooDeepInKit(`${path}/${file}`));
    else if (!isAudioName(file)) warn(problems.notNamedAsAudio(`${path}/${file}`));
    else if (rival !== undefined) warn(problems.nameTaken(`${path}/${file}`, rival));
    else samples.set(name, [...others, file]);
  }
  return [...samples].map(([name, files]) => [name, files.sort(byName)]);
}
