/** The worker behind the player is that of a bundled page, except that a `.non` piece takes updates as it plays. */
import type { Piece } from "../../../runtime/audio/piece.js";
import { Fraction } from "../../../runtime/core/fraction.js";
import { ScriptExit } from "../../../runtime/errors/script-error.js";
import { serve } from "../../../runtime/hosts/browser/worker/index.js";
import { report, send, workerHost } from "../../../runtime/hosts/browser/worker/host.js";
import type { FromWorker } from "../../../runtime/hosts/browser/worker/messages.js";
import { PAGE_OUTPUTS } from "../../../runtime/hosts/browser/worker/outputs.js";
import type { NoteEvent } from "../../../runtime/score/score.js";
import { Handover, Version } from "../../../runtime/sequencer/handover.js";
import { currentRun, startRun } from "../../../runtime/run/run.js";
import { Rendering, type Reply, type Request } from "../../../runtime/sequencer/rendering.js";
import { extensionOf, type Script, type Update, type Updated } from "../tasks.js";
import { errorsOf, runScript } from "./running.js";

const renderingOf = (script: Script): Rendering =>
  new Rendering({ run: () => runScript(script), errorsOf, showsNotes: true });

/** The worker of an update. What it shows is passed on to the page, but the sound and the keyboard are not its own. */
export function render(script: Script, seed: number): void {
  const rendering = renderingOf(script);
  const host = { ...workerHost([]), readLine: () => Promise.resolve(undefined), takeCycles: rendering.takeCycles };
  startRun({ host, outputs: () => [], options: { seed } });
  onmessage = async ({ data }: MessageEvent<Request>): Promise<void> => {
    const reply = await rendering.reply(data);
    send();
    postMessage(reply);
  };
}

function startVersion(code: Blob): Version {
  const address = URL.createObjectURL(code);
  const worker = new Worker(address);
  const terminate = (): void => {
    worker.terminate();
    URL.revokeObjectURL(address);
  };
  const version = new Version({ postMessage: (request) => worker.postMessage(request), terminate }, report);
  worker.onmessage = ({ data }: MessageEvent<Reply | FromWorker>): void =>
    "kind" in data ? send(data) : version.receive(data);
  worker.onerror = (event): void => {
    // Or it would go on to the page, and end the performance.
    event.preventDefault();
    const message = event.message || "The browser would not run the update.";
    version.receive({ errors: [{ severity: "error", code: "page-failed", message }] });
  };
  return version;
}

function playChunk(chunk: Piece, events: readonly NoteEvent[]): Promise<void> {
  // The notes are for the piano roll, which counts in seconds. On paper a chunk has no length.
  const score = { duration: Fraction.of(0), tempos: [], lines: () => [{ events }] };
  return currentRun().outputs.play({ ...chunk, score });
}

function takeUpdates(handover: Handover): void {
  addEventListener("message", (event: MessageEvent<Update | object>) => {
    if (!("nextVersion" in event.data)) return;
    event.stopImmediatePropagation();
    void handover.load(startVersion(event.data.nextVersion)).then((outcome) => {
      if (outcome !== "superseded") postMessage({ isUpdated: outcome === "loaded" } satisfies Updated);
    });
  });
}

/** The first version runs in this worker, where it can ask questions and play before its patterns start. */
async function playWhileEdited(rendering: Rendering, handover: Handover): Promise<void> {
  await rendering.load();
  let hasFailed = false;
  const first: Version = new Version(
    {
      postMessage: (request) => void rendering.reply(request).then((reply) => first.receive(reply)),
      terminate: () => undefined,
    },
    (errors) => {
      hasFailed = true;
      report(errors);
    },
  );
  handover.add(first);
  while (await handover.playCycle());
  if (hasFailed) throw new ScriptExit(1);
}

export function perform(script: Script): void {
  const handover = new Handover(playChunk);
  takeUpdates(handover);
  const rendering = renderingOf(script);
  const isNon = extensionOf(script.name) === "non";
  serve(({ host }) => (host.takeCycles ? playWhileEdited(rendering, handover) : runScript(script)), {
    outputs: PAGE_OUTPUTS,
    host: (_, job) => (isNon && !job.render ? { takeCycles: rendering.takeCycles } : {}),
  });
}
