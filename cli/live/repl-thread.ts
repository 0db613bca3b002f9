/** The thread in which a prompt's inputs are compiled and run. */
import {
  asScriptError,
  children,
  configure,
  diagnosticsOf,
  endRun,
  host,
  live,
  noteScripts,
  outputs,
  path,
  ScriptExit,
  waits,
} from "#process";
import type { Diagnostic } from "../../runtime/core/diagnostics/diagnostic.js";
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
}

export type Order =
  | { readonly input: string; readonly mayGoOn: boolean }
  | { readonly line: string | undefined }
  | { readonly stop: true }
  | { readonly leave: true };

export type News =
  | { readonly print: string }
  | { readonly diagnostic: Diagnostic }
  | { readonly wantsLine: string }
  | { readonly done: "ran" | "unfinished"; readonly names: readonly string[] }
  | { readonly exitCode: number | undefined };

const { port, data } = ownThread<Settings>();
const { language, options, interruption } = data;
const tell = (news: News): void => port.postMessage(news);

class Interrupted extends Error {}

function checkpoint(): void {
  if (Atomics.load(interruption, 0) === 1) throw new Interrupted();
}

const { Prompt } = compiler();
const prompt = new Prompt(language, (filename) => ({
  ...new ScriptReader(undefined).options(filename),
  namesFrom: ".",
  specifier: installedSpecifier,
}));
const globals = Object.assign(globalThis, { [Prompt.globals.checkpoint]: checkpoint }) as Record<string, unknown>;
const library = (await import(installedSpecifier(`${language}`))) as Record<string, (value: unknown) => string>;
let answer: ((line: string | undefined) => void) | undefined;
let count = 0;

/** A value that has no text, such as a loop of statements gives, is not shown. */
function textOf(value: unknown): string | undefined {
  if (typeof value === "string") return `"${value}"`;
  try {
    return value === undefined ? undefined : library[language === "non" ? "format" : "toString"]?.(value);
  } catch (error) {
    if (language === "non") throw error;
    return undefined;
  }
}

async function leave(cause?: ScriptExit): Promise<void> {
  tell({ exitCode: await endRun(cause) });
}

async function failed(error: unknown): Promise<void> {
  if (error instanceof ScriptExit) return await leave(error);
  if (error instanceof Interrupted) return outputs().hush();
  for (const diagnostic of diagnosticsOf(asScriptError(error))) tell({ diagnostic });
}

async function run(input: string, mayGoOn: boolean): Promise<"ran" | "unfinished"> {
  const compiled = prompt.compile(input, mayGoOn);
  if (!compiled) return "unfinished";
  for (const diagnostic of compiled.warnings) tell({ diagnostic });
  for (const property of prompt.properties.values()) globals[property] ??= undefined;
  globals[Prompt.globals.result] = undefined;
  await import(addressOf(compiled.code, count++));
  if (!live().playing) await outputs().settle();
  const text = textOf(globals[Prompt.globals.result]);
  if (text !== undefined && text !== "NUL") tell({ print: `${text}\n` });
  return "ran";
}

/** Lets the music that plays beside the inputs meet the interruption. */
async function silenced(): Promise<void> {
  await live().playing?.catch(() => undefined);
  Atomics.store(interruption, 0, 0);
}

async function obey(order: Order): Promise<void> {
  if ("line" in order) return answer?.(order.line);
  if ("leave" in order) {
    if ((options.cycles ?? options.duration) === undefined) Atomics.store(interruption, 0, 1);
    await silenced();
    return await leave();
  }
  const done = "input" in order ? await run(order.input, order.mayGoOn).catch(failed) : undefined;
  if (Atomics.load(interruption, 0) === 1) await silenced();
  tell({ done: done ?? "ran", names: prompt.names() });
}

// With files, `PLAY` writes its cycles at once.
configure({ ...options, endsWithScript: Boolean(options.files?.length) }, () => []);
noteScripts(() => [path.resolve("input")]);
const listen = host.listen.bind(host);
Object.assign(host, {
  print: (print) => tell({ print }),
  warn: (problem) => tell({ diagnostic: { severity: "warning", ...problem } }),
  async readLine(wantsLine) {
    await outputs().settle();
    tell({ wantsLine });
    return await new Promise<string | undefined>((resolve) => (answer = resolve)).finally(checkpoint);
  },
  listen: (hear) => listen((block) => (checkpoint(), hear(block))),
} satisfies Partial<typeof host>);
waits.check = checkpoint;
children.note = (pid, isRunning): void => void (pid && port.postMessage([pid, isRunning]));
process.on("unhandledRejection", (error) => void failed(error));
port.on("message", (order: Order) => void obey(order));
tell({ done: "ran", names: prompt.names() });
