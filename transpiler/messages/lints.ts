/** For what runs, but plainly not as it was meant, and for habits from other languages. */
import type { Problem } from "../../runtime/core/diagnostics/diagnostic.js";
import { choices, nearest, problem, suggestion, withFix } from "../../runtime/core/diagnostics/phrases.js";

export function squareIndex(index: string): Problem {
  const method = index.includes(":")
    ? `.sublist(${index.replace(/^:/, "0:").replace(/\s*:\s*/, ", ")})`
    : `.get(${index})`;
  const message = "Square brackets make a new list here. They do not take an item.";
  return withFix(problem("square-index", message, `Write \`${method}\`.`), "whole", method);
}

export const formatString = (): Problem =>
  problem("format-string", "The .mus language has no format strings.", 'Write `println("n is ", n)`.');

export const calledType = (word: string): Problem =>
  problem("called-type", `\`${word}\` is a type, and cannot be called.`, MUS_NAMES.get(word));

const USUAL_NAMES = new Map([
  ["tempo", "bpm"],
  ["speed", "bpm"],
  ["volume", "velocity"],
  ["program", "instrument"],
]);

export function unknownSetting(name: string, key: string, known: readonly string[]): Problem {
  const meant = known.find((setting) => setting === USUAL_NAMES.get(key)) ?? nearest(key, known);
  const ofWords = /^lyrics?$/.test(key) ? 'For words, write `lyrics(line, "do re mi")`.' : undefined;
  const message = `\`${name}\` has no setting \`${key}\`, so it is ignored.`;
  return withFix(
    problem("unknown-setting", message, ofWords ?? suggestion(meant) ?? choices(key, known)),
    "name",
    ofWords ? undefined : meant,
  );
}

export function settingAsVariable(variable: string, player: string, known: readonly string[]): Problem | undefined {
  const key = USUAL_NAMES.get(variable) ?? variable;
  if (!["bpm", "tuning", "velocity", "instrument"].includes(key) || !known.includes(key)) return undefined;
  return problem(
    "setting-as-variable",
    `Nothing reads \`${variable}\`, so it does not change what \`${player}\` plays.`,
    `Pass it as a setting: \`${player}({ ${key} -> ${variable} }, …)\`.`,
  );
}

export const numbersAsNotes = (name: string, number: number, reading: string | undefined): Problem =>
  problem(
    "numbers-as-notes",
    `To \`${name}\` a number is a rest, so ${number} is 1/${number} of a whole note of silence.`,
    reading ?? "Write notes such as `@c`.",
  );

export const doubleSharp = (note: string): Problem =>
  problem(
    "sharp-as-comment",
    "This `#` starts a comment, so the rest of the line is left out.",
    `A note takes only one sign. Write the note that it sounds as: \`${note}\`.`,
  );

export const fractionAsLength = (written: string): Problem =>
  problem(
    "fraction-as-length",
    `\`${written}\` is not a note.`,
    "After the `:` stands the part of a whole note: `:2` is a half, `:8` an eighth, and `:4d` a dotted quarter.",
  );

export function fractionAsVelocity(velocity: number): Problem {
  const meant = `${Math.round(velocity * 127)}`;
  const message = `A velocity goes from 0 to 127, so ${velocity} is next to silence.`;
  return withFix(problem("fraction-as-velocity", message, `Write \`${meant}\`.`), "whole", meant);
}

export const patternAsArray = (name: string): Problem =>
  problem(
    "pattern-as-array",
    `\`${name}\` is a pattern whose layers sound together, and has no items to take.`,
    "An array starts with `#[`, as in `#[1, 2, 3]`.",
  );

export const musNote = (written: string, english: string | undefined): Problem =>
  withFix(
    problem(
      "mus-note",
      `\`${written}\` is a note of .mus, and this file is .non.`,
      `Write \`${english ?? "C4"}\`, or end the file's name in .mus.`,
    ),
    "whole",
    english,
  );

const LOOPS = "A loop is written `4 as i ^ body`, `items as item ^ body` or `(condition) ^ body`.";
const VARIABLES = "A variable needs no word before it: `x = 3`.";
const FUNCTIONS = "A function is written `function name(parameters) { … }`.";

/** What `.mus` has for a word of another language. */
// prettier-ignore
export const FOREIGN_KEYWORDS: ReadonlyMap<string, string> = new Map([
  ["for", LOOPS], ["foreach", LOOPS], ["while", LOOPS], ["repeat", LOOPS],
  ["let", VARIABLES], ["var", VARIABLES], ["const", VARIABLES],
  ["def", FUNCTIONS], ["fn", FUNCTIONS], ["func", FUNCTIONS],
  ["elif", "Write `else if`."],
]);

const TO_TEXT = "Write `.toString()` after the value.";
const TO_APPEND = "A list never changes. For a longer one, write `line = line + [item]`.";

/** What it has for a function, a method or a constant of another language. */
// prettier-ignore
export const MUS_NAMES: ReadonlyMap<string, string> = new Map([
  ...FOREIGN_KEYWORDS,
  ["play", "To play notes, call `synth`."],
  ["help", "`show(synth)` explains a function, and so does the command `smnp help synth`."],
  ["len", "A list has a `.size`, and a string a `.length`."],
  ["input", "To ask for a line of text, call `read`."],
  ["str", TO_TEXT], ["string", TO_TEXT], ["reverse", "For a list backwards, write `-line`."], ["append", TO_APPEND], ["push", TO_APPEND],
  ["type", "Write `typeOf`."], ["integer", "Write `Integer`."], ["float", "Write `Float`."],
  ["note", "Write a note as `@c`, or call `Note`."], ["sound", "Write `Sound`."],
  ...Object.entries({ bd: "@c2", kick: "@c2", sd: "@d2", snare: "@d2", hh: "@f#2", hihat: "@f#2" }).map(
    ([drum, note]) => [drum, `In .mus, drums are notes on channel 10 of \`midi\`, and this one is \`${note}\`.`] as const,
  ),
  ["rest", "A rest is a number by itself: `4` lasts a quarter."],
  ["True", "Write `true`."], ["False", "Write `false`."],
]);

export const functionCompared = (name: string): Problem =>
  problem(
    "function-compared",
    `\`${name}\` is a function of the library here, so the two are never equal.`,
    `For a variable of your own, set \`${name}\` first. For a text, write \`"${name}"\`.`,
  );

export const foreignWord = (word: string): Problem =>
  problem("foreign-word", `The .mus language has no \`${word}\`.`, FOREIGN_KEYWORDS.get(word));

export const octaveAsDuration = (note: string): Problem =>
  problem(
    "octave-as-duration",
    `\`${note}\` is in octave 8, at or above the top of a piano.`,
    `An eighth is \`${note.slice(0, -1)}:8\`, a half \`:2\`, and a quarter needs no number.`,
  );

export const lostWrite = (name: string): Problem =>
  problem(
    "lost-write",
    `This sets a \`${name}\` of the function's own, which nothing reads. The one outside stays as it is.`,
    `Let the function \`return\` the new value, and write \`${name} = …\` where it is called.`,
  );

export const unusedResult = (name: string): Problem =>
  problem(
    "unused-result",
    `\`${name}\` changes nothing. It gives a new value, which is not used here.`,
    `Keep that: \`x = ${name.startsWith(".") ? `x${name}` : name}(…);\`.`,
  );

export const unsentPattern = (): Problem =>
  problem(
    "unsent-pattern",
    "This pattern goes nowhere, so it is not heard.",
    "Send it to a track: `MidiTrack(10) << [bd sd];` for drums, or channel 1 for notes.",
  );

export const uncalled = (name: string): Problem =>
  problem("uncalled", `\`${name}\` is only named here, and not called.`, `A call needs parentheses: \`${name}(…)\`.`);

export const unheardNotes = (): Problem =>
  problem(
    "unheard-notes",
    "These notes are neither played nor kept.",
    "To hear them, write `synth(…)` around them. To keep them, write `tune = …`.",
  );

export const countAfterNotes = (count: number): Problem =>
  problem(
    "count-after-notes",
    `This gives the number ${count} for each note, and so only rests.`,
    `To repeat the notes, the count comes first: \`flat(${count} ^ tune)\`.`,
  );
