/** The thread in which a prompt's inputs are compiled and run. */
import { asScriptError, diagnosticsOf, live, nodeSetup, noteScripts, path, ScriptExit, startRun } from "#process";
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

export type News =
  | { readonly print: string }
  | { readonly diagnostic: Diagnostic }
  | { readonly names: readonly string[] }
  /** After this prompt. Without one it wants only those that belong with the last. */
  | { readonly wantsLines: string | undefined }
  | { readonly exitCode: number | undefined };

export interface Answer {
  readonly lines: readonly string[];
  readonly isAtEnd: boolean;
}

const HELP = `Type a line to run it. Tab completes names, Ctrl-C stops the sound, and Ctrl-D or \`exit\` leaves.
\`show(transpose)\` explains a function. Outside the prompt, \`smnp help tutorial\` teaches the language.
`;

const { port, data } = ownThread<Settings>();
const { language, options, interruption, isInteractive } = data;
const tell = (news: News): void => port.postMessage(news);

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
let modules = 0;

async function fetchLines(wantsLines: string | undefined): Promise<boolean> {
  if (isAtEnd) return false;
  tell({ wantsLines });
  const answer = await new Promise<Answer>((resolve) => port.once("message", resolve));
  ({ isAtEnd } = answer);
  checkpoint();
  for (const line of answer.lines) waiting.push(line);
  hasNewLines ||= answer.lines.length > 0;
  return answer.lines.length > 0;
}

async function leave(cause?: ScriptExit): Promise<never> {
  tell({ exitCode: await run.end(cause) });
  // The command ends this thread.
  return await new Promise<never>(() => undefined);
}

async function failed(error: unknown): Promise<void> {
  if (error instanceof ScriptExit) return await leave(error);
  if (error instanceof Interrupted) return run.outputs.hush();
  for (const diagnostic of diagnosticsOf(asScriptError(error))) tell({ diagnostic });
}

async function execute(code: string): Promise<void> {
  checkpoint();
  await import(addressOf(code, (live().input = modules++)));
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
  if (command === "help") tell({ print: HELP });
  if (command || input === undefined) return command !== "exit" && command !== "quit";
  if (hasNewLines && waiting.length > 0)
    for (const code of await prompt.hoisted([...input.split("\n"), ...waiting])) await execute(code);
  hasNewLines = false;
  const compiled = prompt.compile(input);
  const names = prompt.newNames();
  for (const name of names) ownNames.add(name);
  tell({ names });
  for (const diagnostic of compiled.warnings) tell({ diagnostic });
  await execute(compiled.code);
  prompt.hasRun(compiled);
  if (!live().playing) await run.outputs.settle();
  return true;
}

/** Lets the music that plays beside the inputs meet the interruption. */
async function silenced(): Promise<void> {
  await live().playing?.catch(() => undefined);
  Atomics.store(interruption, 0, 0);
}

async function converse(): Promise<void> {
  tell({ names: prompt.libraryNames() });
  while ((await runNext().catch(failed)) !== false) {
    if (!isInterrupted()) continue;
    waiting.length = 0;
    await silenced();
  }
  if ((options.cycles ?? options.duration) === undefined) Atomics.store(interruption, 0, 1);
  await silenced();
  await leave();
}

const host: Partial<Host> = {
  checkpoint,
  print: (print) => tell({ print }),
  warn: (problem) => tell({ diagnostic: { severity: "warning", ...problem } }),
  async readLine(question) {
    await run.outputs.settle();
    if (!isInteractive) tell({ print: question });
    if (waiting.length === 0) await fetchLines(question);
    return waiting.shift();
  },
};
// With files, `PLAY` writes its cycles at once.
const run = startRun(nodeSetup({ ...options, endsWithScript: Boolean(options.files?.length) }, host));
noteScripts(() => [path.resolve("input")]);
process.on("unhandledRejection", (error) => void failed(error));
Object.assign(globalThis, { [Prompt.checkpoint]: checkpoint });
// Keeps the thread alive between answers.
port.on("message", () => undefined);
void converse();
