import { type Flags, inGroup, RUN_FLAGS, runOptions, ScriptExit, stopChildrenOnSignal, UsageError } from "#process";
import { EDITION_FLAG, editionOf } from "../compiling/edition.js";
import { version } from "../compiling/installation.js";
import { Console } from "../live/console.js";
import type { Reply, Request, Settings } from "../live/repl-thread.js";
import { diagnosticsOfCrash, startThread } from "../live/threads.js";
import { commandLine } from "../terminal/help.js";

const HELP = `Runs each line as it is typed, and shows its value. Ctrl-C stops the sound or a loop, and Ctrl-D leaves.

Examples:
  smnp repl
  smnp repl --non`;

const FLAGS = {
  ...inGroup("The language", { non: { help: "that of .non files" }, ...EDITION_FLAG }),
  ...RUN_FLAGS,
} as const satisfies Flags;

export async function repl(argv: string[]): Promise<void> {
  const args = commandLine(argv, HELP, FLAGS);
  if (args.positionals.length > 0) throw new UsageError("repl takes no file.", "At its prompt, `import` or `use` one.");
  if (args.has("non") && args.has("edition")) throw new UsageError("Only .mus has editions.");
  const language = args.has("non") ? "non" : (editionOf(args) ?? 2019);
  const options = runOptions(args);
  const interruption = new Int32Array(new SharedArrayBuffer(4));
  const terminal = new Console(`history-${language}`, () => {
    Atomics.store(interruption, 0, 1);
    terminal.discardTyped();
  });
  const { isInteractive } = terminal;
  const thread = startThread("repl-thread", { language, options, interruption, isInteractive } satisfies Settings);
  stopChildrenOnSignal(thread);

  let hasFailed = false;
  async function sendLines(question: string | undefined): Promise<void> {
    const isInterrupted = Atomics.load(interruption, 0) === 1;
    const lines = isInterrupted
      ? []
      : await (question === undefined ? terminal.readRestOfPaste() : terminal.read(question));
    thread.postMessage({ lines, isAtEnd: terminal.isAtEnd } satisfies Reply);
  }
  if (terminal.isInteractive)
    terminal.print(`smnp ${version}, ${language === "non" ? ".non" : `.mus of ${language}`}. Type help for help.\n`);
  const exitCode = await new Promise<number | undefined>((resolve) => {
    function receive(request: Request): void {
      if ("print" in request) terminal.print(request.print);
      else if ("diagnostic" in request) terminal.report(request.diagnostic);
      else if ("names" in request) for (const name of request.names) terminal.names.add(name);
      else if ("wantsLines" in request) void sendLines(request.wantsLines);
      else if ("exitCode" in request) resolve(request.exitCode);
      hasFailed ||= "diagnostic" in request && request.diagnostic.severity === "error";
    }
    thread.on("message", receive).on("error", (error: Error) => {
      for (const diagnostic of diagnosticsOfCrash(error)) receive({ diagnostic });
      resolve(1);
    });
  });
  terminal.close();
  if (terminal.isInteractive) terminal.print("\n");
  await new Promise((resolve) => process.stdout.write("", resolve));
  throw new ScriptExit(exitCode ?? Number(hasFailed && !terminal.isInteractive));
}
