import { latestIndex } from "../runtime/core/arrays.js";
import type { Place } from "../runtime/core/diagnostics/diagnostic.js";
import type { Dialect } from "./dialects.js";

export class SourceFile {
  /** The broken statements, which the parser is not shown. See `recovery.ts`. */
  readonly leftOut: Span[] = [];
  private lineStarts: number[] | undefined;
  private hasAstral: boolean | undefined;

  constructor(
    /** What the caller's `readFile` knows it by. */
    readonly path: string,
    /** What messages and the output call it: never a path of this machine. */
    readonly name: string,
    readonly text: string,
  ) {}

  /** The line, from 1, and the UTF-16 column, from 0, as source maps count. */
  position(offset: number): { line: number; column: number } {
    const starts = this.starts();
    const index = latestIndex(starts, (start) => start <= offset);
    return { line: index + 1, column: offset - (starts[index] ?? 0) };
  }

  /** Of a line and a column as people count them. */
  offset(line = 1, column = 1): number {
    let offset = this.starts()[line - 1] ?? this.text.length;
    for (let left = column - 1; left > 0; left--) offset += (this.text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
    return offset;
  }

  private starts(): number[] {
    return (this.lineStarts ??= [0, ...Array.from(this.text.matchAll(/\n/g), ({ index }) => index + 1)]);
  }

  /** The place as people count it, cut off at the end of its first line. */
  place(start: number, end: number): Place {
    const { line, column } = this.position(start);
    const lineEnd = (this.lineStarts?.[line] ?? this.text.length + 1) - 1;
    this.hasAstral ??= /[\ud800-\udbff]/.test(this.text);
    const count = (from: number, to: number): number =>
      this.hasAstral ? Array.from(this.text.slice(from, to)).length : to - from;
    return {
      file: this.name,
      line,
      column: count(start - column, start) + 1,
      length: Math.max(1, count(start, Math.min(end, lineEnd))),
      sourceLine: this.text.slice(start - column, lineEnd),
    };
  }

  /** The comment lines that start with `marker` and stand directly above `offset`, without it. */
  commentAbove(offset: number, marker: string): string | undefined {
    const lines: string[] = [];
    const { line, column } = this.position(offset);
    if (this.text.slice(offset - column, offset).trim() !== "") return undefined;
    for (let above = line - 2; above >= 0; above--) {
      const text = this.text.slice(this.lineStarts?.[above], this.lineStarts?.[above + 1]).trim();
      if (!text.startsWith(marker)) break;
      lines.unshift(text.slice(marker.length).replace(/^ /, ""));
    }
    return lines.length > 0 ? lines.join("\n") : undefined;
  }
}

/** Offsets count UTF-16 units. */
export interface Span {
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
}

export function spanning(first: Span, last: Span): Span {
  return { file: first.file, start: first.start, end: last.end };
}

export function placeOf({ file, start, end }: Span): Place {
  return file.place(start, end);
}

export function textOf({ file, start, end }: Span): string {
  return file.text.slice(start, end);
}

export interface Script<Body> {
  readonly file: SourceFile;
  readonly dialect: Dialect;
  readonly body: Body;
}
