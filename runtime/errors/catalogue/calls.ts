import type { Problem } from "../../core/diagnostics/diagnostic.js";
import { hints } from "./names.js";
import { choices, counted, problem } from "../../core/diagnostics/phrases.js";

const takes = (signatures: readonly string[]): string =>
  `It takes:\n${signatures.map((signature) => `  ${signature}`).join("\n")}`;

export const noOverload = (name: string, given: readonly string[], signatures: readonly string[]): Problem => {
  const shown = given.length > 12 ? [...given.slice(0, 12), "…"] : given;
  const isNestedTune = /^(synth|wave|midi)$/.test(name) && given.some((type) => /^list<.*\blist\b/.test(type));
  const advice = isNestedTune
    ? "A line cannot hold lists. Open them with `flat(line)`, or pass them one by one to sound together.\n"
    : "";
  return problem("no-overload", `\`${name}\` cannot be called with (${shown.join(", ")}).`, advice + takes(signatures));
};

export const noMember = (name: string, receiver: string, owners: readonly string[]): Problem =>
  problem(
    "no-member",
    `A value of type ${receiver} has no \`${name}\`.`,
    owners.length > 0 ? `\`${name}\` belongs to: ${owners.join("; ")}.` : undefined,
  );

export const tooManyArguments = (name: string, given: number, signature: string): Problem =>
  problem("too-many-arguments", `\`${name}\` cannot take ${counted(given, "argument")}.`, takes([signature]));

export const missingArgument = (name: string, parameter: string, signature: string): Problem =>
  problem("missing-argument", `\`${name}\` needs a value for \`${parameter}\`.`, takes([signature]));

export const unknownArgument = (name: string, argument: string, known: readonly string[]): Problem =>
  problem(
    "unknown-argument",
    `\`${name}\` has no parameter \`${argument}\`.`,
    // `c:4` reads as an argument by name.
    /^[a-h]b?\d?$/i.test(argument) && !known.some((other) => other.length <= 2)
      ? hints.noteWithoutAt(argument)
      : choices(argument, known),
  );

export const argumentTwice = (name: string, parameter: string): Problem =>
  problem("argument-twice", `\`${name}\` is given \`${parameter}\` twice.`);

export const restByName = (name: string, parameter: string): Problem =>
  problem(
    "rest-by-name",
    `\`${parameter}\` gathers the remaining arguments of \`${name}\`, and cannot be given by name.`,
  );

export const notCallable = (name: string, type: string): Problem =>
  problem("not-callable", `\`${name}\` is of type ${type}, and only a function can be called.`);

export const notSpreadable = (name: string, type: string): Problem =>
  problem("not-spreadable", `Only a list can be spread into a call of \`${name}\`, and this is of type ${type}.`);

export const wrongType = (subject: string, expected: string, found: string): Problem =>
  problem("wrong-type", `${subject} must be of type ${expected}, but is of type ${found}.`);

export const badArgument = (name: string, expected: string, found: string): Problem =>
  problem("bad-argument", `\`${name}\` needs ${expected}, but got ${found}.`);

export const unknownChoice = (what: string, name: string, known: readonly string[]): Problem =>
  problem("unknown-choice", `There is no ${what} called "${name}".`, choices(name, known));

export const notFromJavaScript = (type: string): Problem =>
  problem(
    "not-from-javascript",
    `A script cannot take the JavaScript value ${type}.`,
    "Pass numbers, strings, booleans, arrays, maps, plain objects, or values that a script gave you.",
  );
