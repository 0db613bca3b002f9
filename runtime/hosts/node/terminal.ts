/** Standard output and standard error. */
import { type Diagnostic, renderDiagnostic } from "../../errors/diagnostic.js";
import { ScriptExit } from "../../errors/script-error.js";
import { errorCode, isTerminal } from "./builtins.js";
import { writeFully, writing } from "./files.js";

const BUFFERED_CHARACTERS = 16_384;
/** So many writes go out at once before buffering starts, and again after every pause. */
const DIRECT_WRITES = 200;
const PAUSE_MILLISECONDS = 50;

let buffered = "";
let lastFlush = 0;
let directWrites = 0;
let isBuffering = false;
let isClosed = false;

/** Lets a flood of text be written in large parts. Only the process's owner may, as it must flush. */
export function allowBuffering(): void {
  isBuffering = true;
}

export function writeOutput(text: string): void {
  if (!isBuffering) return void process.stdout.write(text);
  buffered += text;
  if (Date.now() - lastFlush > PAUSE_MILLISECONDS) directWrites = 0;
  if (directWrites++ < DIRECT_WRITES || buffered.length > BUFFERED_CHARACTERS) flushOutput();
}

export function flushOutput(): void {
  const text = buffered;
  buffered = "";
  if (text === "" || isClosed) return;
  writing("standard output", () => {
    try {
      // A Windows console needs Node's stream to show anything but ASCII.
      if (process.platform === "win32" && isTerminal(1)) process.stdout.write(text);
      else writeFully(1, Buffer.from(text));
    } catch (error) {
      isClosed = true;
      const readerHasGone = errorCode(error) === "EPIPE" || errorCode(error) === "ECONNRESET";
      throw readerHasGone ? new ScriptExit(0) : error;
    }
  });
  lastFlush = Date.now();
}

export function writeError(text: string): void {
  try {
    if (process.platform === "win32") process.stderr.write(text);
    else writeFully(2, Buffer.from(text));
  } catch {
    // There is nowhere left to say so.
  }
}

export function report(diagnostic: Diagnostic): void {
  const { NO_COLOR, TERM } = process.env;
  const text = renderDiagnostic(diagnostic, !NO_COLOR && TERM !== "dumb" && isTerminal(2));
  writeError(`${text}\n`);
}
