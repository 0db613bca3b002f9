import type { Problem } from "../core/diagnostics/diagnostic.js";
import { problem } from "../core/diagnostics/phrases.js";
import { tooLarge } from "../core/messages/index.js";

export * from "../core/messages/index.js";

export const soundWithoutNotes = (): Problem =>
  problem(
    "sound-without-notes",
    "Audio files and lists of frames have no notes, so a MIDI file or score has silence in their place.",
  );

export function audioTracksLeftOut(names: readonly (string | undefined)[]): Problem {
  const listed = names.map((name = "unnamed") => JSON.stringify(name)).join(", ");
  return problem(
    "audio-tracks-left-out",
    `A MIDI file holds only MIDI tracks, so it lacks the audio ${names.length === 1 ? "track" : "tracks"} ${listed}.`,
    "Send a pattern to a `MidiTrack` to have it there. A score shows all tracks.",
  );
}

export const keySkipped = (key: number): Problem =>
  problem("key-skipped", `MIDI has no key ${key}, so notes outside 0 to 127 are left out.`);

export const notMidi = (path: string): Problem => problem("not-midi", `"${path}" is not a whole Standard MIDI File.`);

export const scoreTooLong = (limit: number, unit: string): Problem => ({
  ...tooLarge("score", limit, unit),
  hint: "`--duration SECONDS` writes the beginning of a piece.",
});

const beginningOf = (text: string): string => JSON.stringify(text.replace(/(?<=^[^]{30})[^]+/u, "…"));

export const textShortened = (texts: readonly string[]): Problem =>
  problem(
    "text-shortened",
    `The page has no room for all of ${texts.map(beginningOf).join(" and ")}, so the end is left out.`,
    "A MusicXML file keeps all text.",
  );

const visible = (character: string): string =>
  /\p{C}/u.test(character) ? `U+${character.codePointAt(0)?.toString(16).toUpperCase()}` : character;

export const notInFont = (characters: readonly string[]): Problem =>
  problem(
    "not-in-font",
    `The PDF's font lacks ${characters.slice(0, 12).map(visible).join(" ")}${characters.length > 12 ? " and more" : ""}, so boxes stand there.`,
    "An SVG or MusicXML file keeps all text.",
  );

export const mixedDirections = (text: string): Problem =>
  problem(
    "mixed-directions",
    `${beginningOf(text)} mixes right-to-left writing with numbers, brackets or another script, so the PDF may have it in the wrong order.`,
    "An SVG or MusicXML file keeps the order.",
  );

export const scoreRounded = (): Problem =>
  problem("score-rounded", "Some notes cannot be written exactly, so the score has the nearest that can.");

export const freeTiming = (): Problem =>
  problem(
    "free-timing",
    "These notes lie far from the beats, so their rhythm is a rough guess.",
    "A file that was sequenced, or played to a click, gives a better page.",
  );
