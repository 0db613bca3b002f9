/** The process of a render. Scripts run in its thread, so that it stays awake to watch their memory and its parent. */
import { STACK_MEGABYTES, url, workers } from "#process";
import { MAX_RENDER_HEAP_MEGABYTES, MAX_RENDER_MEMORY_BYTES } from "../../runtime/core/limits.js";
import { diagnosticsOfCrash } from "../live/threads.js";
import type { FromProcess, ToProcess } from "./job.js";
import * as problems from "./messages.js";

const WATCHING_MILLISECONDS = 20;
/** Node never frees a module, so a process grows with each script. Past a quarter of its limit it makes way. */
const SPENT_BYTES = MAX_RENDER_MEMORY_BYTES / 4;

const { port1: texts, port2: ownTexts } = new (workers().MessageChannel)();
const isAnswered = new Int32Array(new SharedArrayBuffer(4));
const thread = new (workers().Worker)(url.fileURLToPath(new URL("render-thread.js", import.meta.url)), {
  workerData: { texts, isAnswered },
  transferList: [texts],
  resourceLimits: { stackSizeMb: STACK_MEGABYTES, maxOldGenerationSizeMb: MAX_RENDER_HEAP_MEGABYTES },
});

const send = (message: FromProcess): unknown => process.send?.(message);

thread.on("message", (message: FromProcess) =>
  send("wanted" in message ? message : { ...message, isSpent: process.memoryUsage.rss() > SPENT_BYTES }),
);
thread.on("error", (error) => send({ errors: diagnosticsOfCrash(error), isSpent: true }));

setInterval(() => {
  if (process.memoryUsage.rss() > MAX_RENDER_MEMORY_BYTES)
    send({ errors: [{ severity: "error", ...problems.outOfMemory() }], isSpent: true });
}, WATCHING_MILLISECONDS);

process.on("message", (message: ToProcess) => {
  if ("job" in message) {
    // A thread cannot do this for itself.
    process.chdir(message.job.directory ?? url.fileURLToPath(new URL(".", import.meta.url)));
    return thread.postMessage(message.job);
  }
  ownTexts.postMessage(message.text);
  Atomics.store(isAnswered, 0, 1);
  Atomics.notify(isAnswered, 0);
});

// An exit would wait for the thread, which may be in native code.
process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
