/** Text to syntax tree. */
import { plainText } from "../../runtime/core/decoding.js";
import { reject, Warnings } from "../diagnostics.js";
import type { Edition } from "../dialects.js";
import { MAX_SOURCE_CHARACTERS } from "../limits.js";
import * as problems from "../messages/index.js";
import { SourceFile } from "../source.js";
import { parseMus } from "./mus/index.js";
import { musTokens } from "./mus/tokens.js";
import { parseNon } from "./non/index.js";
import { plainNonTokens } from "./non/tokens.js";
import type { ParsedScript } from "./shared/parsing.js";
import type { Tokens } from "./shared/tokens.js";

export const isNon = (path: string): boolean => /\.non$/i.test(path);

/** The tokens as the lexer gives them, which never fails. */
export const lexed = (file: SourceFile): Tokens => (isNon(file.path) ? plainNonTokens(file) : musTokens(file));

/** For tools that want the syntax of one text, and no warnings. */
export const parseText = (text: string, name: string, edition: Edition | undefined): ParsedScript =>
  parseScript(new SourceFile(name, name, plainText(text)), edition, new Warnings());

export function parseScript(file: SourceFile, edition: Edition | undefined, warnings: Warnings): ParsedScript {
  if (file.text.length > MAX_SOURCE_CHARACTERS) {
    reject({ file, start: 0, end: 0 }, problems.tooLarge("script", MAX_SOURCE_CHARACTERS, "characters"));
  }
  return isNon(file.path) ? parseNon(file) : parseMus(file, edition, warnings);
}
