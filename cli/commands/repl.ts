import { type Flags, inGroup, RUN_FLAGS, runOptions, ScriptExit, stopPlayersOnSignal, UsageError } from "#process";
import { EDITION_FLAG, editionOf } from "../compiling/edition.js";
import { version } from "../compiling/installation.js";
import { Console } from "../live/console.js";
import type { News, Order, Settings } from "../live/repl-thread.js";
import { diagnosticsOfCrash, startThread } from "../live/threads.js";
import { commandLine } from "../terminal/help.js";

const HELP = `Runs each line as it is typed, and shows its value. Ctrl-C stops the sound or a loop, and Ctrl-D leaves.

Examples:
  smnp repl
  smnp repl --non`;

const AT_THE_PROMPT = `Type a line to run it. Tab completes names, Ctrl-C stops the sound, and Ctrl-D or \`exit\` leaves.
\`show(transpose)\` explains a function. Outside the prompt, \`smnp help tutorial\` teaches the language.
`;

/** What people type at any prompt. */
const commandIn = (line: string): string | undefined => /^\s*\.?(help|exit|quit)(?:\(\))?[\s;]*$/.exec(line)?.[1];

const FLAGS = {
  ...inGroup("The language", { non: { help: "that of .non files" }, ...EDITION_FLAG }),
  ...RUN_FLAGS,
} as const satisfies Flags;

type Outcome = Extract<News, { done: unknown } | { exitCode: unknown }>;

export async function repl(argv: string[]): Promise<void> {
  const args = commandLine(argv, HELP, FLAGS);
  if (args.positionals.length > 0) throw new UsageError("repl takes no file.", "At its prompt, `import` or `use` one.");
  if (args.has("non") && args.has("edition")) throw new UsageError("Only .mus has editions.");
  const language = args.has("non") ? "non" : (editionOf(args) ?? 2019);
  const interruption = new Int32Array(new SharedArrayBuffer(4));
  const thread = startThread("repl-thread", { language, options: runOptions(args), interruption } satisfies Settings);
  stopPlayersOnSignal(thread);
  const terminal = new Console(`history-${language}`, () => {
    Atomics.store(interruption, 0, 1);
    terminal.abandon();
  });

  let settle: (outcome: Outcome) => void;
  let ending: Outcome | undefined;
  let hasFailed = false;
  function hear(news: News): void {
    if ("print" in news) terminal.print(news.print);
    else if ("diagnostic" in news) terminal.report(news.diagnostic);
    else if ("wantsLine" in news) void answer(news.wantsLine);
    else if ("done" in news) settle(news);
    else if ("exitCode" in news) {
      settle((ending = news));
      terminal.close();
    }
    hasFailed ||= "diagnostic" in news && news.diagnostic.severity === "error";
  }
  async function answer(question: string): Promise<void> {
    if (!terminal.isInteractive) terminal.print(question);
    thread.postMessage({ line: await terminal.read(question) } satisfies Order);
  }
  async function carryOut(order?: Order): Promise<Outcome> {
    if (order) thread.postMessage(order);
    const outcome = ending ?? (await new Promise<Outcome>((resolve) => (settle = resolve)));
    if ("names" in outcome) terminal.names = outcome.names;
    return outcome;
  }
  thread.on("message", hear).on("error", (error: Error) => {
    for (const diagnostic of diagnosticsOfCrash(error)) hear({ diagnostic });
    hear({ exitCode: 1 });
  });

  await carryOut();
  if (terminal.isInteractive)
    terminal.print(`smnp ${version}, ${language === "non" ? ".non" : `.mus of ${language}`}. Type help for help.\n`);
  for (let input = ""; !ending && (input || !terminal.isAtEnd);) {
    const line = await terminal.read(input ? "… " : "> ");
    const command = input === "" && terminal.isInteractive ? commandIn(line ?? "") : undefined;
    if (command === "exit" || (command && !terminal.names.includes(command))) {
      if (command !== "help") break;
      terminal.print(AT_THE_PROMPT);
      continue;
    }
    const isAbandoned = line === undefined && !terminal.isAtEnd;
    input = isAbandoned ? "" : [input, line ?? ""].filter(Boolean).join("\n");
    const outcome = await carryOut(input.trim() ? { input, mayGoOn: line !== undefined } : { stop: true });
    if (!("done" in outcome && outcome.done === "unfinished")) input = "";
  }
  const last = await carryOut({ leave: true });
  if (terminal.isInteractive) terminal.print("\n");
  await new Promise((resolve) => process.stdout.write("", resolve));
  throw new ScriptExit(
    ("exitCode" in last ? last.exitCode : undefined) ?? Number(hasFailed && !terminal.isInteractive),
  );
}
