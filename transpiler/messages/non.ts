/** Messages that only the `.non` language has. */
import type { Problem } from "../../runtime/core/diagnostics/diagnostic.js";
import {
  choices,
  didYouMean,
  ENGLISH_NOTE,
  nearest,
  problem,
  withFix,
} from "../../runtime/core/diagnostics/phrases.js";
import { unknownName } from "./names.js";

export const missingSemicolon = (word: string | undefined): Problem =>
  withFix(
    problem(
      "missing-semicolon",
      "A `;` is missing after this.",
      word === undefined ? undefined : didYouMean(word, ["PRINT", "PUT", "let", "fn", "use"]),
    ),
    "after",
    ";",
  );

export const notAPlace = (): Problem =>
  problem("not-a-place", "Only a variable, a field or an element can be assigned to.");

export const jumpOutsideLoop = (word: string, label: string | undefined): Problem =>
  problem(
    "jump-outside-loop",
    label === undefined ? `\`${word}\` only works inside a loop.` : `There is no loop called \`${label}\` around this.`,
  );

export const undeclared = (name: string, known: Iterable<string>): Problem =>
  unknownName("undeclared", `\`${name}\` is not declared, so it is NUL here.`, name, known);

export const assignsUndeclared = (name: string, known: readonly string[]): Problem =>
  unknownName(
    "assigns-undeclared",
    `\`${name}\` is not declared, so it cannot be changed.`,
    name,
    known,
    nearest(name, known) ? undefined : `Declare it with \`let ${name}\`.`,
  );

export const notYetDeclared = (name: string): Problem =>
  problem(
    "not-yet-declared",
    `\`${name}\` does not exist yet.`,
    "Statements run in order, so move its declaration further up.",
  );

export const thisOutsideClass = (): Problem => problem("this-outside-class", "`this` only works inside a method.");

export function needsUse(name: string, module: string): Problem {
  const line = `use "${module}" { ${name} };`;
  const message = `\`${name}\` belongs to a module that is not used here.`;
  return withFix(problem("needs-use", message, `Add \`${line}\`.`), "file-start", `${line}\n`);
}

export const unknownExport = (module: string, name: string, known: readonly string[]): Problem =>
  withFix(
    problem("unknown-export", `The module \`${module}\` has no \`${name}\`.`, choices(name, known)),
    "name",
    nearest(name, known),
  );

export const circularUse = (files: readonly string[]): Problem =>
  problem("circular-use", "This `use` is circular.", files.join(" uses "));

export const otherLanguage = (path: string): Problem =>
  problem("other-language", `"${path}" is in the other language, and .mus and .non files cannot import each other.`);

export function unknownField(name: string, known: Iterable<string>, hint?: string): Problem {
  const unknown = unknownName("unknown-field", `There is no field called \`${name}\`.`, name, known, hint);
  return {
    ...unknown,
    hint: unknown.hint ?? "If it is the `param` of a `dsp` block, write it with a capital first letter.",
  };
}

export const neverPlayed = (): Problem =>
  withFix(
    problem(
      "never-played",
      "A pattern is sent to a track here, but the program never plays.",
      "Add `PLAY;` at its end.",
    ),
    "file-end",
    "\nPLAY;\n",
  );

export const quotedPattern = (text: string): Problem =>
  problem("quoted-pattern", "In quotes, all of this is the name of one sample.", `For a pattern, write [${text}].`);

export const pairOutsideDsp = (): Problem =>
  problem("pair-outside-dsp", "Only a `dsp` block has pairs.", "An array is written `#[a, b]`.");

export const nonHints = {
  method: (name: string): string => `It is a method, which follows its value: \`value.${name}(…)\`.`,
  barLine: "For one bar after the other, write `<[C4 D4] [E4 F4]>`. For a choice by chance, write `pick(C4, D4)`.",
  chord: "In a pattern, a chord has commas and its own brackets: `[[C4, E4, G4] F4]`.",
  note: ENGLISH_NOTE,
  noteAsName: "A capital from A to G before a digit is a note, so choose another name.",
  rest: "A rest is `~` or `_`.",
  comment: "A comment starts with `//`.",
  power: "For a power, write `pow(x, y)`.",
};
