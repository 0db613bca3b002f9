import type { Problem } from "../../runtime/core/diagnostics/diagnostic.js";
import { didYouMean, problem } from "../../runtime/core/diagnostics/phrases.js";
import { MUS_HABITS } from "./doubts.js";

export const unknownVariable = (name: string, known: Iterable<string>, hint?: string): Problem =>
  problem("unknown-variable", `There is no variable called \`${name}\`.`, hint ?? didYouMean(name, known));

function hintForFunction(name: string, known: readonly string[]): string | undefined {
  const isMus = known.includes("synth");
  if (!isMus)
    return name === "synth"
      ? "`synth` belongs to .mus. Here, send a pattern to a track, and add `PLAY;`."
      : didYouMean(name, known);
  return name === "play" ? "To play notes, call `synth`." : (MUS_HABITS.get(name) ?? didYouMean(name, known));
}

export const unknownFunction = (name: string, known: Iterable<string>): Problem =>
  problem("unknown-function", `There is no function called \`${name}\`.`, hintForFunction(name, [...known]));

export const unknownMethod = (name: string, known: Iterable<string>, hint?: string): Problem =>
  problem("unknown-method", `There is no method called \`${name}\`.`, hint ?? didYouMean(name, known));

export const unknownProperty = (name: string, known: Iterable<string>, hint?: string): Problem =>
  problem("unknown-property", `There is no property called \`${name}\`.`, hint ?? didYouMean(name, known));

export const privateName = (name: string, file: string): Problem =>
  problem("private-name", `\`${name}\` is private to ${file}.`);

export const unknownType = (word: string, known: Iterable<string>): Problem =>
  problem("unknown-type", `There is no type called \`${word}\`.`, didYouMean(word, known));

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
