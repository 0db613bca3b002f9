import type { Problem } from "../../core/diagnostics/diagnostic.js";
import { problem } from "../../core/diagnostics/phrases.js";

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of the path is not a folder",
  EEXIST: "a file is in the way",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would be too large",
  EROFS: "the disk is read-only",
};

/** Why a call to the system failed, in plain words. */
export function reasonOf(error: unknown): string {
  const { code = "", message = "unknown cause" } = error as { code?: string; message?: string };
  return REASONS[code] ?? message;
}

export const cannotRead = (path: string, cause: unknown): Problem =>
  problem("cannot-read", `Cannot read "${path}": ${reasonOf(cause)}.`);

export const cannotWrite = (path: string, cause: unknown): Problem =>
  problem("cannot-write", `Cannot write "${path}": ${reasonOf(cause)}.`);

export const wouldOverwriteSource = (path: string): Problem =>
  problem(
    "would-overwrite-source",
    `Writing "${path}" would overwrite a script, or a file that it reads.`,
    "Choose another name for the output.",
  );

export const endOfInput = (): Problem => problem("end-of-input", "There is no more input to read.");

export const wrongUsage = (message: string, hint = "Add `--help` to see the options."): Problem =>
  problem("wrong-usage", message, hint);

export const ourBug = (details: string): Problem =>
  problem(
    "our-bug",
    "This is a bug in smnp, not in your script.",
    `Please report it, with the script and this:\n${details}`,
  );

export const notUtf8 = (name: string): Problem =>
  problem(
    "not-utf-8",
    `${name} is not UTF-8, so it is read as Windows-1252.`,
    "If its letters come out wrong, save it as UTF-8.",
  );

export const binaryFile = (name: string): Problem =>
  problem(
    "binary-file",
    `${name} is a binary file, not a script.`,
    "A script is plain text, as a text editor saves it.",
  );

export const noScripts = (folder: string): Problem =>
  problem("no-scripts", `There is no .mus or .non file in "${folder}".`);

export const sameOutput = (output: string, first: string, second: string): Problem =>
  problem(
    "same-output",
    `"${first}" and "${second}" would both be built to "${output}".`,
    "Rename one, or build them apart with `-o`.",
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

export const notEmbedded = (reason: string): Problem =>
  problem("not-embedded", `This is left out of the page. ${reason}`);
