import type { Problem } from "../../runtime/core/diagnostics/diagnostic.js";
import { counted, problem } from "../../runtime/core/diagnostics/phrases.js";

export * from "../shared/messages.js";

/** `where` names a bar and a line of the music. */
export function misplaced(what: Misplacement, where: string): Problem {
  const [message, hint] = MISPLACED[what];
  return problem("misplaced-mark", `In ${where}, ${message}.`, hint);
}

const MISPLACED = {
  openSlur: ["a slur is never ended", "Put `.endSlur` on its last note."],
  unopenedSlur: ["a slur ends that never began", "Put `.slur` on its first note."],
  tie: ["a tie leads to no note of the same pitch", "Between other pitches, write `.slur` and `.endSlur`."],
  openHairpin: ["a hairpin is never ended, so it goes on to the end", "End it with `endHairpin()` or a `dynamic`."],
  unopenedHairpin: ["a hairpin ends that never began", "Start it with `crescendo()` or `diminuendo()`."],
  unpressedPedal: ["the pedal is lifted, but is not down", "Press it with `pedal()`."],
  partial: ["`partial()` stands outside a staff, and so has no bar", "Write it in a bar of `$ … ||`."],
  grace: ["a grace note has no note to stand by", "Write a note after it."],
  openRepeat: ["a repeat starts that is never ended", "End it with `:|`."],
  ending: ["an ending belongs to no repeat, so it is played once", "End the first ending with `:|`."],
  segno: ["a jump has no sign to go back to, so it is not taken", 'Write `sign("segno")` before it.'],
  fine: ["a jump has no Fine to end at", 'Write `sign("fine")` before it.'],
  coda: ["a jump has no way to a coda", 'Write `sign("to coda")` before it, and `sign("coda")` after it.'],
} as const;

export type Misplacement = keyof typeof MISPLACED;

export const repeatsDiffer = (first: number, second: number, bar: number): Problem =>
  problem(
    "repeats-differ",
    `Lines ${first} and ${second} of the music differ in their repeats, endings or jumps, from bar ${bar} on.`,
    "They hold for all lines, so write them in one only.",
  );

export const lyricsLeftOver = (verse: number, left: readonly string[]): Problem =>
  problem(
    "lyrics-left-over",
    `Verse ${verse} has ${counted(left.length, "syllable")} more than the line has notes for, from "${left[0]}" on.`,
    "Rests, grace notes, and notes that go on under a tie or a slur take none.",
  );
