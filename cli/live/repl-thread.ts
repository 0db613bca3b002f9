/** The thread in which a prompt's inputs are compiled and run. */
import { asScriptError, diagnosticsOf, nodeSetup, noteScripts, path, ScriptExit, startRun } from "#process";
import type { Diagnostic } from "../../runtime/core/diagnostics/diagnostic.js";
import type { Host } from "../../runtime/run/host.js";
import type { RunOptions } from "../../runtime/run/options.js";
import { compiler } from "../compiling/compiler.js";
import { installedSpecifier } from "../compiling/installation.js";
import { ScriptReader } from "../compiling/scripts.js";
import { addressOf } from "../running/runnable.js";
import { ownThread } from "./threads.js";

export interface Settings {
  readonly language: 2019 | 2020 | "non";
  readonly options: RunOptions;
  /** Ctrl-C sets its one number to 1, which a loop can see while no message could reach it. */
  readonly interruption: Int32Array;
  readonly isInteractive: boolean;
}

/** What the thread asks of the command. Only `wantsLines` gets a reply. */
export type Request =
  | { readonly print: string }
  | { readonly diagnostic: Diagnostic }
  | { readonly names: readonly string[] }
  /** The prompt to show. Without one, only the rest of a paste is wanted. */
  | { readonly wantsLines: string | undefined }
  | { readonly exitCode: number | undefined };

export interface Reply {
  readonly lines: readonly string[];
  readonly isAtEnd: boolean;
}

const HELP = `Type a line to run it. Tab completes names, Ctrl-C stops the sound, and Ctrl-D or \`exit\` leaves.
\`show(transpose)\` explains a function. Outside the prompt, \`smnp help tutorial\` teaches the language.
`;

const { port, data } = ownThread<Settings>();
const { language, options, interruption, isInteractive } = data;
const send = (request: Request): void => port.postMessage(request);

class Interrupted extends Error {}

const isInterrupted = (): boolean => Atomics.load(interruption, 0) === 1;

function checkpoint(): void {
  if (isInterrupted()) throw new Interrupted();
}

const { Prompt } = compiler();
const prompt = new Prompt(language, (filename) => ({
  ...new ScriptReader(undefined).options(filename),
  namesFrom: ".",
  specifier: installedSpecifier,
}));
/** The lines that have arrived, and that neither an input nor `read` has taken. */
const waiting: string[] = [];
const ownNames = new Set<string>();
let isAtEnd = false;
let hasNewLines = false;
let moduleCount = 0;

async function fetchLines(wantsLines: string | undefined): Promise<boolean> {
  if (isAtEnd) return false;
  send({ wantsLines });
  const reply = await new Promise<Reply>((resolve) => port.once("message", resolve));
  isAtEnd = reply.isAtEnd;
  checkpoint();
  for (const line of reply.lines) waiting.push(line);
  hasNewLines ||= reply.lines.length > 0;
  return reply.lines.length > 0;
}

async function exit(cause?: ScriptExit): Promise<never> {
  send({ exitCode: await run.end(cause) });
  // The command ends this thread.
  return await new Promise<never>(() => undefined);
}

async function handleThrown(error: unknown): Promise<void> {
  if (error instanceof ScriptExit) return await exit(error);
  if (error instanceof Interrupted) return run.outputs.hush();
  for (const diagnostic of diagnosticsOf(asScriptError(error))) send({ diagnostic });
}

async function execute(code: string): Promise<void> {
  checkpoint();
  run.input = moduleCount++;
  await import(addressOf(code, run.input));
}

/** What people type at any prompt, unless they have given the word a meaning. */
function commandIn(input: string): string | undefined {
  const word = isInteractive ? /^\s*\.?(help|exit|quit)(?:\(\))?[\s;]*$/.exec(input)?.[1] : undefined;
  return word === "exit" || !ownNames.has(word ?? "") ? word : undefined;
}

/** Gives false when the user leaves. */
async function runNext(): Promise<boolean> {
  if (waiting.length === 0 && !(await fetchLines("> "))) return false;
  const input = await prompt.take({ waiting, more: (mustWait) => fetchLines(mustWait ? "… " : undefined) });
  const command = commandIn(input ?? "");
  if (command === "help") send({ print: HELP });
  if (command || input === undefined) return command !== "exit" && command !== "quit";
  if (hasNewLines && waiting.length > 0)
    for (const code of await prompt.hoisted([...input.split("\n"), ...waiting])) await execute(code);
  hasNewLines = false;
  const compiled = prompt.compile(input);
  const names = prompt.newNames();
  for (const name of names) ownNames.add(name);
  send({ names });
  for (const diagnostic of compiled.warnings) send({ diagnostic });
  await execute(compiled.code);
  prompt.hasRun(compiled);
  if (!run.backgroundMusic) await run.outputs.settle();
  return true;
}

/** The interruption stays set until the background music has stopped at it. */
async function awaitSilence(): Promise<void> {
  await run.backgroundMusic?.catch(() => undefined);
  Atomics.store(interruption, 0, 0);
}

async function runInputs(): Promise<void> {
  send({ names: prompt.libraryNames() });
  for (;;) {
    try {
      if (!(await runNext())) break;
    } catch (error) {
      await handleThrown(error);
    }
    if (!isInterrupted()) continue;
    waiting.length = 0;
    await awaitSilence();
  }
  if ((options.cycles ?? options.duration) === undefined) Atomics.store(interruption, 0, 1);
  await awaitSilence();
  await exit();
}

const host: Partial<Host> = {
  checkpoint,
  print: (print) => send({ print }),
  warn: (problem) => send({ diagnostic: { severity: "warning", ...problem } }),
  async readLine(question) {
    await run.outputs.settle();
    if (!isInteractive) send({ print: question });
    if (waiting.length === 0) await fetchLines(question);
    return waiting.shift();
  },
};
// With files, `PLAY` writes its cycles at once.
const run = startRun(nodeSetup({ ...options, endsWithScript: Boolean(options.files?.length) }, host));
noteScripts(() => [path.resolve("input")]);
process.on("unhandledRejection", (error) => void handleThrown(error));
// Keeps the thread alive between replies.
port.on("message", () => undefined);
void runInputs();
