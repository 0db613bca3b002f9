/** A prompt shows notes, rests and chords as they are typed, and all else as its edition prints it. */
import { host } from "#host";
import { Fraction } from "../../runtime/core/fraction.js";
import { germanName, germanSpelling } from "../../runtime/core/spelling.js";
import type { Result } from "../../runtime/dispatch/function.js";
import { isNotes, type Notes, notesIn } from "../../runtime/values/chord.js";
import type { Note } from "../../runtime/values/note.js";
import { textOf, type TextStyle } from "../../runtime/values/text.js";
import { NOTHING, type Value } from "../../runtime/values/value.js";

const MAX_TIED = 16;

/** What follows the colon. A length that no one literal has is that of several, tied. */
function durationsOf({ length, dot, fullLength }: Notes): string[] | undefined {
  if (length.numerator === 1) return [`${length.denominator}${dot ? "d" : ""}`];
  const durations: string[] = [];
  for (let left = fullLength; durations.length < MAX_TIED;) {
    let duration = Number(left.denominator);
    while (duration % 2 === 0 && 2 / duration <= left.toNumber()) duration /= 2;
    if (left.toNumber() >= 1) duration = 1;
    const hasDot = left.equals(Fraction.of(3, 2 * duration));
    durations.push(`${duration}${hasDot ? "d" : ""}`);
    left = left.minus(Fraction.of(1, duration));
    if (hasDot || left.numerator === 0) return durations;
  }
  return undefined;
}

function noteLiteral({ spelling, pitch, octave }: Note, duration: string): string {
  const written = Math.min(9, Math.max(0, octave));
  const name = germanSpelling(spelling) ?? germanName(48 + pitch);
  const literal = `@${name}${written === 4 ? "" : written}${duration}`;
  return written === octave ? literal : `${literal}.transpose(${12 * (octave - written)})`;
}

/** A chord lasts as long as its last note. */
function literalOf(item: Notes, duration: string): string {
  const suffix = duration === "4" ? "" : `:${duration}`;
  const notes = notesIn(item).map((note, index, all) => noteLiteral(note, index === all.length - 1 ? suffix : ""));
  return notes.join(" & ") || `@r${suffix}`;
}

export function echoIn(style: TextStyle, value: Result): void {
  // A loop of statements gives a list of nothing, which has no text.
  let hasText = true;
  const item = (part: Value): string => {
    hasText &&= part !== NOTHING;
    if (!hasText) return "";
    const literals = isNotes(part) && durationsOf(part)?.map((duration) => literalOf(part, duration));
    return literals ? literals.join(" ~ ") : textOf(part, { ...style, item });
  };
  if (value === undefined) return;
  const text = typeof value === "string" ? `"${value}"` : item(value);
  if (hasText) host.print(`${text}\n`);
}
