/** The lines that a prompt reads, and the text that it shows between them. */
import { createInterface, type Interface } from "node:readline";
import { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { isTerminal, report, warn } from "#process";
import { Decoder } from "../../runtime/core/decoding.js";
import type { Diagnostic } from "../../runtime/core/diagnostics/diagnostic.js";
import { notUtf8 } from "../../runtime/core/messages/index.js";
import { MAX_SOURCE_CHARACTERS } from "../../transpiler/limits.js";
import { readCached, writeCached } from "../compiling/cache.js";

const KEPT_LINES = 500;

/** A long paste, or a pipe, comes in parts. Lines with less time than this between them count as together. */
const PASTE_GAP_MILLISECONDS = 20;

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
  readonly names = new Set<string>();
  private readonly editor: Interface;
  private readonly typedAhead: string[] = [];
  private resolveRead: (() => void) | undefined;
  /** Whether a paste has ended within a line. */
  private isPasteUnfinished = false;
  private hasEnded = false;
  /** Whether the last text that was printed lacks its line end. */
  private isLineOpen = false;

  constructor(historyName: string, interrupt: () => void) {
    const history = readCached(historyName, "lines")?.toString().split("\n") ?? [];
    const completer = (line: string): [string[], string] => {
      const [word = ""] = /\.?[\p{L}\p{N}_]*$/u.exec(line) ?? [];
      return [word ? [...this.names].filter((name) => name.startsWith(word)).sort() : [], word];
    };
    const editing = { output: process.stdout, completer, history, historySize: KEPT_LINES };
    this.editor = createInterface({
      input: this.isInteractive ? process.stdin : Readable.from(textOfInput()),
      terminal: this.isInteractive,
      ...(this.isInteractive && editing),
    })
      .on("line", (line) => {
        this.typedAhead.push(line);
        this.wake();
        queueMicrotask(() => (this.isPasteUnfinished = this.isInteractive && this.editor.line !== ""));
        // A pipe may never end.
        if (!this.isInteractive) this.editor.pause();
      })
      .on("history", (lines) => writeCached(historyName, "lines", () => Buffer.from(lines.join("\n"))))
      .on("SIGINT", interrupt)
      .on("close", () => {
        this.hasEnded = true;
        this.wake();
      });
  }

  get isAtEnd(): boolean {
    return this.hasEnded && this.typedAhead.length === 0;
  }

  /** All the lines that arrive together. There are none at the end of the input, and after `discardTyped`. */
  async read(prompt: string): Promise<string[]> {
    if (!this.hasEnded && this.typedAhead.length === 0) {
      if (this.isInteractive) {
        if (this.isLineOpen) this.print("\n");
        this.editor.setPrompt(prompt);
        this.editor.prompt(true);
      } else this.editor.resume();
      await new Promise<void>((resolve) => (this.resolveRead = resolve));
    }
    return this.typedAhead.splice(0);
  }

  /** The lines that belong with the last ones, if any. */
  async readRestOfPaste(): Promise<string[]> {
    if (this.isPasteUnfinished) return await this.read("… ");
    if (!this.hasEnded && this.typedAhead.length === 0) {
      this.editor.resume();
      await sleep(PASTE_GAP_MILLISECONDS);
      // A busy machine may have let the time pass without looking at the input.
      await new Promise(setImmediate);
    }
    return this.typedAhead.splice(0);
  }

  /** Drops what has been typed. */
  discardTyped(): void {
    this.typedAhead.length = 0;
    this.editor.write(null, { ctrl: true, name: "e" });
    this.editor.write(null, { ctrl: true, name: "u" });
    process.stdout.write("^C\n");
    this.isLineOpen = this.isPasteUnfinished = false;
    this.wake();
  }

  print(text: string): void {
    this.abovePrompt(() => process.stdout.write(text));
    if (text !== "") this.isLineOpen = !text.endsWith("\n");
  }

  report(diagnostic: Diagnostic): void {
    this.abovePrompt(() => report(diagnostic));
  }

  close(): void {
    this.editor.close();
  }

  private abovePrompt(write: () => void): void {
    const isTyping = this.isPasteUnfinished || (this.isInteractive && this.resolveRead !== undefined);
    if (isTyping) process.stdout.write("\r\x1b[K");
    write();
    if (isTyping) this.editor.prompt(true);
  }

  private wake(): void {
    this.resolveRead?.();
    this.resolveRead = undefined;
  }
}
