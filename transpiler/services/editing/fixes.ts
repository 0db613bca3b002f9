/** The edit that a diagnostic's fix asks for. */
import type { Fix } from "../../../runtime/core/diagnostics/diagnostic.js";
import type { Span } from "../../source.js";
import { leadingName } from "./analysis.js";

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
