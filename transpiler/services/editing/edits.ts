import type { Fix } from "../../../runtime/core/diagnostics/diagnostic.js";
import { type Span, textOf } from "../../source.js";
import { Analysis, isName, leadingName, namesIn } from "./analysis.js";
import { Symbols } from "./symbols.js";

/** The edit that a diagnostic's fix asks for. */
export interface Edit {
  readonly title: string;
  readonly span: Span;
  readonly text: string;
}

/** `marked` is the diagnostic's place. */
export function editFor({ text, at }: Fix, marked: Span): Edit | undefined {
  const { file } = marked;
  if (at === "whole" || at === "name") {
    const span = at === "whole" ? marked : leadingName(marked);
    return span.end > span.start ? { title: `Write ${text}`, span, text } : undefined;
  }
  const start = {
    before: file.text.slice(0, marked.start).trimEnd().length,
    after: marked.end,
    "file-start": 0,
    "file-end": file.text.length,
  }[at];
  return { title: `Add ${text.trim()}`, span: { file, start, end: start }, text };
}

/** Why the spans cannot take the new name, if they cannot. It is tried out: all names must go on meaning what they did. */
export function renameConflict(
  analyses: readonly Analysis[],
  spans: readonly Span[],
  name: string,
): string | undefined {
  const [first] = spans;
  if (!first) return "Only a name that a script defines can be renamed.";
  const broken = analyses
    .flatMap(({ files }) => files.flatMap(({ leftOut }) => leftOut))
    .find((statement) => namesIn(textOf(statement)).includes(textOf(first)));
  if (broken) return `Mend the error at ${broken.file.name}:${broken.file.position(broken.start).line} first.`;

  const texts = new Map<string, string>();
  for (const { file, start, end } of spans.toSorted((a, b) => b.start - a.start)) {
    const text = texts.get(file.path) ?? file.text;
    texts.set(file.path, text.slice(0, start) + name + text.slice(end));
  }
  const renamed = analyses.map(({ file, options }) => {
    const readFile = (path: string): string | undefined => texts.get(path) ?? options.readFile?.(path);
    return new Analysis(texts.get(file.path) ?? file.text, { ...options, readFile });
  });
  const problems = (all: readonly Analysis[]): number => all.flatMap(({ diagnostics }) => diagnostics).length;
  const symbols = new Symbols(renamed);
  const [own] = renamed.filter(({ file }) => file.path === first.file.path);
  const earliest = Math.min(...spans.filter(({ file }) => file.path === first.file.path).map(({ start }) => start));
  const isSame =
    isName(name) &&
    problems(renamed) <= problems(analyses) &&
    symbols.count === new Symbols(analyses).count &&
    (!own || symbols.at(own, earliest).length === spans.length);
  return isSame ? undefined : `\`${name}\` is taken here, or is not a name.`;
}
