/** `.non` text to syntax tree. */
import type { Token } from "antlr4ng";
import { NonParser as T } from "../../../grammar/generated/NonParser.js";
import type { Problem } from "../../../runtime/core/diagnostics/diagnostic.js";
import { reject } from "../../diagnostics.js";
import { NON } from "../../dialects.js";
import * as problems from "../../messages/index.js";
import type { SourceFile } from "../../source.js";
import { parse, type ParsedScript, type ParseFailure } from "../shared/parsing.js";
import type { Tokens } from "../shared/tokens.js";
import { StatementBuilder } from "./statements.js";
import { nonTokens } from "./tokens.js";

/** A `<` that starts a pattern stands close to its first step only, where one that compares is spaced evenly. */
function openAlternation(tokens: Tokens, end: number): Token | undefined {
  const open: (Token | undefined)[] = [undefined];
  for (const token of tokens.all.slice(0, end)) {
    const text = tokens.text(token);
    const around = tokens.file.text.slice(token.start - 1, token.start + 2);
    if (text === "<" && /^[\s([,<=]<\S/.test(around)) open.push(token);
    else if (text === ">" && open.at(-1)) open.pop();
    // Other brackets leave a gap in the stack, and close all that is inside them.
    else if (/^#?[([{]$/.test(text)) open.push(undefined);
    else if (/^[)\]}]$/.test(text)) open.length = Math.max(1, open.lastIndexOf(undefined));
    else if (text === ";") open.length = open.lastIndexOf(undefined) + 1;
  }
  return open.at(-1);
}

/** The syntax mistakes that are typical of `.non`. */
function explain(tokens: Tokens, { text, before, inside, token }: ParseFailure): Problem | undefined {
  const { nonHints: hints } = problems;
  const alternation = openAlternation(tokens, token.tokenIndex);
  if (alternation && /^[;)\]]$/.test(text)) reject(tokens.span(alternation), problems.neverClosed("<", ">"));
  if (/^[&+]$/.test(text) && (inside === "[" || alternation)) return problems.unexpected(`\`${text}\``, hints.chord);
  if (/^(let|fn|class|for|as|effect|instrument|signal|object)$/.test(before) && /^[A-Za-z]/.test(text)) {
    return token.type === T.NOTE
      ? problems.unexpected(`The note \`${text}\``, hints.noteAsName)
      : problems.reservedWord(text);
  }
  if (text === ">" && inside === "[" && !alternation) return problems.nothingToClose(text);
  if (text === "|" && /^[[<]$/.test(inside)) return { ...problems.unsupported("|"), hint: hints.barLine };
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
    explain: (failure) => explain(tokens, failure),
  });

  return { file, dialect: NON, body, tokens, modules: [] };
}
