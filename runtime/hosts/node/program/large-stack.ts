/**
 * Node's stack holds only some thousand calls, and cannot be enlarged from within. A thread's can
 * be any size. So a program that recurses starts again in a thread, before it has done anything.
 */
import { diagnosticsOf } from "../../../errors/reporting.js";
import { ScriptExit } from "../../../errors/script-error.js";
import type { RunOptions } from "../../../run/options.js";
import { currentRun } from "../../../run/run.js";
import { noteScripts, runningScripts } from "../finding.js";
import { runtimeUrl, workers } from "../system/builtins.js";
import { awaitDraftsOnSignal, children, SIGNALS } from "../system/interruption.js";
import { report } from "../system/terminal.js";
import { configure, finish, ownProcess, retire } from "./session.js";

export const STACK_MEGABYTES = 8;

const STARTER = `import("node:worker_threads").then(async ({ workerData }) => (await import(workerData.host)).resume(workerData))`;

interface Handover {
  readonly host: string;
  readonly address: string;
  readonly options: RunOptions;
  readonly scripts: string[];
}

let movable: string | undefined;

/** Says that the module at this address is all that the process is to run. */
export function allowMove(address: string): void {
  movable = address;
}

/** The thread tells of each player as `[pid, isRunning]`. */
export function stopPlayersOnSignal(thread: NodeJS.EventEmitter): void {
  const players = new Set<number>();
  thread.on("message", (message: [number, boolean] | object) => {
    if (!Array.isArray(message)) return;
    const [pid, isRunning] = message as [number, boolean];
    if (isRunning) players.add(pid);
    else players.delete(pid);
  });
  for (const signal of SIGNALS) {
    process.once(signal, () => {
      try {
        for (const pid of players) process.kill(pid, "SIGKILL");
      } finally {
        process.kill(process.pid, signal);
      }
    });
  }
}

export function moveToLargeStack(): void {
  if (movable === undefined) return;
  const workerData: Handover = {
    host: new URL("host.js", runtimeUrl).href,
    address: movable,
    options: currentRun().options,
    scripts: runningScripts(),
  };
  awaitDraftsOnSignal();
  const thread = new (workers().Worker)(STARTER, {
    eval: true,
    workerData,
    // The thread writes for itself, so this one need not load the streams that would pass its text on.
    stdout: true,
    stderr: true,
    resourceLimits: { stackSizeMb: STACK_MEGABYTES },
  });
  thread.on("exit", (code) => (process.exitCode = code));
  thread.on("error", (error) => diagnosticsOf(error).forEach(report));
  stopPlayersOnSignal(thread);
  retire();
  throw new ScriptExit(0);
}

export async function resume(handover: Handover): Promise<void> {
  ownProcess();

  children.note = (pid, isRunning): void => void (pid && workers().parentPort?.postMessage([pid, isRunning]));
  try {
    configure(handover.options, () => []);
    noteScripts(() => handover.scripts);
    await import(/* @vite-ignore */ handover.address);
    await finish();
  } catch (error) {
    await finish(error);
  }
}
