// The thread in which quick.js runs scripts.
import { workerData } from "node:worker_threads";
import { runInProcess } from "./in-process.js";

const { port, answered } = workerData;

port.on("message", async (program) => {
  try {
    port.postMessage({ result: await runInProcess(program) });
  } catch (error) {
    port.postMessage({ error });
  }
  Atomics.store(answered, 0, 1);
  Atomics.notify(answered, 0);
});
