/** `.mus` text to syntax tree, in the edition that the file or the caller chooses. */
import type { Diagnostic } from "../../../runtime/core/diagnostics/diagnostic.js";
import { MusParser, type StatementContext } from "../../../grammar/generated/MusParser.js";
import { reject, type Warnings, WrongEditionError } from "../../diagnostics.js";
import { type Edition, EDITIONS } from "../../dialects.js";
import * as problems from "../../messages/index.js";
import { CompileError } from "../../results.js";
import type { SourceFile } from "../../source.js";
import { parse, type ParsedScript } from "../shared/parsing.js";
import type { Tokens } from "../shared/tokens.js";
import { MusBuilder } from "./builder.js";
import { explain } from "./explain.js";
import { foreignSyntax, misplacedSharps, notesAtOctavesEdge, octavesAsDurations } from "./lints.js";
import { editionsDifferNear, endsWithStray, importsLibraryModule, musTokens, refineTokens } from "./tokens.js";

function parseAs(edition: Edition, tokens: Tokens): [ParsedScript, MusBuilder] {
  refineTokens(tokens, edition);
  const builder = new MusBuilder(tokens);
  const body = parse(tokens, {
    build: (statement) => builder.topLevel(statement as StatementContext),
    createParser: ({ stream }) => new MusParser(stream),
    explain: (failure) => explain(tokens, failure),
  });
  return [{ file: tokens.file, dialect: EDITIONS[edition], body, tokens, modules: builder.modules }, builder];
}

/** Whether it parses as that edition, and has none of the other's own syntax. */
function seemsToBe(edition: Edition, file: SourceFile): boolean {
  try {
    return [...parseAs(edition, musTokens(file))[1].editionClues.keys()].every((clue) => clue === edition);
  } catch {
    return false;
  }
}

/** The 2020 interpreter never looked at a last token that it could not parse. */
function withoutStray(file: SourceFile, warnings: Warnings): ParsedScript | undefined {
  const tokens = musTokens(file);
  const stray = tokens.all.at(-2);
  if (!stray) return undefined;
  tokens.drop((token) => token === stray);
  try {
    const [script] = parseAs(2020, tokens);
    warnings.add(tokens.span(stray), problems.strayEnd(tokens.text(stray)));
    return script;
  } catch {
    return undefined;
  }
}

export function parseMus(file: SourceFile, chosen: Edition | undefined, warnings: Warnings): ParsedScript {
  const tokens = musTokens(file);
  const edition = chosen ?? (importsLibraryModule(tokens) ? 2020 : 2019);
  const other = edition === 2019 ? 2020 : 2019;
  const sharps = misplacedSharps(tokens);
  const foreignLints = foreignSyntax(tokens, edition);
  for (const lint of [...sharps, ...foreignLints, ...notesAtOctavesEdge(tokens), ...octavesAsDurations(tokens)])
    warnings.add(...lint);
  try {
    const [script, { editionClues }] = parseAs(edition, tokens);
    const clue = chosen === undefined && !editionClues.has(edition) && editionClues.get(other);
    if (clue) warnings.add(clue, problems.otherEdition(edition, problems.editionHints[other]));
    return script;
  } catch (error) {
    if (sharps[0]) reject(...sharps[0]);
    const line = error instanceof CompileError && error.diagnostics[0]?.line;
    const foreignLint = foreignLints.find(([{ start }]) => file.position(start).line === line);
    if (foreignLint) reject(...foreignLint);
    const lenient = edition === 2020 && endsWithStray(tokens) && withoutStray(file, warnings);
    if (lenient) return lenient;
    if (!line || !editionsDifferNear(tokens, line) || !seemsToBe(other, file)) throw error;
    const [found] = error.diagnostics as [Diagnostic];
    const hint = [found.hint ?? [], problems.editionHints[other]].flat().join("\n");
    throw new WrongEditionError([{ ...found, hint }]);
  }
}
