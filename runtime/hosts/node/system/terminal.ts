/** Standard output and standard error. */
import { type Diagnostic, type Problem, renderDiagnostic } from "../../../core/diagnostics/diagnostic.js";
import { ScriptExit } from "../../../errors/script-error.js";
import { errorCode, isTerminal } from "./builtins.js";
import { writeFully, writing } from "./files.js";
import { isWindowsConsole, writeToConsole } from "./windows-console.js";

const BUFFERED_CHARACTERS = 16_384;
/** So many writes go out at once before buffering starts, and again after every pause. */
const DIRECT_WRITES = 200;
const PAUSE_MILLISECONDS = 50;
const STATUS_MILLISECONDS = 250;

let buffered = "";
let lastFlush = 0;
let directWrites = 0;
let isOwner = false;
/** Whether someone sees the text as it comes, so that none may be kept back. */
let isWatched: boolean | undefined;
let isClosed = false;

/** Lets a flood of text be written in large parts. Only the process's owner may, as it must flush. */
export function takeTerminal(): void {
  isOwner = true;
}

export const ownsProcess = (): boolean => isOwner;

/** Text that waits for the music before it to be heard, by the clock of `performance`. */
const held: { readonly until: number; text: string }[] = [];

/** What is printed from now on appears no sooner than this. 0 lets everything go. */
export function holdOutputUntil(until: number): void {
  if (until === 0) return release(Infinity);
  held.push({ until, text: "" });
  setTimeout(() => release(until), Math.max(0, until - performance.now()));
}

function release(now: number): void {
  while (held[0] && held[0].until <= now) write(held.shift()?.text ?? "");
  flushOutput();
}

export function writeOutput(text: string): void {
  if (held[0] && held[0].until <= performance.now()) release(performance.now());
  const last = held.at(-1);
  if (last) last.text += text;
  else write(text);
}

function write(text: string): void {
  if (!isOwner) return void process.stdout.write(text);
  buffered += text;
  if (Date.now() - lastFlush > PAUSE_MILLISECONDS) directWrites = 0;
  if (directWrites++ < DIRECT_WRITES || buffered.length > BUFFERED_CHARACTERS || (isWatched ??= isTerminal(1)))
    flushOutput();
}

function writeNow(descriptor: number, text: string): void {
  if (isWindowsConsole(descriptor)) writeToConsole(descriptor, text);
  else writeFully(descriptor, Buffer.from(text));
}

export function flushOutput(): void {
  const text = buffered;
  buffered = "";
  if (text === "" || isClosed) return;
  clearStatus();
  writing("standard output", () => {
    try {
      writeNow(1, text);
    } catch (error) {
      isClosed = true;
      const readerHasGone = errorCode(error) === "EPIPE" || errorCode(error) === "ECONNRESET";
      throw readerHasGone ? new ScriptExit(0) : error;
    }
  });
  isLineOpen = !text.endsWith("\n");
  lastFlush = Date.now();
}

export function writeError(text: string): void {
  clearStatus();
  try {
    writeNow(2, text);
  } catch {
    // There is nowhere left to say so.
  }
}

const isLivelyTerminal = (): boolean => process.env.TERM !== "dumb" && isTerminal(2);

export function report(diagnostic: Diagnostic): void {
  writeError(`${renderDiagnostic(diagnostic, !process.env.NO_COLOR && isLivelyTerminal())}\n`);
}

export function warn(problem: Problem): void {
  flushOutput();
  report({ severity: "warning", ...problem });
}

let nextStatus: number | undefined;
let isStatusShown = false;
let isLineOpen = false;

/** A line that the next text replaces. It shows only on a terminal, and only once the work has taken a while. */
export function showStatus(text: () => string): void {
  nextStatus ??= Date.now() + STATUS_MILLISECONDS;
  if (Date.now() < nextStatus) return;
  nextStatus = Date.now() + STATUS_MILLISECONDS;
  if (isLineOpen || !isLivelyTerminal()) return;
  writeError(text());
  isStatusShown = true;
}

export function clearStatus(): void {
  if (!isStatusShown) return;
  isStatusShown = false;
  writeError("\r\x1b[K");
}
