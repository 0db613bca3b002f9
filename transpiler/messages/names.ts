import type { Problem } from "../../runtime/core/diagnostics/diagnostic.js";
import {
  didYouMean,
  inGerman,
  nearest,
  needsAt,
  problem,
  suggestion,
  withFix,
} from "../../runtime/core/diagnostics/phrases.js";

/** Without a hint of its own, it suggests the nearest name. */
export function unknownName(
  code: string,
  message: string,
  name: string,
  known: Iterable<string>,
  hint?: string,
): Problem {
  const meant = hint === undefined ? nearest(name, known) : undefined;
  return withFix({ ...problem(code, message, hint ?? suggestion(meant)), unknown: name }, "name", meant);
}

export const unknownVariable = (name: string, known: Iterable<string>, hint?: string): Problem =>
  unknownName("unknown-variable", `There is no variable called \`${name}\`.`, name, known, hint);

export const noteAsVariable = (name: string): Problem =>
  withFix(unknownVariable(name, [], needsAt(name)), "name", `@${inGerman(name)}`);

/** `habit` is the dialect's answer to a name from another language. */
export const unknownFunction = (name: string, known: Iterable<string>, habit?: string): Problem =>
  unknownName("unknown-function", `There is no function called \`${name}\`.`, name, known, habit);

export const unknownMethod = (name: string, known: Iterable<string>, hint?: string): Problem =>
  unknownName("unknown-method", `There is no method called \`${name}\`.`, name, known, hint);

export const unknownProperty = (name: string, known: Iterable<string>, hint?: string): Problem =>
  unknownName("unknown-property", `There is no property called \`${name}\`.`, name, known, hint);

export const privateName = (name: string, file: string): Problem =>
  problem("private-name", `\`${name}\` is private to ${file}.`);

export const unknownType = (word: string, known: Iterable<string>): Problem =>
  unknownName("unknown-type", `There is no type called \`${word}\`.`, word, known);

export const NO_OTHER_FILES =
  "No other file can be read here. Paste in its text, or what `smnp import` makes of a score.";

export const missingImport = (path: string, hint: string): Problem =>
  problem(
    "missing-import",
    `Cannot find "${path}".`,
    /^[^./]+$/.test(path)
      ? `If it is a package, run \`smnp install\`. It must have a lib file in this script's language.\n${hint}`
      : hint,
  );

export const unknownModule = (name: string, known: Iterable<string>): Problem =>
  problem("unknown-module", `The library has no module \`${name}\`.`, didYouMean(name, known));

export const definedTwice = (signature: string, first: string): Problem =>
  problem(
    "defined-twice",
    `\`${signature}\` is defined twice.`,
    `The first is at ${first}. Overloads must differ in the number or the types of their parameters.`,
  );

export const returnOutsideFunction = (): Problem =>
  problem("return-outside-function", "`return` only works inside a function.");

export const hints = {
  outOfScope: (name: string): string =>
    `\`${name}\` ended with the block or loop that set it. Set it before that one to keep it.`,
  isMethod: (name: string): string => `\`${name}\` is a method: write \`.${name}()\`.`,
  isProperty: (name: string): string => `\`${name}\` is a property: write \`.${name}\` without parentheses.`,
};

/** How a script chooses each edition. */
export const editionHints = {
  2019: "This looks like edition 2019. For that, remove the `import smnp.…` lines, or add `--edition 2019`.",
  2020: "This looks like edition 2020. For that, start the script with `import smnp.io`, or add `--edition 2020`.",
};

export const otherEdition = (edition: number, hint: string): Problem =>
  problem("other-edition", `This script is read as edition ${edition}.`, hint);
