/** The decoders give promises, and a kit cannot wait for one. So they run in a thread, and this one sleeps meanwhile. */
import type { MessagePort, Worker } from "node:worker_threads";
import type { CompressedStream } from "../../../codecs/formats/container.js";
import type { DecodedAudio } from "../../../codecs/formats/plain.js";
import type { Room } from "../../../codecs/reading.js";
import { type CompressedFormat, DECODERS } from "../../../core/decoders.js";
import { fail } from "../../../errors/script-error.js";
import * as problems from "../messages.js";
import { resolvePackage, url, workers } from "../system/builtins.js";

/** It is text, so that it outlives any bundler. */
const THREAD = `
  const { port, state } = require("node:worker_threads").workerData;
  // The decoders log each frame that they cannot read. Our one message says it better.
  console.error = console.warn = () => {};
  function answer(reply, buffers) {
    port.postMessage(reply, buffers);
    Atomics.store(state, 0, 1);
    Atomics.notify(state, 0);
  }
  // In small steps, since a few bytes can stand for a second of silence.
  async function* partsOf(decoder, method, input) {
    const step = Array.isArray(input) ? 16 : 4096;
    for (let at = 0; at < input.length; at += step) yield decoder[method](input.slice(at, at + step));
    if (decoder.flush && input.length > 0) yield decoder.flush();
  }
  async function decoded(decoder, method, input, room) {
    const parts = [];
    let frames = 0;
    for await (const { channelData, sampleRate } of partsOf(decoder, method, input)) {
      Atomics.add(state, 1, 1);
      if (!channelData[0]?.length) continue;
      parts.push({ channelData, sampleRate, at: frames });
      frames += channelData[0].length;
      if (frames > room.frames || frames * Math.max(channelData.length, parts[0].channelData.length) > room.samples) return;
    }
    const { channelData = [], sampleRate = 0 } = parts[0] ?? {};
    const whole = channelData.map(() => new Float32Array(frames));
    for (const part of parts) whole.forEach((channel, index) => channel.set(part.channelData[index] ?? [], part.at));
    return { channelData: whole, sampleRate };
  }
  process.on("uncaughtException", (error) => answer({ fault: String(error?.message ?? error) }));
  port.on("message", async ({ module, className, method, options, input = [], room }) => {
    const decoder = new (await import(module))[className](options);
    await decoder.ready;
    const audio = await decoded(decoder, method, input, room);
    decoder.free();
    answer({ audio }, audio?.channelData.map(({ buffer }) => buffer));
  });`;

/** The places in the state that the threads share. */
const [ANSWERED, STEPS] = [0, 1];

/** A thread that has died, or whose decoder goes round in circles, can be told only by its silence. */
const PATIENCE_MILLISECONDS = 20_000;

interface Thread {
  readonly worker: Worker;
  readonly port: MessagePort;
  readonly state: Int32Array;
}

type Reply = { audio: DecodedAudio | undefined } | { fault: string };

let thread: Thread | undefined;

function startThread(): Thread {
  const { port1, port2 } = new (workers().MessageChannel)();
  const state = new Int32Array(new SharedArrayBuffer(8));
  const workerData = { port: port2, state };
  const env = { ...process.env, NODE_OPTIONS: "" };
  const worker = new (workers().Worker)(THREAD, { eval: true, execArgv: [], env, workerData, transferList: [port2] });
  worker.on("error", () => undefined).unref();
  return { worker, port: port1, state };
}

function ask({ port, state }: Thread, request: object): Reply {
  Atomics.store(state, ANSWERED, 0);
  port.postMessage(request);
  let stepsBefore = Atomics.load(state, STEPS);
  while (Atomics.wait(state, ANSWERED, 0, PATIENCE_MILLISECONDS) === "timed-out") {
    const steps = Atomics.load(state, STEPS);
    if (steps === stepsBefore) return { fault: "The decoder does not get any further." };
    stepsBefore = steps;
  }
  return workers().receiveMessageOnPort(port)?.message as Reply;
}

/** With no input, it only shows that the decoder loads. */
export function decodeAudio(
  { format, options, input }: Partial<CompressedStream> & { format: CompressedFormat },
  room?: Room,
): DecodedAudio | undefined {
  const [name, className, method] = DECODERS[format];
  const file = resolvePackage(name) ?? fail(problems.missingPackage(name, `Reading ${format}`));
  thread ??= startThread();
  const reply = ask(thread, { module: url.pathToFileURL(file).href, className, method, options, input, room });
  if ("audio" in reply) return reply.audio;
  void thread.worker.terminate();
  thread = undefined;
  throw new Error(reply.fault);
}
