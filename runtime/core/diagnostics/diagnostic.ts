/** What goes wrong, as data, and the one place that draws it. */
import type { Vocabulary } from "../kinds.js";

export interface Problem {
  /** Stable, for tools and tests. */
  readonly code: string;
  readonly message: string;
  /** What would have worked. May have several lines. */
  readonly hint?: string | undefined;
  /** The name that it finds no meaning for. */
  readonly unknown?: string;
  readonly fix?: Fix | undefined;
}

/** An edit that mends it: the text takes the place of all that is marked or of its first name, or is added. */
export interface Fix {
  readonly text: string;
  readonly at: "whole" | "name" | "before" | "after" | "file-start" | "file-end";
}

/** Lines and columns count from 1, columns and lengths in code points. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly length: number;
  readonly sourceLine: string;
}

/** A place in a running script, and the function that holds it. */
export interface StackFrame extends Place {
  readonly within?: string | undefined;
}

export interface Diagnostic extends Problem, Partial<Place> {
  readonly severity: "error" | "warning";
  /** Set on a warning whose code is sure to fail if it runs. */
  readonly provable?: boolean;
  /** The running calls, innermost first. */
  readonly stack?: readonly StackFrame[];
}

const WIDTH = 100;
const SHOWN_FRAMES = 12;

export function placeText({ file, line, column }: Partial<Place>): string {
  return [file, line, column].filter((part) => part !== undefined).join(":");
}

export function renderDiagnostic(diagnostic: Diagnostic, colour = false): string {
  const paint = (code: string, text: string): string => (colour ? `\x1b[${code}m${text}\x1b[0m` : text);
  const accent = diagnostic.severity === "error" ? "1;31" : "1;33";
  const gutter = " ".repeat(String(diagnostic.line ?? "").length + 1);
  const lines = [`${paint(accent, diagnostic.severity)}: ${paint("1", printable(diagnostic.message))}`];
  if (diagnostic.file !== undefined) lines.push(`${gutter}--> ${printable(placeText(diagnostic))}`);
  if (diagnostic.sourceLine !== undefined) {
    const { text, indent, width } = excerpt(diagnostic as Place);
    lines.push(`${gutter} |`, ` ${diagnostic.line} | ${text}`.trimEnd());
    lines.push(`${gutter} | ${" ".repeat(indent)}${paint(accent, "^".repeat(width))}`);
  }
  if (diagnostic.hint) lines.push(...diagnostic.hint.split("\n").map((line) => `${gutter} ${printable(line)}`));
  return [...lines, ...stackLines(diagnostic.stack ?? []).map((line) => `${gutter} ${line}`)].join("\n");
}

/** A script's text must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, (character) => (character === "\t" ? " " : "\ufffd"));
}

function columnsOf(characters: readonly string[]): number {
  const wide = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uff01-\uff60]|\p{Emoji_Presentation}/u;
  return characters.reduce((sum, next) => sum + (/\p{Mn}/u.test(next) ? 0 : wide.test(next) ? 2 : 1), 0);
}

/** The part of a line around the place, and where to underline it. */
function excerpt({ sourceLine, column, length }: Place): { text: string; indent: number; width: number } {
  const characters = Array.from(sourceLine);
  const start = column > WIDTH - 20 ? column - WIDTH / 2 : 0;
  const before = [...(start > 0 ? ["…"] : []), ...characters.slice(start, column - 1)];
  const after = characters.slice(column - 1, start + WIDTH);
  const cut = characters.length > start + WIDTH ? "…" : "";
  return {
    text: printable(before.join("") + after.join("") + cut),
    indent: columnsOf(before),
    width: Math.max(1, columnsOf(after.slice(0, length))),
  };
}

function stackLines(stack: readonly StackFrame[]): string[] {
  const calls = stack.slice(1).map((caller, depth) => {
    return `in ${stack[depth]?.within ?? "a function"}, called from ${printable(placeText(caller))}`;
  });
  const lines = calls.flatMap((call, depth) => {
    if (call !== calls[depth - 1]) return [call];
    return call === calls[depth - 2] ? [] : ["… and again, from the same place"];
  });
  return lines.length > SHOWN_FRAMES ? [...lines.slice(0, SHOWN_FRAMES), "… and further calls"] : lines;
}

/** What the compiler writes at the end of a module, so that the runtime can locate its errors. */
export interface PlaceTable {
  readonly files: readonly (readonly [name: string, text: string])[];
  readonly functions: readonly string[];
  /**
   * Sites between spaces, in the module's order. Each has these numbers between commas: line and
   * column in the module; then file, line, column and length in the script, and the function
   * counted from 1. A site with only the first two ends the script's code.
   */
  readonly sites: string;
  /** The steps of its patterns, each as file, line, column and length. */
  readonly steps?: string;
  readonly vocabulary?: Vocabulary;
  /** The files that the program names to read, which no output may replace. */
  readonly opens?: readonly string[];
}
