/** Messages that only the `.non` language has. */
import type { Problem } from "../../core/diagnostics/diagnostic.js";
import { choices, didYouMean, problem } from "../../core/diagnostics/phrases.js";

export const unsupported = (name: string): Problem =>
  problem(
    "unsupported",
    `\`${name}\` is not supported.`,
    "smnp has Resonon's language, patterns and kits, but no effects, signals, routing or recording.",
  );

export const missingSemicolon = (word: string | undefined): Problem =>
  problem(
    "missing-semicolon",
    "A `;` is missing after this.",
    word === undefined
      ? undefined
      : word === "while"
        ? "There is no `while`: write `loop { if … { break; } }`."
        : didYouMean(word, ["PRINT", "PUT", "let", "fn", "use"]),
  );

export const notAPlace = (): Problem =>
  problem("not-a-place", "Only a variable, a field or an element can be assigned to.");

export const defaultNotAllowed = (name: string): Problem =>
  problem("default-not-allowed", `\`${name}\` cannot have a default, because of the sign before it.`);

export const jumpOutsideLoop = (word: string, label: string | undefined): Problem =>
  problem(
    "jump-outside-loop",
    label === undefined ? `\`${word}\` only works inside a loop.` : `There is no loop called \`${label}\` around this.`,
  );

export const undeclared = (name: string, known: Iterable<string>): Problem =>
  problem("undeclared", `\`${name}\` is not declared, so it is NUL here.`, didYouMean(name, known));

export const assignsUndeclared = (name: string, known: Iterable<string>): Problem =>
  problem(
    "assigns-undeclared",
    `\`${name}\` is not declared, so it cannot be changed.`,
    didYouMean(name, known) ?? `Declare it with \`let ${name}\`.`,
  );

export const notYetDeclared = (name: string): Problem =>
  problem(
    "not-yet-declared",
    `\`${name}\` does not exist yet.`,
    "Statements run in order, so move its declaration further up.",
  );

export const thisOutsideClass = (): Problem => problem("this-outside-class", "`this` only works inside a method.");

export const needsUse = (name: string, module: string): Problem =>
  problem(
    "needs-use",
    `\`${name}\` belongs to a module that is not used here.`,
    `Add \`use "${module}" { ${name} };\`.`,
  );

export const unknownExport = (module: string, name: string, known: readonly string[]): Problem =>
  problem("unknown-export", `The module \`${module}\` has no \`${name}\`.`, choices(name, known));

export const assignsExport = (name: string): Problem =>
  problem("assigns-export", `\`${name}\` belongs to a module, and only that can change it.`);

export const circularUse = (files: readonly string[]): Problem =>
  problem("circular-use", "This `use` is circular.", files.join(" uses "));

export const otherLanguage = (path: string): Problem =>
  problem("other-language", `"${path}" is in the other language, and .mus and .non files cannot import each other.`);

export const unknownField = (name: string, known: Iterable<string>, hint?: string): Problem =>
  problem("unknown-field", `There is no field called \`${name}\`.`, hint ?? didYouMean(name, known));

export const referenceMismatch = (name: string, parameter: string, isWanted: boolean): Problem =>
  problem(
    "reference-mismatch",
    isWanted
      ? `\`${name}\` takes \`${parameter}\` by reference, so its argument needs a \`&\`.`
      : `\`${name}\` does not take \`${parameter}\` by reference, so its argument cannot have a \`&\`.`,
  );

export const notIndexable = (type: string, index: string): Problem =>
  problem("not-indexable", `A value of type ${type} cannot be indexed with ${index} here.`);

export const notAStep = (type: string): Problem =>
  problem(
    "not-a-step",
    `A value of type ${type} cannot be a step of a pattern.`,
    "A step is a note, a number, a sample, a rest, an array or a pattern.",
  );

export const soundSkipped = (what: string, reason: string): Problem =>
  problem(
    "sound-skipped",
    `${what} is skipped: ${reason}.`,
    /^`[a-h][#b]?\d?`$/i.test(what) ? nonHints.note : undefined,
  );

export const neverPlayed = (): Problem =>
  problem("never-played", "A pattern is sent to a track here, but the program never plays.", "Add `PLAY;` at its end.");

export const noInstrument = (track: string): Problem =>
  problem(
    "no-instrument",
    `The audio track "${track}" has no instrument, so it is silent.`,
    'Give it one: `.load_instrument(Sampler(Kit("basic")))`.',
  );

export const nonHints = {
  note: "A note is a capital from A to G, perhaps `#` or `b`, and an octave: `F#4`.",
  noteAsName: "A capital from A to G before a digit is a note, so choose another name.",
  rest: "A rest is `~` or `_`.",
  comment: "A comment starts with `//`.",
  power: "For a power, write `pow(x, y)`.",
};
