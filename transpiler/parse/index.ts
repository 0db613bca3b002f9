/** Text to syntax tree. */
import { MusParser } from "../../grammar/generated/MusParser.js";
import { problems } from "../../stdlib/signatures.js";
import { reject } from "../diagnostics.js";
import { EDITION_2019 } from "../dialects.js";
import { MAX_SOURCE_CHARACTERS } from "../limits.js";
import type { Script, SourceFile } from "../source.js";
import { MusBuilder } from "./mus/builder.js";
import { explain } from "./mus/explain.js";
import { musTokens, refineTokens } from "./mus/tokens.js";
import { parse } from "./parsing.js";
import type { Node } from "./syntax.js";
import type { Tokens } from "./tokens.js";

export interface ParsedScript extends Script<readonly Node[]> {
  readonly tokens: Tokens;
}

export function parseScript(file: SourceFile): ParsedScript {
  const start = { file, start: 0, end: 0 };
  if (file.text.length > MAX_SOURCE_CHARACTERS)
    reject(start, problems.tooLarge("script", MAX_SOURCE_CHARACTERS, "characters"));
  const tokens = musTokens(file);
  refineTokens(tokens, true);
  const tree = parse(tokens, {
    createParser: ({ stream }) => new MusParser(stream),
    explain: (stumble) => explain(tokens, stumble),
  });
  return { file, dialect: EDITION_2019, body: new MusBuilder(tokens).program(tree), tokens };
}
