/** The lexers skip comments, so they are found in the gaps between tokens. Each is handed out once, in the order of the text. */
import { type Span, textOf } from "../../source.js";
import type { Comment } from "../syntax.js";

const COMMENT = /\/\*[^]*?\*\/|(?:#|\/\/).*/g;

function withoutMarks(comment: string): string {
  if (!comment.startsWith("/*")) return comment.replace(/^(?:#+|\/+) ?/, "");
  return comment
    .slice(2, -2)
    .replace(/^[ \t]*\*? ?/gm, "")
    .trim();
}

export class Comments {
  private readonly all: Span[] = [];
  private taken = 0;

  /** `tokens` are the places of all tokens, with the end of the file. */
  constructor(tokens: Iterable<Span>) {
    let from = 0;
    for (const { file, start, end } of tokens) {
      for (const { index, 0: text } of start - from > 1 ? file.text.slice(from, start).matchAll(COMMENT) : []) {
        const isShebang = from + index === 0 && text.startsWith("#!");
        if (!isShebang) this.all.push({ file, start: from + index, end: from + index + text.length });
      }
      from = Math.max(from, end);
    }
  }

  rewind(): void {
    this.taken = 0;
  }

  /** Those that start before `offset`, as one. */
  take(offset: number): Comment | undefined {
    const first = this.taken;
    while ((this.all[this.taken]?.start ?? Infinity) < offset) this.taken++;
    const spans = this.all.slice(first, this.taken);
    const lines = spans.map((span, index) => {
      const followsEmptyLine = index > 0 && /\n\s*\n$/.test(span.file.text.slice(spans[index - 1]?.end, span.start));
      return (followsEmptyLine ? "\n" : "") + withoutMarks(textOf(span));
    });
    return spans[0] && { kind: "comment", text: lines.join("\n"), span: spans[0] };
  }
}
