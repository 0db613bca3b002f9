/** Files, and what people write into them. */
import type { Problem } from "../diagnostics/diagnostic.js";
import { choices, grouped, problem } from "../diagnostics/phrases.js";

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EBUSY: "another program has it open",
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

/** A reason for `cannotRead`. */
export const overLimit = (limit: number, unit: string): string => `it is over the limit of ${grouped(limit)} ${unit}`;

export const cannotRead = (path: string, cause: unknown): Problem =>
  problem("cannot-read", `Cannot read "${path}": ${reasonOf(cause)}.`);

export const notUtf8 = (name: string): Problem =>
  problem(
    "not-utf-8",
    `${name} is not UTF-8, so it is read as Windows-1252.`,
    "If its letters come out wrong, save it as UTF-8.",
  );

export const wrongQuote = (quote: string): Problem =>
  problem(
    "wrong-quote",
    `A string cannot be written with the ${quote === "'" ? "single" : "curly"} quote ${quote}.`,
    'Use straight double quotes: "like this".',
  );

export const badSetting = (key: string, expected: string, found: string): Problem =>
  problem("bad-setting", `The setting \`${key}\` must be ${expected}, but is ${found}.`);

export const unknownChoice = (what: string, name: string, known: readonly string[]): Problem =>
  problem("unknown-choice", `There is no ${what} called "${name}".`, choices(name, known));
