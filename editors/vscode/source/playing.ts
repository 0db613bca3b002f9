/**
 * A script that plays, with a terminal for what it prints and asks. VS Code's own terminals and tasks would expand a
 * `${…}` in the file's name, so the process is started here.
 */
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { basename, dirname } from "node:path";
import { createInterface } from "node:readline";
import { PassThrough } from "node:stream";
import { EventEmitter, type Pseudoterminal } from "vscode";
import type { Command } from "./command.js";
import * as messages from "./messages.js";

export class Playing implements Pseudoterminal {
  private readonly screen = new EventEmitter<string>();
  readonly onDidWrite = this.screen.event;
  private readonly keys = new PassThrough();
  private child: ChildProcessWithoutNullStreams | undefined;
  private isStopped = false;

  constructor(
    private readonly command: Command,
    private readonly file: string,
    private readonly onEnd: () => void,
  ) {}

  open(): void {
    if (this.isStopped) return this.onEnd();
    const { program, args } = this.command;
    // The `./` keeps a name that starts with `-` from being read as an option.
    const child = spawn(program, [...args, "run", `./${basename(this.file)}`], { cwd: dirname(this.file) });
    this.child = child;
    const echo = new PassThrough();
    const typing = createInterface({ input: this.keys, output: echo, terminal: true, prompt: "" })
      .on("line", (line) => child.stdin.write(`${line}\n`))
      .on("SIGINT", () => this.close())
      .on("close", () => child.stdin.end());
    echo.setEncoding("utf8").on("data", (text: string) => this.screen.fire(text));
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding("utf8").on("data", (text: string) => {
        this.print(text);
        // The line editor draws the question again when the answer is edited.
        typing.setPrompt((typing.getPrompt() + text).replace(/^[^]*\n/, ""));
      });
    }
    // A script may end without reading what was typed.
    child.stdin.on("error", () => undefined);
    child.on("error", ({ message }) => this.print(`${messages.cannotStart(message)}\n`));
    child.on("close", (code) => {
      typing.close();
      this.print(`\n${messages.ended(this.isStopped ? null : code)}\n`);
      this.onEnd();
    });
  }

  handleInput(keys: string): void {
    this.keys.write(keys);
  }

  close(): void {
    this.isStopped = true;
    this.child?.kill();
  }

  private print(text: string): void {
    this.screen.fire(text.replace(/\r?\n/g, "\r\n"));
  }
}
