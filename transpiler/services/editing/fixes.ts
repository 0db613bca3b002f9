/** The edit that a diagnostic's hint asks for. */
import type { Diagnostic } from "../../../runtime/core/diagnostics/diagnostic.js";
import type { Span } from "../../source.js";
import { leadingName } from "./analysis.js";

export interface Fix {
  readonly title: string;
  readonly span: Span;
  readonly text: string;
}

/** Their hint's first quotation takes the place of all that they mark. */
const REPLACED_WHOLE = [
  "square-index",
  "note-without-at",
  "musical-sign",
  "fraction-as-velocity",
  "mus-note",
  "note-at-octaves-edge",
];

export function fixFor({ code, message, hint = "" }: Diagnostic, span: Span): Fix | undefined {
  const quotation = (text: string): string => /`([^`]{2,}|[^`@])`/.exec(text.replace("`@`", ""))?.[1] ?? "";
  const insertion = (at: number, text: string): Fix => ({
    title: `Add ${text.trim()}`,
    span: { ...span, start: at, end: at },
    text,
  });
  const text = quotation(hint);
  if (code === "missing-semicolon") return insertion(span.end, ";");
  if (code === "missing-sign")
    return insertion(span.file.text.slice(0, span.start).trimEnd().length, quotation(message));
  if (code === "needs-use") return insertion(0, `${text}\n`);
  if (code === "never-played") return insertion(span.file.text.length, "\nPLAY;\n");
  if (REPLACED_WHOLE.includes(code)) return { title: `Write ${text}`, span, text };
  const name = leadingName(span);
  const isAboutName =
    /^(?:Did you mean|A note starts with)/.test(hint) &&
    message.includes(`\`${span.file.text.slice(name.start, name.end)}\``);
  return isAboutName ? { title: `Write ${text}`, span: name, text } : undefined;
}
