import type { MessagePort, Worker } from "node:worker_threads";
import { awaitDraftsOnSignal, diagnosticsOf, errorCode, path, STACK_MEGABYTES, workers } from "#process";
import type { Diagnostic } from "../../runtime/core/diagnostics/diagnostic.js";
import { outOfMemory } from "../../runtime/errors/messages.js";
import { distFolder } from "../compiling/installation.js";

/** Scripts run in a thread: it has a large stack, and the command stays awake however long they compute. */
export function startThread(name: "repl-thread" | "version-thread", workerData: object): Worker {
  const file = path.join(distFolder, "cli", `${name}.js`);
  awaitDraftsOnSignal();
  return new (workers().Worker)(file, { workerData, resourceLimits: { stackSizeMb: STACK_MEGABYTES } });
}

/** For the thread itself: its line to the command, and what it was started with. */
export function ownThread<Data>(): { port: MessagePort; data: Data } {
  const { parentPort, workerData } = workers() as { parentPort: MessagePort; workerData: Data };
  return { port: parentPort, data: workerData };
}

/** Why a thread ended by itself. */
export function diagnosticsOfCrash(error: Error): readonly Diagnostic[] {
  return errorCode(error) === "ERR_WORKER_OUT_OF_MEMORY"
    ? [{ severity: "error", ...outOfMemory() }]
    : diagnosticsOf(error);
}
