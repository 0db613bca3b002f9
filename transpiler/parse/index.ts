/** Text to syntax tree. */
import { reject, type Warnings } from "../diagnostics.js";
import type { Edition } from "../dialects.js";
import { MAX_SOURCE_CHARACTERS } from "../limits.js";
import * as problems from "../messages/index.js";
import type { SourceFile } from "../source.js";
import { parseMus } from "./mus/index.js";
import { parseNon } from "./non/index.js";
import type { ParsedScript } from "./shared/parsed-script.js";

export const isNon = (path: string): boolean => /\.non$/i.test(path);

export function parseScript(file: SourceFile, edition: Edition | undefined, warnings: Warnings): ParsedScript {
  if (file.text.length > MAX_SOURCE_CHARACTERS) {
    reject({ file, start: 0, end: 0 }, problems.tooLarge("script", MAX_SOURCE_CHARACTERS, "characters"));
  }
  return isNon(file.path) ? parseNon(file) : parseMus(file, edition, warnings);
}
