import type { Problem } from "../../runtime/core/diagnostics/diagnostic.js";
import { inGerman, needsAt, problem, withFix } from "../../runtime/core/diagnostics/phrases.js";

export const unexpected = (found: string, hint?: string): Problem =>
  problem("unexpected", `${found} does not fit here.`, hint);

export const missingBetween = (sign: string, found: string): Problem =>
  withFix(problem("missing-sign", `A \`${sign}\` is missing before ${found}.`), "before", sign);

export const missingValue = (after: string): Problem =>
  problem("missing-value", `A value is missing after \`${after}\`.`);

export const neverClosed = (opening: string, closing: string): Problem =>
  problem("never-closed", `This \`${opening}\` is never closed.`, `Add a \`${closing}\` where it should end.`);

export const wrongClosing = (found: string, opening: string, line: number, closing: string): Problem =>
  problem("wrong-closing", `The \`${opening}\` of line ${line} needs its \`${closing}\` before this \`${found}\`.`);

export const nothingToClose = (closing: string): Problem =>
  problem("nothing-to-close", `This \`${closing}\` closes nothing.`);

export const endsEarly = (hint?: string): Problem =>
  problem("ends-early", "The script ends in the middle of something.", hint);

export const reservedWord = (word: string): Problem =>
  problem(
    "reserved-word",
    `\`${word}\` is a word of the language, and cannot be used here.`,
    "If it is meant as a name, choose another.",
  );

export const unterminatedString = (): Problem => problem("unterminated-string", 'This string has no closing `"`.');

export const strayCharacter = (character: string): Problem => {
  const code = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
  const shown = /[\p{C}\p{Z}]/u.test(character) ? code : `\`${character}\``;
  return problem("stray-character", `The character ${shown} means nothing here.`);
};

export const musicalSign = (sign: string, name: string, plain: string): Problem =>
  withFix(
    problem(
      "musical-sign",
      `The ${name} sign ${sign} is not part of the language.`,
      `Write \`${plain}\` for a ${name}.`,
    ),
    "whole",
    plain,
  );

export const noteWithoutAt = (text: string): Problem =>
  withFix(
    problem("note-without-at", `\`${text}\` looks like a note without its \`@\`.`, needsAt(text)),
    "whole",
    `@${inGerman(text)}`,
  );

export const sharpAsComment = (note: string): Problem =>
  problem(
    "sharp-as-comment",
    "This `#` starts a comment, so the rest of the line is left out.",
    `A sharp stands straight after the letter: \`${note.slice(0, 2)}#${note.slice(2)}\`.`,
  );

export const badNumber = (text: string): Problem =>
  problem("bad-number", `\`${text}\` is neither a number nor a name.`, "A name cannot start with a digit.");

export const onlyAtTopLevel = (word: string): Problem =>
  problem(
    "only-at-top-level",
    `\`${word}\` cannot stand inside a block, loop or function.`,
    "Move it to the top level of the file.",
  );

export const parameterTwice = (name: string): Problem =>
  problem("parameter-twice", `There are two parameters called \`${name}\`.`);

export const restNotLast = (name: string): Problem =>
  problem("rest-not-last", `\`${name}\` gathers the remaining arguments, so it must come last.`);

export const restWithDefaults = (name: string): Problem =>
  problem("rest-with-defaults", `\`${name}\` gathers the remaining arguments, which does not go with default values.`);

export const requiredAfterOptional = (name: string): Problem =>
  problem("required-after-optional", `\`${name}\` follows an optional parameter, so it needs a default too.`);

export const positionalAfterNamed = (): Problem =>
  problem("positional-after-named", "An argument without a name cannot follow one with a name.");

export const badTypeArguments = (word: string): Problem =>
  problem(
    "bad-type-arguments",
    `\`${word}\` does not take these \`<…>\`.`,
    "Write `list<items>` or `map<keys><values>`.",
  );

export const misplacedSignature = (text: string): Problem =>
  problem(
    "misplaced-signature",
    `The time signature ${text} must stand first in its bar.`,
    "For a division, add parentheses.",
  );

export const duplicateKey = (key: string): Problem =>
  problem("duplicate-key", `The key \`${key}\` stands twice in this map.`);

export const nestedTooDeeply = (limit: number): Problem =>
  problem("nested-too-deeply", `This is nested more than ${limit} levels deep.`, "Give some of the inner parts names.");

export const binaryFile = (name: string): Problem =>
  problem(
    "binary-file",
    `${name} is a binary file, not a script.`,
    "A script is plain text, as a text editor saves it.",
  );

export const syntaxHints = {
  assignment: "Only a plain name can be assigned to. To compare, write `==`.",
  compoundAssignment: (operator: string): string => `There is no \`${operator}=\`. Write \`x = x ${operator} 1\`.`,
  trailingComma: "Remove the comma before it.",
  remainder: "`%` filters a loop. For a remainder, use `mod(a, b)`.",
  comment: "A comment starts with `#`. To divide and drop the remainder, write `Integer(a / b)`.",
  loneElse: "`else` must follow its `if` at once. At the prompt, write it on the line where that ends.",
  map: "A map is written `{ key -> value, … }`.",
  repeatEnd: "A staff that ends with a repeat ends with `:||`.",
  staffComma: "The notes of a staff have no commas, and it ends with `||`.",
  staffEnd: "A staff ends with `||`.",
  entryComma: "Put a `,` between the entries of a map.",
  ifParentheses: "The condition of an `if` stands in parentheses.",
  ifValue: "`if` has no value. Assign inside its branches instead.",
  loop: "A loop is written `items as name ^ body`.",
  definition: "A function is written `function name(parameters) { … }`.",
  dottedNote: "A dotted note ends in `d`: `@c:4d`.",
  decimals: "A float has digits on both sides of its dot: `0.5`.",
  value: (before: string): string =>
    `${before ? `After \`${before}\` comes` : "A script starts with"} a value, such as a number, a note or a name.`,
  afterValue: (before: string, closing: string): string =>
    `After \`${before}\` comes an operator, or ${closing ? `a \`,\`, or the closing \`${closing}\`` : "a `;` to end the statement"}.`,
  words: (word: string): string => `Write \`${word}\`.`,
};

export const strayEnd = (text: string): Problem =>
  problem("stray-end", `This \`${text}\` at the end of the script belongs to nothing, and is ignored.`, "Remove it.");

export const noteAtOctavesEdge = (written: string, heard: string, likely: string): Problem =>
  withFix(
    problem(
      "note-at-octaves-edge",
      `\`${written}\` sounds as \`${heard}\`, since its sign does not carry it into the next octave.`,
      `Write \`${likely}\` for the note that a score would mean, or \`${heard}\` to keep this one.`,
    ),
    "whole",
    likely,
  );

export const wouldChange = (): Problem =>
  problem(
    "format-would-change",
    "Formatting would change what this script means, so it is left as it is.",
    "This is a bug in smnp. Please report it, with the script.",
  );
