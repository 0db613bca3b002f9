/** `.non` text to syntax tree. */
import { NonParser as T } from "../../../grammar/generated/NonParser.js";
import type { Problem } from "../../../runtime/core/diagnostics/diagnostic.js";
import { NON } from "../../dialects.js";
import * as problems from "../../messages/index.js";
import type { SourceFile } from "../../source.js";
import { parse, type ParsedScript, type ParseFailure } from "../shared/parsing.js";
import { StatementBuilder } from "./statements.js";
import { nonTokens } from "./tokens.js";

/** The syntax mistakes that are typical of `.non`. */
function explain({ text, before, inside, token }: ParseFailure): Problem | undefined {
  const { nonHints: hints } = problems;
  if (/^(let|fn|class|for|as|effect|instrument|signal|object)$/.test(before) && /^[A-Za-z]/.test(text)) {
    return token.type === T.NOTE
      ? problems.unexpected(`The note \`${text}\``, hints.noteAsName)
      : problems.reservedWord(text);
  }
  if (text === "|" && /^[[<]$/.test(inside)) return problems.unsupported("|");
  if (before === "-" && inside === "[") return problems.unexpected("`-`", hints.rest);
  if (text === "@") return problems.unexpected("`@`", hints.note);
  if (text === "*" && before === "*") return problems.unexpected("`**`", hints.power);
  return text === "" && /^(PRINT|PUT|SEEK)$/.test(before) ? problems.missingValue(before) : undefined;
}

export function parseNon(file: SourceFile): ParsedScript {
  const tokens = nonTokens(file);
  const builder = new StatementBuilder(tokens);
  const body = parse(tokens, {
    build: (statement, isLast) => [builder.inSequence(statement, isLast, false)],
    createParser: ({ stream }) => new T(stream),
    explain,
  });

  return { file, dialect: NON, body, tokens, modules: [] };
}
