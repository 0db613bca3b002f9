/** Calls that fit no signature. */
import type { Problem } from "../diagnostics/diagnostic.js";
import { choices, counted, nearest, needsAt, problem } from "../diagnostics/phrases.js";

const takes = (signatures: readonly string[]): string =>
  `It takes:\n${signatures.map((signature) => `  ${signature}`).join("\n")}`;

/** Each pattern is tried on the call and its signatures, as in `sleep(float) sleep(value: integer)`. */
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [
    /^(synth|midi)\(([^)]*>,(int|float|map)\w*\)|int\w*,list)/,
    "Settings come first, in a map: `synth({ bpm -> 90 }, tune)`.",
  ],
  [/^midi\(([^)]*,)?map[^,)]*\)/, "Each channel takes a list of lines: `midi({ 1 -> [tune], 10 -> [drums] })`."],
  [
    /^(synth|wave|midi)\([^)]*list<[^)]*\blist\b/,
    "A line cannot hold lists. For a chord, write `@c & @e & @g`. To play the lists in turn, write `flat(line)`.",
  ],
  [/^(synth|wave|midi)\(((?!map)[^)])*string/, "Notes and names have no quotes: `@c, @e, @g`, or `tune`."],
  [/^(synth|midi)\([^)]*\bfloat\b/, "A rest is a whole number: `2` lasts a half, and `8` an eighth."],
  [/^(synth|midi)\([^)]*\bfunction\b/, "Call the function, as in `name(…)`, to get its notes."],
  [/^lyrics\(string/, 'The notes come first: `lyrics(tune, "do re mi")`.'],
  [/^(synth|midi)\(([^)]*,)?(note|chord)\b/, "Put the notes in a list: `[@c, @e]`."],
  [/^transpose\((list|note|string)/, "The number of semitones comes first: `transpose(5, tune)`."],
  [/^sleep\(float/, "It waits whole seconds. A shorter silence is a rest, a number in a tune: `synth(@c, 8, @e)`."],
  [
    /^load_instrument\(String/,
    'Give it `Synth("saw")` or `Sampler(Kit("basic"))`, after `use "std/instruments" { Synth, Sampler, Kit };`. A `MidiTrack(1)` is a piano.',
  ],
  [/^[^)]*Pattern.*: <?Array/, "`[…]` is a pattern. An array starts with `#[`."],
  [/^[^)]*String\) (?!.*String).*Pattern>/, "A number or a pattern has no quotes: `2`, `[0 1 2]`."],
  [/^\w+\(String\) (?!.*String).*Number/, "A number has no quotes."],
  [/^\w+\(string\) (?!.*string).*integer/, "A number has no quotes. `Integer(text)` turns a text into one."],
];

function adviceOn(name: string, given: readonly string[], signatures: readonly string[]): string {
  const call = `${name}(${given.join()}) ${signatures.join(" ")}`;
  const [, advice] = ADVICE.find(([pattern]) => pattern.test(call)) ?? [];
  return advice ? `${advice}\n` : "";
}

export const noOverload = (name: string, given: readonly string[], signatures: readonly string[]): Problem => {
  const shown = given.length > 12 ? [...given.slice(0, 12), "…"] : given;
  const hint = adviceOn(name, given, signatures) + takes(signatures);
  return problem("no-overload", `\`${name}\` cannot be called with (${shown.join(", ")}).`, hint);
};

const INSTEAD_FOR_LISTS = new Map([
  ["play", " To hear a list, write `synth(tune)`."],
  ["length", " A list has a `.size`."],
  ["transpose", " For a list, write `transpose(2, line)`."],
]);

function memberHint(name: string, receiver: string, owners: readonly string[]): string {
  if (receiver.startsWith("list")) return INSTEAD_FOR_LISTS.get(name) ?? "";
  const mayBeRest = /^(chord|int)/.test(receiver) && owners.some((owner) => /^note\b/.test(owner));
  return mayBeRest ? " A rest or a chord is no single note. `typeOf` tells them apart." : "";
}

export const noMember = (name: string, receiver: string, owners: readonly string[]): Problem =>
  problem(
    "no-member",
    `A value of type ${receiver} has no \`${name}\`.`,
    owners.length > 0
      ? `\`${name}\` belongs to: ${owners.join("; ")}.${memberHint(name, receiver, owners)}`
      : undefined,
  );

export const tooManyArguments = (name: string, given: number, signature: string): Problem =>
  problem("too-many-arguments", `\`${name}\` cannot take ${counted(given, "argument")}.`, takes([signature]));

export const missingArgument = (name: string, parameter: string, signature: string): Problem =>
  problem("missing-argument", `\`${name}\` needs a value for \`${parameter}\`.`, takes([signature]));

function argumentHint(argument: string, known: readonly string[]): string | undefined {
  // `c:4` reads as an argument by name.
  if (/^[a-h]b?\d?$/i.test(argument) && !known.some((other) => other.length <= 2)) return needsAt(argument);
  const isSetting = known.includes("config") && nearest(argument, known) === undefined;
  return isSetting ? `Settings come first, in a map: \`{ ${argument} -> … }\`.` : choices(argument, known);
}

export const unknownArgument = (name: string, argument: string, known: readonly string[]): Problem =>
  problem("unknown-argument", `\`${name}\` has no parameter \`${argument}\`.`, argumentHint(argument, known));

export const argumentTwice = (name: string, parameter: string): Problem =>
  problem("argument-twice", `\`${name}\` is given \`${parameter}\` twice.`);

export const restByName = (name: string, parameter: string): Problem =>
  problem(
    "rest-by-name",
    `\`${parameter}\` gathers the remaining arguments of \`${name}\`, and cannot be given by name.`,
  );

export const referenceMismatch = (name: string, parameter: string, isWanted: boolean): Problem =>
  problem(
    "reference-mismatch",
    isWanted
      ? `\`${name}\` takes \`${parameter}\` by reference, so its argument needs a \`&\`.`
      : `\`${name}\` does not take \`${parameter}\` by reference, so its argument cannot have a \`&\`.`,
  );

export const notCallable = (name: string, type: string): Problem =>
  problem("not-callable", `\`${name}\` is of type ${type}, and only a function can be called.`);

export const wrongType = (subject: string, expected: string, found: string): Problem =>
  problem("wrong-type", `${subject} must be of type ${expected}, but is of type ${found}.`);
