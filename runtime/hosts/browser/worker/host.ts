/** The page, as the worker reaches it. */
import type { Listener } from "../../../audio/hearing/listening.js";
import { Mastering } from "../../../audio/mastering/mastering.js";
import { type Block, SAMPLE_RATE } from "../../../audio/piece.js";
import type { Diagnostic } from "../../../core/diagnostics/diagnostic.js";
import { perRun } from "../../../run/run.js";
import { eventsOf, isNoteEvent, type NoteEvent } from "../../../score/score.js";
import { Backlog } from "../backlog.js";
import type { Stage } from "../stage.js";
import type { FromWorker, Output, ToWorker } from "./messages.js";

/** A flood of messages would keep the page from noticing Stop, so after this many at once output is gathered. */
const DIRECT_OUTPUTS = 200;
const GATHER_MILLISECONDS = 100;

const unsent = new Backlog<Exclude<Output, string>>();
let [outputs, lastSent] = [0, 0];

/** What has been gathered goes first. */
export function send(message?: FromWorker): void {
  if (!unsent.isEmpty) postMessage({ kind: "output", parts: unsent.takeAll() } satisfies FromWorker);
  lastSent = Date.now();
  if (message) postMessage(message);
}

function output(part: Output): void {
  unsent.add(part);
  if (outputs++ < DIRECT_OUTPUTS || Date.now() - lastSent > GATHER_MILLISECONDS) send();
}

export const report = (parts: readonly Diagnostic[]): void => send({ kind: "output", parts });

function ask<Reply>(question: FromWorker, hear?: Listener): Promise<Reply> {
  send(question);
  outputs = 0;
  return new Promise((resolve) => {
    onmessage = ({ data }: MessageEvent<ToWorker>): void => {
      if ("reply" in data) return resolve(data.reply as Reply);
      if (!hear?.(data.heard)) return;
      hear = undefined;
      send({ kind: "heard-enough" });
    };
  });
}

export const mastering = perRun(({ options }) => new Mastering(true, options.tail));

/** `coming` are the notes of these blocks, with the first last. */
export async function sound(blocks: Iterable<Block>, coming: NoteEvent[] = []): Promise<void> {
  let time = 0;
  for (const block of blocks) {
    const end = time + block.mid.length / SAMPLE_RATE;
    const starting = coming.splice(coming.findLastIndex(({ start }) => start >= end) + 1);
    const notes = starting.map((note) => ({ ...note, start: note.start - time }));
    await ask({ kind: "sound", block, notes });
    time = end;
  }
}

export const ringOut = (): Promise<void> => sound(mastering().ringOut());

export const liveStage: Stage = {
  isRealTime: true,
  print: output,
  warn: (problem) => output({ severity: "warning", ...problem }),
  readLine: (prompt, question = {}) => ringOut().then(() => ask({ kind: "read", prompt, question })),
  showPitch: (needle) => send({ kind: "pitch", needle }),
  async play(piece) {
    const coming = (piece.score ? eventsOf(piece.score) : []).filter(isNoteEvent).sort((a, b) => b.start - a.start);
    await sound(await mastering().blocksOf(piece), coming);
  },
  listen: (hear) => ringOut().then(() => ask({ kind: "listen" }, hear)),
  showChart: (svg) => ask({ kind: "chart", svg }),
  pngOf: (svg) => ask({ kind: "png", svg }),
  offerFile: (name, bytes) => output({ name, bytes: bytes.slice() }),
};
