/** The lines that a prompt reads, and the text that it shows between them. */
import { createInterface, type Interface } from "node:readline";
import { Readable } from "node:stream";
import { isTerminal, report, warn } from "#process";
import { Decoder } from "../../runtime/core/decoding.js";
import type { Diagnostic } from "../../runtime/core/diagnostics/diagnostic.js";
import { notUtf8 } from "../../runtime/core/messages/index.js";
import { MAX_SOURCE_CHARACTERS } from "../../transpiler/limits.js";
import { readCached, writeCached } from "../compiling/cache.js";

const KEPT_LINES = 500;

/** It ends within a line that is too long for a script, which the compiler then refuses. */
async function* textOfInput(): AsyncGenerator<string> {
  const decoder = new Decoder(() => warn(notUtf8("standard input")));
  let lineLength = 0;
  for await (const chunk of process.stdin) {
    const text = decoder.decode(chunk as Buffer, false);
    yield text;
    lineLength = /[\r\n]/.test(text) ? 0 : lineLength + text.length;
    if (lineLength > MAX_SOURCE_CHARACTERS) break;
  }
  yield decoder.decode(new Uint8Array(0), true);
}

export class Console {
  readonly isInteractive = isTerminal(0) && isTerminal(1);
  /** What Tab completes. Those of methods start with a dot. */
  names: readonly string[] = [];
  private readonly editor: Interface;
  private readonly typedAhead: string[] = [];
  private reader: ((line: string | undefined) => void) | undefined;
  private hasEnded = false;
  private isLineOpen = false;

  constructor(historyName: string, interrupt: () => void) {
    const history = readCached(historyName, "lines")?.toString().split("\n") ?? [];
    const completer = (line: string): [string[], string] => {
      const [word = ""] = /\.?[\p{L}\p{N}_]*$/u.exec(line) ?? [];
      return [word ? this.names.filter((name) => name.startsWith(word)) : [], word];
    };
    const editing = { output: process.stdout, completer, history, historySize: KEPT_LINES };
    this.editor = createInterface({
      input: this.isInteractive ? process.stdin : Readable.from(textOfInput()),
      terminal: this.isInteractive,
      ...(this.isInteractive && editing),
    })
      .on("line", (line) => {
        if (this.reader) return this.give(line);
        this.typedAhead.push(line);
        // A pipe may never end.
        if (!this.isInteractive) this.editor.pause();
      })
      .on("history", (lines) => writeCached(historyName, "lines", () => Buffer.from(lines.join("\n"))))
      .on("SIGINT", interrupt)
      .on("close", () => {
        this.hasEnded = true;
        this.give(undefined);
      });
  }

  get isAtEnd(): boolean {
    return this.hasEnded && this.typedAhead.length === 0;
  }

  /** Undefined at the end of the input, and after `abandon`. */
  read(prompt: string): Promise<string | undefined> {
    if (this.hasEnded || this.typedAhead.length > 0) return Promise.resolve(this.typedAhead.shift());
    if (this.isInteractive) {
      if (this.isLineOpen) this.print("\n");
      this.editor.setPrompt(prompt);
      this.editor.prompt(true);
    } else this.editor.resume();
    return new Promise((resolve) => (this.reader = resolve));
  }

  /** Drops what has been typed. */
  abandon(): void {
    this.typedAhead.length = 0;
    this.editor.write(null, { ctrl: true, name: "e" });
    this.editor.write(null, { ctrl: true, name: "u" });
    process.stdout.write("^C\n");
    this.isLineOpen = false;
    this.give(undefined);
  }

  print(text: string): void {
    this.abovePrompt(() => process.stdout.write(text));
    this.isLineOpen = text === "" ? this.isLineOpen : !text.endsWith("\n");
  }

  report(diagnostic: Diagnostic): void {
    this.abovePrompt(() => report(diagnostic));
  }

  close(): void {
    this.editor.close();
  }

  private abovePrompt(write: () => void): void {
    const isTyping = this.isInteractive && this.reader !== undefined;
    if (isTyping) process.stdout.write("\r\x1b[K");
    write();
    if (isTyping) this.editor.prompt(true);
  }

  private give(line: string | undefined): void {
    const { reader } = this;
    this.reader = undefined;
    reader?.(line);
  }
}
