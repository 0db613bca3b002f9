/**
 * Node's stack holds only some thousand calls, and cannot be enlarged from within. A thread's can
 * be any size. So a program that recurses starts again in a thread, before it has done anything.
 */
import { diagnosticsOf } from "../../../errors/reporting.js";
import { ScriptExit } from "../../../errors/script-error.js";
import type { RunOptions } from "../../../run/options.js";
import { currentRun, host, runProgram } from "../../../run/run.js";
import { noteScripts, runningScripts } from "../finding.js";
import { runtimeUrl, workers } from "../system/builtins.js";
import { awaitDraftsOnSignal, stopChildrenOnSignal } from "../system/interruption.js";
import { report } from "../system/terminal.js";
import { finish, leaveToThread, ownProcess } from "./ending.js";
import { outputsFor } from "./outputs.js";

export const STACK_MEGABYTES = 8;

const STARTER = `import("node:worker_threads").then(async ({ workerData }) => (await import(workerData.host)).resume(workerData))`;

interface Restart {
  readonly host: string;
  readonly address: string;
  readonly options: RunOptions;
  readonly scripts: string[];
}

/** For a process that is to run nothing but the module at this address. */
export function moveToLargeStack(address: string): never {
  const workerData: Restart = {
    host: new URL("host.js", runtimeUrl).href,
    address,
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
  stopChildrenOnSignal(thread);
  leaveToThread();
  throw new ScriptExit(0);
}

export async function resume({ address, options, scripts }: Restart): Promise<void> {
  ownProcess();
  const load = (): Promise<unknown> => {
    noteScripts(() => scripts);
    return import(/* @vite-ignore */ address);
  };
  await runProgram(load, { host, outputs: outputsFor(options), options });
  await finish();
}
