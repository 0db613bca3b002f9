/** The marks that stand between notes. Each is a command, which `stdlib/marks/reading.ts` knows by its key. */
import { parseHarmony } from "../../../runtime/score/marks/harmony.js";
import { jumpNamed } from "../../../runtime/score/marks/jumps.js";
import type { Notes } from "../../../runtime/values/chord.js";
import { Dict } from "../../../runtime/values/collections/dict.js";
import { list } from "../../../runtime/values/collections/list.js";
import { float, type Integer, type Numeric, toNumber, type Value } from "../../../runtime/values/value.js";
import { define, helper } from "../../declare.js";
import { BAR_STYLES, MOST_PASSES, SIGNS } from "../../marks/flow.js";
import { useMarks } from "../../marks/support.js";
import { SHARED_TEMPO } from "../../mus/sound/signs.js";
import { chosen, refuse } from "../../shared/checks.js";
import { intervalNamed } from "../../theory/pitches.js";

const COMMAND = "map<string><>";

function marked(entries: Record<string, Value>): Dict {
  useMarks();
  return Dict.of(Object.entries(entries));
}

export const words = define(
  `text(words: string, place: string = "above") -> ${COMMAND}`,
  'The command that writes words such as `"dolce"`, `"above"` or `"below"` the staff, or as a `"dynamic"`.',
  (words: string, place: string = "above") =>
    chosen("place", place, { above: 1, below: 1, dynamic: 1 }) && marked({ text: words, place }),
  { gives: "command" },
);

function namedTempo(name: string, bpm: Numeric, beat?: Notes): Dict {
  const quarters = toNumber(bpm) * 4 * (beat?.fullLength.toNumber() ?? 1 / 4);
  if (!(quarters > 0 && quarters < Infinity)) refuse("tempo", "a number above 0", bpm);
  return marked({ [SHARED_TEMPO]: float(quarters), tempo: name, ...(beat && { beat }) });
}

export const tempoWithName = define(
  `tempo(name: string, bpm: <int, float>) -> ${COMMAND}`,
  "The same with a name, in quarter notes a minute. It is printed over its own line.",
  (name: string, bpm: Numeric) => namedTempo(name, bpm),
  { gives: "command" },
);

export const tempoInBeats = define(
  `tempo(name: string, bpm: <int, float>, beat: <note, chord>) -> ${COMMAND}`,
  'The same, counted and printed in beats of this length: `tempo("", 60, @r:2)` is sixty half notes a minute.',
  (name: string, bpm: Numeric, beat: Notes) => namedTempo(name, bpm, beat),
  { gives: "command" },
);

export const hiddenTempo = define(
  `hiddenTempo(bpm: <int, float>) -> ${COMMAND}`,
  "The command that sets the tempo of all lines, and prints nothing.",
  (bpm: Numeric) => namedTempo("", bpm).with("tempo", false),
  { gives: "command" },
);

export const rehearsal = define(
  `rehearsal(letter: string) -> ${COMMAND}`,
  "The command that writes a letter in a box.",
  (letter: string) => marked({ rehearsal: letter }),
  { gives: "command" },
);

export const crescendo = define(
  `crescendo() -> ${COMMAND}`,
  "The command that starts a hairpin, which grows louder until `endHairpin` or the next `dynamic`.",
  () => marked({ hairpin: "crescendo" }),
  { gives: "command" },
);

export const diminuendo = define(
  `diminuendo() -> ${COMMAND}`,
  "The command that starts a hairpin, which grows softer until `endHairpin` or the next `dynamic`.",
  () => marked({ hairpin: "diminuendo" }),
  { gives: "command" },
);

export const endHairpin = define(
  `endHairpin() -> ${COMMAND}`,
  "The command that ends a hairpin.",
  () => marked({ hairpin: "stop" }),
  { gives: "command" },
);

export const harmony = define(
  `harmony(symbol: string) -> ${COMMAND}`,
  'The command that writes a chord symbol, in English: `"Am7/G"`, `"F#7(b9)"` or `"N.C."`. The setting `accompany` plays them.',
  (symbol: string) =>
    marked({
      harmony: parseHarmony(symbol)
        ? symbol
        : refuse("harmony", 'a chord symbol such as "Bb", "Am7/G" or "D7sus4"', symbol),
    }),
  { gives: "command" },
);

export const pedal = define(
  `pedal() -> ${COMMAND}`,
  "The command that presses the pedal of its part, or changes it if it is down.",
  () => marked({ pedal: true }),
  { gives: "command" },
);

export const endPedal = define(
  `endPedal() -> ${COMMAND}`,
  "The command that lifts the pedal.",
  () => marked({ pedal: false }),
  { gives: "command" },
);

export const octaveLine = define(
  `octave(shift: int) -> ${COMMAND}`,
  "The command that starts an 8va line with 1, an 8vb line with -1 and a 15th with 2 or -2, and ends it with 0. Write the notes as they sound.",
  (shift: Integer) =>
    marked({ octave: shift >= -2 && shift <= 2 ? shift : refuse("octave", "a number from -2 to 2", shift) }),
  { gives: "command" },
);

export const ending = define(
  `ending(pass: int, ...others: int) -> ${COMMAND}`,
  "The command that starts the ending of these passes, up to the next repeat sign, ending or `barline`.",
  (pass: Integer, others: Integer[]) => {
    const passes = [pass, ...others];
    for (const number of passes)
      if (number < 1 || number > MOST_PASSES) refuse("ending", `numbers from 1 to ${MOST_PASSES}`, number);
    return marked({ ending: list(passes) });
  },
  { gives: "command" },
);

export const barline = define(
  `barline(style: string) -> ${COMMAND}`,
  "The command that draws a bar line as `double`, `final`, `single`, `dashed`, `dotted`, `heavy` or `none`, with a `fermata`, or as the repeat sign `|:`, `:|` or `:|:`.",
  (style: string) => chosen("bar line", style, BAR_STYLES) && marked({ barline: style }),
  { gives: "command" },
);

export const repeatSign = helper(`repeatSign(sign: string) -> list<${COMMAND}>`, (sign: string) =>
  list([marked({ barline: sign })]),
);

export const sign = define(
  `sign(name: string) -> ${COMMAND}`,
  "The command that writes `segno`, `coda`, `to coda` or `fine`, for a `jump`.",
  (name: string) => chosen("sign", name.toLowerCase(), SIGNS) && marked({ sign: name }),
  { gives: "command" },
);

export const jump = define(
  `jump(words: string) -> ${COMMAND}`,
  'The command that jumps once: `"D.C."` or `"D.S."`, also with `"al Fine"` or `"al Coda"`. No repeat is taken after it.',
  (words: string) =>
    marked({
      jump: jumpNamed(words) ? words : refuse("jump", 'words such as "D.C.", "D.C. al Fine" or "D.S. al Coda"', words),
    }),
  { gives: "command" },
);

export const newLine = define(
  `newLine() -> ${COMMAND}`,
  "The command that starts a new line on the page.",
  () => marked({ newLine: true }),
  { gives: "command" },
);

export const partial = define(
  `partial() -> ${COMMAND}`,
  "The command that lets its bar of a staff have any length, as a pick-up does.",
  () => marked({ partial: true }),
  { gives: "command" },
);

export const transposing = define(
  `transposing(interval: string) -> ${COMMAND}`,
  'The command that prints its line and its key so much higher than they sound: `"2M"` for a clarinet in B flat, `"-8"` for a piccolo.',
  (interval: string) => {
    const { fifths, semitones } = intervalNamed("transposing", interval);
    return marked({ transposing: list([fifths, semitones]) });
  },
  { gives: "command" },
);
