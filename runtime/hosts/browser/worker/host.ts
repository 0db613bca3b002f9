/** The page, as the worker reaches it. */
import type { Listener } from "../../../audio/hearing/listening.js";
import type { Diagnostic } from "../../../core/diagnostics/diagnostic.js";
import type { EmbeddedFiles, Host } from "../../../run/host.js";
import { currentRun } from "../../../run/run.js";
import { Backlog } from "../backlog.js";
import { browserBase, unlessRefused } from "../host.js";
import type { FromWorker, Shown, ToWorker } from "./messages.js";

/** A flood of messages would keep the page from noticing Stop, so after this many at once output is gathered. */
const SENT_AT_ONCE = 200;
const GATHER_MILLISECONDS = 100;

const unsent = new Backlog<Exclude<Shown, string>>();
let shown = 0;
let lastSent = 0;

/** What has been gathered goes first. */
export function send(message?: FromWorker): void {
  if (!unsent.isEmpty) postMessage({ kind: "output", parts: unsent.takeAll() } satisfies FromWorker);
  lastSent = Date.now();
  if (message) postMessage(message);
}

function show(part: Shown): void {
  unsent.add(part);
  if (shown++ < SENT_AT_ONCE || Date.now() - lastSent > GATHER_MILLISECONDS) send();
}

export const report = (parts: readonly Diagnostic[]): void => send({ kind: "output", parts });

export function ask<Reply>(question: FromWorker, hear?: Listener): Promise<Reply> {
  send(question);
  shown = 0;
  return new Promise((resolve) => {
    onmessage = ({ data }: MessageEvent<ToWorker>): void => {
      if ("reply" in data) return resolve(data.reply as Reply);
      if (!hear?.(data.heard)) return;
      hear = undefined;
      send({ kind: "heard-enough" });
    };
  });
}

async function afterMusic<Reply>(question: FromWorker, hear?: Listener): Promise<Reply> {
  await currentRun().outputs.settle();
  return await ask(question, hear);
}

export const workerHost = (files: EmbeddedFiles): Host => ({
  ...browserBase(files, (name, bytes) => show({ name, bytes })),
  print: show,
  warn: (problem) => show({ severity: "warning", ...problem }),
  report: (diagnostic) => report([diagnostic]),
  readLine: (prompt, question = {}) => afterMusic({ kind: "read", prompt, question }),
  showPitch: (key) => send({ kind: "pitch", key }),
  listen: async (hear) => unlessRefused(await afterMusic({ kind: "listen" }, hear)),
  showChart: (svg) => ask({ kind: "chart", svg }),
  pngOf: (svg) => ask({ kind: "png", svg }),
});
