import type { Problem } from "../../runtime/core/diagnostics/diagnostic.js";
import { counted, problem } from "../../runtime/core/diagnostics/phrases.js";

export { tooLarge } from "../../runtime/core/messages/index.js";

/** A file that cannot be imported. */
export class Refusal extends Error {
  constructor(
    readonly problem: Problem,
    readonly line?: number,
  ) {
    super(problem.message);
  }
}

export function refuse(reason: Problem, line?: number): never {
  throw new Refusal(reason, line);
}

export const damaged = (format: string, reason: string): Problem =>
  problem(
    "damaged-score",
    `This ${format} file is damaged: ${reason}.`,
    "Export it again from the program that made it.",
  );

export const declaresEntities = (): Problem =>
  problem("xml-entities", "This XML file declares entities, which are not read.");

export const notMusicXml = (root: string): Problem =>
  problem("not-musicxml", `This is no MusicXML score, since it starts with <${root}>.`);

export const noNotes = (): Problem => problem("no-notes", "This file has no notes to import.");

export const noSuchTune = (wanted: number, numbers: readonly string[]): Problem =>
  problem(
    "no-such-tune",
    `There is no tune with \`X:${wanted}\`.`,
    `The file has ${numbers.slice(0, 20).join(", ")}${numbers.length > 20 ? " and more" : ""}.`,
  );

export const moreTunes = (count: number): Problem =>
  problem(
    "more-tunes",
    `This is the first of ${count} tunes.`,
    "`smnp import --tune N` picks another by its `X:` number.",
  );

export const lost = (kind: string, count: number, bar: string): Problem =>
  problem("import-loses", `The script lacks ${kind}: ${counted(count, "time")}, first in bar ${bar}.`);

export const abcWarning = (text: string): Problem => problem("abc-warning", `In this ABC tune: ${text}.`);
