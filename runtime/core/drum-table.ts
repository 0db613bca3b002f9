import type { MidiKey } from "../audio/piece.js";

const ROWS =
  "36 bd kick bass,37 rs rim rimshot,38 sd snare,39 cp clap,42 hh hihat hat ch,45 lt tom tom_low,46 hh_open hihat_open oh,47 mt tom_mid,49 crash cy,50 ht tom_high tom_hi,51 ride,56 cb cowbell,62 hc conga_high,63 mc conga_mid,64 lc conga_low,70 ma maracas,75 cl clave";

/** The General MIDI key of each drum's name and its aliases. */
export const DRUM_KEYS: ReadonlyMap<string, MidiKey> = new Map(
  ROWS.split(",").flatMap((row) =>
    row
      .split(" ")
      .slice(1)
      .map((name) => [name, parseInt(row)] as const),
  ),
);

/** The key of a note with an English name, where `C4` is 60. */
export function namedKey(text: string): MidiKey | undefined {
  const [, letter, sign, octave] = /^([A-Ga-g])([#b]?)(-?\d)$/.exec(text) ?? [];
  if (letter === undefined) return undefined;
  return (
    12 * (Number(octave) + 1) +
    "C D EF G A B".indexOf(letter.toUpperCase()) +
    (sign === "#" ? 1 : sign === "b" ? -1 : 0)
  );
}
