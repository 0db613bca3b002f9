/** The command's own messages. */
import type { Problem } from "../../runtime/core/diagnostics/diagnostic.js";
import { didYouMean, problem } from "../../runtime/core/diagnostics/phrases.js";
import { MAX_SEARCHED_FILES } from "../../runtime/core/limits.js";
import { overLimit } from "../../runtime/core/messages/index.js";

export * from "../../runtime/core/messages/index.js";
export { missingKit } from "../../runtime/kits/messages.js";

export const noScripts = (folder: string): Problem =>
  problem("no-scripts", `There is no .mus or .non file in "${folder}".`);

export const tooManyFiles = (folder: string): Problem =>
  problem(
    "too-large",
    `Cannot search "${folder}" for scripts: ${overLimit(MAX_SEARCHED_FILES, "files")}.`,
    "Name the folders that hold the scripts.",
  );

export const notAScript = (file: string): Problem =>
  problem("not-a-script", `"${file}" is not a .mus or .non file, so it is left as it is.`);

export const unknownEncoding = (file: string): Problem =>
  problem(
    "unknown-encoding",
    `"${file}" could not be written back in its own encoding, so it is left as it is.`,
    "Save it as UTF-8.",
  );

export const noHelp = (name: string, known: readonly string[]): Problem =>
  problem(
    "no-help",
    `There is no function, method or topic called \`${name}\`.`,
    didYouMean(name, known) ??
      "`smnp help language` explains .mus, `smnp help library` lists the functions, and `smnp help topics` the rest.",
  );

export const sameOutput = (output: string, first: string, second: string): Problem =>
  problem(
    "same-output",
    `"${first}" and "${second}" would both be built to "${output}".`,
    "Rename one, or build them apart with `-o`.",
  );

export const notGenerated = (file: string): Problem =>
  problem(
    "not-generated",
    `"${file}" is in the way: it does not look generated, so it is not replaced.`,
    "Move or delete it, or name the output file with `-o`.",
  );

export const takenForCommonJs = (output: string): Problem =>
  problem(
    "taken-for-commonjs",
    `Node will not take "${output}" for an ES module.`,
    'Name it `.mjs`, or put `"type": "module"` in the package.json above it.',
  );

export const ignoredOption = (option: string): Problem =>
  problem("ignored-option", `${option} has no effect, as it had none in the original interpreter.`);

export const notEmbeddable = (what: string): Problem =>
  problem(
    "not-embeddable",
    `This ${what} is named only when the script runs, so it cannot go into the page.`,
    "Write its name here as a plain string.",
  );

export const notEmbedded = ({ message, hint }: Problem): Problem =>
  problem("not-embedded", `This is left out of the page. ${message}`, hint);

export const folderInUse = (folder: string): Problem =>
  problem(
    "folder-in-use",
    `"${folder}" exists already.`,
    "To add a project's files to a folder, run `smnp init` inside it.",
  );

export const badPackageName = (name: string): Problem =>
  problem(
    "bad-package-name",
    `"${name}" cannot be the name of a package.`,
    "A name has letters, digits, `-`, `_` and `.`, and starts with a letter or a digit.",
  );

export const missingProgram = (name: string, purpose: string): Problem =>
  problem("missing-program", `${purpose} needs ${name}, which is not installed.`);

export const unusedSoundFont = (file: string): Problem =>
  problem("unused-soundfont", `The script plays no MIDI notes, so "${file}" is left out of the page.`);

export const wholeSoundFont = (file: string): Problem =>
  problem(
    "whole-soundfont",
    `All of "${file}" goes into the page, since there is no telling which instruments the script will use.`,
    "It asks a question, picks instruments by chance, fails, or runs for too long.",
  );

export const scriptExists = (file: string): Problem =>
  problem("script-exists", `"${file}" exists already.`, `To replace it, add: -o ${file}`);

export const unknownSample = (name: string, known: readonly string[]): Problem =>
  problem("unknown-sample", `No kit of this program has a sample called \`${name}\`.`, didYouMean(name, known));
