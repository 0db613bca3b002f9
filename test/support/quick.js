// `script` and `printed` as command.js has them, without a process for each: for tests of what a script means, rather
// than of the command. The scripts share one thread, which the caller waits for as it would for a process.
import { MessageChannel, receiveMessageOnPort, SHARE_ENV, Worker } from "node:worker_threads";
import { folderWith, script as byCommand, succeeded } from "./command.js";

const TIME_LIMIT = 120_000;

const { port1: ours, port2: port } = new MessageChannel();
const answered = new Int32Array(new SharedArrayBuffer(4));
new Worker(new URL("quick-thread.js", import.meta.url), {
  workerData: { port, answered },
  transferList: [port],
  env: SHARE_ENV,
  execArgv: [],
}).unref();

/** Takes `{ cwd, script, args, home }`. Gives nothing for a script that needs the command. */
export function inThread(program) {
  const before = process.cwd();
  // A thread cannot change the working folder.
  process.chdir(program.cwd);
  try {
    Atomics.store(answered, 0, 0);
    ours.postMessage(program);
    if (Atomics.wait(answered, 0, 0, TIME_LIMIT) === "timed-out") throw new Error("The script did not end.");
  } finally {
    process.chdir(before);
  }
  const { result, error } = receiveMessageOnPort(ours).message;
  if (error) throw error;
  return result;
}

/** Whatever needs a process, such as input or an environment, still gets one. */
export function script(source, options = {}) {
  const { name = "main.mus", args = [], files, ...forProcess } = options;
  const folder = folderWith({ ...files, [name]: source });
  const result = Object.keys(forProcess).length === 0 && inThread({ cwd: folder, script: name, args });
  return result ? { ...result, folder } : byCommand(source, options);
}

export const printed = (source, options) => succeeded(script(source, options));
export const non = (source, options) => script(source, { name: "main.non", ...options });
