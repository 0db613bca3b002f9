import { Fraction } from "../../core/fraction.js";
import type { Integer } from "../../values/value.js";
import type { Problem } from "../../core/diagnostics/diagnostic.js";
import { problem } from "../../core/diagnostics/phrases.js";

export const badSetting = (key: string, expected: string, found: string): Problem =>
  problem("bad-setting", `The setting \`${key}\` must be ${expected}, but is ${found}.`);

export const unplayableDuration = (duration: string): Problem =>
  problem("unplayable-duration", `A note or rest of duration ${duration} cannot be played.`, "It must be above 0.");

export const noteOutOfReach = (): Problem =>
  problem("note-out-of-reach", "This note would lie more than 10^15 semitones away from `@c0`.");

export const soundWithoutNotes = (): Problem =>
  problem("sound-without-notes", "Samples and audio files have no notes, so the MIDI file has silence in their place.");

export const zeroDuration = (): Problem => problem("zero-duration", "A duration cannot have the denominator 0.");

/** The length found is shown over the signature's denominator where it can be. */
export const wrongBar = (numerator: Integer, denominator: Integer, found: Fraction): Problem => {
  const beats = found.times(Fraction.of(denominator));
  const shown =
    beats.denominator === 1 && found.denominator !== denominator ? ` (${beats.numerator}/${denominator})` : "";
  const excess = found.minus(Fraction.of(numerator, denominator));
  return problem(
    "wrong-bar",
    `This bar lasts ${found.toString()}${shown}, but the time signature is ${numerator}/${denominator}.`,
    `It is ${excess.toString().replace("-", "")} too ${excess.numerator < 0 ? "short" : "long"}.`,
  );
};

export const misplacedSignature = (text: string): Problem =>
  problem(
    "misplaced-signature",
    `The time signature ${text} must stand first in its bar.`,
    "For a division, add parentheses.",
  );

export const keyOutOfRange = (key: number): Problem =>
  problem("key-out-of-range", `MIDI has no key ${key}.`, "Its keys go from 0 to 127, and middle C is 60.");

export const keySkipped = (key: number): Problem =>
  problem("key-skipped", `MIDI has no key ${key}, so notes outside 0 to 127 are left out.`);

export const notMidi = (path: string): Problem => problem("not-midi", `"${path}" is not a whole Standard MIDI File.`);

export const notSoundFont = (path: string): Problem =>
  problem("not-soundfont", `"${path}" is not a SoundFont.`, "It must be an SF2, SF3 or DLS file.");

export const unwritableFormat = (format: string): Problem =>
  problem("unwritable-format", `A plot cannot be written in the format "${format}".`, "It can be `png` or `svg`.");
