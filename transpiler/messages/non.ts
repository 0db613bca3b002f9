/** Messages that only the `.non` language has. */
import type { Problem } from "../../runtime/core/diagnostics/diagnostic.js";
import { choices, didYouMean, ENGLISH_NOTE, problem } from "../../runtime/core/diagnostics/phrases.js";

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

export const circularUse = (files: readonly string[]): Problem =>
  problem("circular-use", "This `use` is circular.", files.join(" uses "));

export const otherLanguage = (path: string): Problem =>
  problem("other-language", `"${path}" is in the other language, and .mus and .non files cannot import each other.`);

export const unknownField = (name: string, known: Iterable<string>, hint?: string): Problem =>
  problem("unknown-field", `There is no field called \`${name}\`.`, hint ?? didYouMean(name, known));

export const neverPlayed = (): Problem =>
  problem("never-played", "A pattern is sent to a track here, but the program never plays.", "Add `PLAY;` at its end.");

export const nonHints = {
  note: ENGLISH_NOTE,
  noteAsName: "A capital from A to G before a digit is a note, so choose another name.",
  rest: "A rest is `~` or `_`.",
  comment: "A comment starts with `//`.",
  power: "For a power, write `pow(x, y)`.",
};
