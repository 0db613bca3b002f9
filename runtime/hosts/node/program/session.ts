/** How a run under Node starts and ends. */
import { CYCLES_IN_A_FILE } from "../../../core/limits.js";
import { diagnosticsOf } from "../../../errors/reporting.js";
import { asScriptError, ScriptExit } from "../../../errors/script-error.js";
import type { RunOptions } from "../../../run/options.js";
import { currentRun, perRun, Run, startRun } from "../../../run/run.js";
import type { Output } from "../../../run/outputs.js";
import { Outputs } from "../outputs.js";
import { fs, path } from "../system/builtins.js";
import { watchEngine } from "../system/engine.js";
import { clearStatus, flushOutput, report, takeTerminal } from "../system/terminal.js";
import { UsageError } from "./arguments.js";

const openSpeakers = async (): Promise<Output> =>
  new (await import("../speakers/index.js")).Speakers(currentRun().options.tail);

export const outputs = perRun(({ options }) => new Outputs(options, openSpeakers), { isCarriedOver: true });

/** Lets the music so far end and the text appear, before the user's turn. */
export async function settle(): Promise<void> {
  await outputs().settle();
  flushOutput();
  clearStatus();
}

/** Takes over the process: from here on any uncaught error is reported as the program's. */
export function ownProcess(): void {
  takeTerminal();
  watchEngine();
  process.on("uncaughtException", (error) => void finish(error));
  process.once("beforeExit", () => void finish());
}

export function protectOutputs(sources: readonly string[]): void {
  outputs().protect(sources);
}

/** Where a file is or will be, whatever links lead there. */
function realPathOf(file: string): string {
  if (fs.existsSync(file)) return fs.statSync(file).isFile() ? fs.realpathSync(file) : path.resolve(file);
  const folder = path.dirname(file);
  return path.resolve(fs.existsSync(folder) ? fs.realpathSync(folder) : folder, path.basename(file));
}

/** Starts a new run. `sources` are the files that it must not write over. */
export function configure(chosen: RunOptions, sources: () => string[]): void {
  const isToFiles = Boolean(chosen.files?.length);
  const patternCycles = isToFiles && chosen.duration === undefined ? CYCLES_IN_A_FILE : undefined;
  startRun(new Run({ endsWithScript: true, ...chosen, patternCycles }));
  if (!isToFiles) return;
  const { files } = outputs();
  if (new Set(files.map((file) => realPathOf(file))).size < files.length) {
    throw new UsageError("Two outputs name the same file.");
  }
  protectOutputs([...sources(), ...[chosen.micInput ?? [], chosen.soundfont ?? []].flat()]);
}

/** Lets the music end, closes the files, and says what went wrong if anything did. Gives the exit code, if there is one. */
export async function endRun(cause?: unknown): Promise<number | undefined> {
  let ending = asScriptError(cause);
  const hasFailed = (): boolean => ending !== undefined && !(ending instanceof ScriptExit);
  const endsBadly = (): boolean => (ending instanceof ScriptExit ? ending.exitCode !== 0 : hasFailed());
  const closings = (await outputs().toClose()).map((output) => () => output.close(endsBadly()));
  const steps: (() => Promise<void> | void)[] = [...closings, flushOutput, clearStatus];
  for (const step of steps) {
    try {
      await step();
    } catch (error) {
      if (!hasFailed() && (ending === undefined || !(error instanceof ScriptExit))) ending = error;
    }
  }
  if (hasFailed()) diagnosticsOf(ending).forEach(report);
  if (ending === undefined) return undefined;
  return ending instanceof ScriptExit ? ending.exitCode : ending instanceof UsageError ? 2 : 1;
}

let isFinishing = false;

/** Leaves the ending to another thread. Whatever is thrown here afterwards is ignored. */
export function retire(): void {
  flushOutput();
  isFinishing = true;
}

/** Ends the run, and with it the process. */
export async function finish(cause?: unknown): Promise<void> {
  if (isFinishing) return;
  isFinishing = true;
  process.exit((await endRun(cause)) ?? process.exitCode);
}
