import { distance } from "fastest-levenshtein";
import type { Fix, Problem } from "./diagnostic.js";

export function problem(code: string, message: string, hint?: string): Problem {
  return hint ? { code, message, hint } : { code, message };
}

function oneOf(words: readonly string[]): string {
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} or ${words.at(-1)}`;
}

export function quoted(words: readonly string[]): string[] {
  return words.map((word) => `\`${word}\``);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Two letters that have changed places count as one edit. */
function editDistance(a: string, b: string): number {
  const edits = distance(a, b);
  return edits === 2 && [...a].sort().join() === [...b].sort().join() ? 1 : edits;
}

export function nearest(name: string, known: Iterable<string>): string | undefined {
  let best: string | undefined;
  let limit = Math.max(1, Math.min(3, Math.round(name.length / 3)));
  for (const candidate of known) {
    if (candidate === name || Math.abs(candidate.length - name.length) > limit) continue;
    const edits = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (edits > limit || edits >= name.length) continue;
    best = candidate;
    limit = edits - 1;
  }
  return best;
}

export const suggestion = (meant: string | undefined): string | undefined =>
  meant === undefined ? undefined : `Did you mean \`${meant}\`?`;

export const didYouMean = (name: string, known: Iterable<string>): string | undefined =>
  suggestion(nearest(name, known));

export const withFix = (base: Problem, at: Fix["at"], text: string | undefined): Problem =>
  text === undefined ? base : { ...base, fix: { text, at } };

/** The nearest of a few choices, or else all of them. */
export function choices(name: string, known: readonly string[]): string | undefined {
  if (known.length === 0) return undefined;
  const shown = known.length > 12 ? [...quoted(known.slice(0, 12)), "others"] : quoted(known);
  return didYouMean(name, known) ?? `It can be ${oneOf(shown)}.`;
}

export const lookedFor = (places: readonly string[]): string =>
  `Looked for:\n${places.map((place) => `  ${place}`).join("\n")}`;

/** The `.mus` name of the note that an English one means. */
export const inGerman = (name: string): string => name.replace(/^[bB](?!b)/, "h").replace(/^[bB]b/, "b");

export function needsAt(name: string): string {
  const german = inGerman(name);
  const why = german === name ? "" : " Names are German: `@h` is B, and `@b` is B flat.";
  return `A note starts with \`@\`: write \`@${german}\`.${why}`;
}

export const ENGLISH_NOTE = "A note is a capital from A to G, perhaps `#` or `b`, and an octave: `F#4`.";

export const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ",");
