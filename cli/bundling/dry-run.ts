/** Runs a page's script to learn its notes. With the browser's host it reads, writes and prints nothing here. */
import { Worker } from "node:worker_threads";
import type { FromWorker, Job, Rendered } from "../../runtime/hosts/browser/worker/messages.js";

const TIMEOUT_MILLISECONDS = 20_000;

const AS_WEB_WORKER = `
  const { parentPort, workerData: { code, job } } = require("node:worker_threads");
  Object.assign(globalThis, { self: globalThis, onmessage: null, postMessage: (message) => parentPort.postMessage(message) });
  Promise.resolve((0, eval)(code)).then(() => onmessage({ data: job }));`;

/** As a MIDI file. Undefined if the script fails, asks a question or takes too long, so that more may follow. */
export async function dryRun(code: string, job: Omit<Job, "render">): Promise<ArrayBuffer | undefined> {
  const workerData = { code, job: { ...job, render: { format: "mid", answers: [] } } satisfies Job };
  const worker = new Worker(AS_WEB_WORKER, { eval: true, execArgv: [], workerData });
  const timer = setTimeout(() => void worker.terminate(), TIMEOUT_MILLISECONDS);
  const rendered = await new Promise<Rendered | undefined>((resolve) => {
    worker.on("message", (message: FromWorker) => {
      if (message.kind === "end") resolve(message.exitCode === 0 ? message.rendered : undefined);
    });
    worker.on("error", () => resolve(undefined)).on("exit", () => resolve(undefined));
  });
  clearTimeout(timer);
  await worker.terminate();
  const isWhole = rendered && rendered.failure === undefined && rendered.stoppedAt !== "question";
  return isWhole ? await rendered.content.arrayBuffer() : undefined;
}
