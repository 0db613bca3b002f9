/** Text to syntax tree. */
import { reject, type Warnings } from "../diagnostics.js";
import type { Edition } from "../dialects.js";
import { MAX_SOURCE_CHARACTERS } from "../limits.js";
import * as problems from "../messages/index.js";
import type { SourceFile } from "../source.js";
import { parseMus } from "./mus/index.js";
import { musTokens } from "./mus/tokens.js";
import { parseNon } from "./non/index.js";
import { plainNonTokens } from "./non/tokens.js";
import type { ParsedScript } from "./shared/parsing.js";
import type { Tokens } from "./shared/tokens.js";

export const isNon = (path: string): boolean => /\.non$/i.test(path);

/** The tokens as the lexer gives them, which never fails. */
export const lexed = (file: SourceFile): Tokens => (isNon(file.path) ? plainNonTokens(file) : musTokens(file));

export function parseScript(file: SourceFile, edition: Edition | undefined, warnings: Warnings): ParsedScript {
  if (file.text.length > MAX_SOURCE_CHARACTERS) {
    reject({ file, start: 0, end: 0 }, problems.tooLarge("script", MAX_SOURCE_CHARACTERS, "characters"));
  }
  return isNon(file.path) ? parseNon(file) : parseMus(file, edition, warnings);
}
