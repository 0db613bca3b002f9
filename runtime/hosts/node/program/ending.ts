/** A process that is ours ends with its run. */
import { currentRun } from "../../../run/run.js";
import { watchEngine } from "../system/engine.js";
import { clearStatus, flushOutput, takeTerminal } from "../system/terminal.js";

let isLeftToThread = false;

/** From here on any uncaught error is reported as the program's. */
export function ownProcess(): void {
  takeTerminal();
  watchEngine();
  process.on("uncaughtException", (error) => void finish(error));
  process.once("beforeExit", () => void finish());
}

/** Another thread runs the program instead, so the run here ends without a trace, and the process with that thread. */
export function leaveToThread(): void {
  flushOutput();
  currentRun().outputs.cancel();
  isLeftToThread = true;
}

/** Ends the run, if it has not ended yet, and then the process. */
export async function finish(cause?: unknown): Promise<void> {
  if (isLeftToThread) return;
  const exitCode = await currentRun().end(cause);
  clearStatus();
  process.exit(exitCode ?? process.exitCode);
}
