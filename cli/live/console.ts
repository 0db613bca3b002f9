/** The lines that a prompt reads, and the text that it shows between them. */
import { createInterface, type Interface } from "node:readline";
import { isTerminal, report } from "#process";
import type { Diagnostic } from "../../runtime/core/diagnostics/diagnostic.js";
import { readCached, writeCached } from "../compiling/cache.js";

const KEPT_LINES = 500;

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
      input: process.stdin,
      terminal: this.isInteractive,
      ...(this.isInteractive && editing),
    })
      .on("line", (line) => (this.reader ? this.give(line) : this.typedAhead.push(line)))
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
    }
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
