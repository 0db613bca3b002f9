/** The decoders give promises, and a kit cannot wait for one. So they run in a thread, and this one sleeps meanwhile. */
import type { MessagePort } from "node:worker_threads";
import type { CompressedStream } from "../../../audio/files/formats/container.js";
import type { DecodedAudio } from "../../../audio/files/formats/plain.js";
import { type CompressedFormat, DECODERS } from "../../../core/decoders.js";
import { fail } from "../../../errors/script-error.js";
import * as problems from "../messages.js";
import { resolvePackage, url, workers } from "../system/builtins.js";

/** It is text, so that it outlives any bundler. */
const THREAD = `
  const { port, answered } = require("node:worker_threads").workerData;
  // The decoders log each frame that they cannot read. Our one message says it better.
  console.error = console.warn = () => {};
  function answer(reply, buffers) {
    port.postMessage(reply, buffers);
    Atomics.store(answered, 0, 1);
    Atomics.notify(answered, 0);
  }
  process.on("uncaughtException", (error) => answer({ fault: String(error?.message ?? error) }));
  port.on("message", async ({ module, className, method, options, input }) => {
    const decoder = new (await import(module))[className](options);
    await decoder.ready;
    const { channelData = [], sampleRate = 0 } = input ? await decoder[method](input) : {};
    decoder.free();
    answer({ channelData, sampleRate }, [...new Set(channelData.map(({ buffer }) => buffer))]);
  });`;

let thread: { port: MessagePort; answered: Int32Array } | undefined;

function startThread(): NonNullable<typeof thread> {
  const { port1, port2 } = new (workers().MessageChannel)();
  const answered = new Int32Array(new SharedArrayBuffer(4));
  const workerData = { port: port2, answered };
  const env = { ...process.env, NODE_OPTIONS: "" };
  new (workers().Worker)(THREAD, { eval: true, execArgv: [], env, workerData, transferList: [port2] }).unref();
  return { port: port1, answered };
}

/** With no input, it only shows that the decoder loads. */
export function decodeAudio(stream: Partial<CompressedStream> & { format: CompressedFormat }): DecodedAudio {
  const { format, options, input } = stream;
  const [name, className, method] = DECODERS[format];
  const file = resolvePackage(name) ?? fail(problems.missingPackage(name, `Reading ${format}`));
  const { port, answered } = (thread ??= startThread());
  Atomics.store(answered, 0, 0);
  port.postMessage({ module: url.pathToFileURL(file).href, className, method, options, input });
  Atomics.wait(answered, 0, 0);
  const reply = workers().receiveMessageOnPort(port)?.message as DecodedAudio | { fault: string };
  if ("fault" in reply) throw new Error(reply.fault);
  return reply;
}
