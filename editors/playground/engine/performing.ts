/** The worker behind the player. It is that of a bundled page, except that a `.non` piece takes updates as it plays. */
import type { Piece } from "../../../runtime/audio/piece.js";
import { ScriptExit } from "../../../runtime/errors/script-error.js";
import { host } from "../../../runtime/hosts/browser/index.js";
import { serve } from "../../../runtime/hosts/browser/worker/index.js";
import { mastering, report, send, sound } from "../../../runtime/hosts/browser/worker/host.js";
import type { FromWorker } from "../../../runtime/hosts/browser/worker/messages.js";
import type { NoteEvent } from "../../../runtime/score/score.js";
import { Handover, type Version } from "../../../runtime/sequencer/handover.js";
import type { Answer, Request } from "../../../runtime/sequencer/rendering.js";
import { extensionOf, type Script, type Update, type Updated } from "../tasks.js";
import { loaded, settled } from "./rendering.js";
import { runScript } from "./running.js";

function unlessFailed(answer: Answer): Answer | undefined {
  if (answer.errors) report(answer.errors);
  return answer.errors ? undefined : answer;
}

class LaterVersion implements Version {
  private readonly address: string;
  private readonly worker: Worker;
  private answered: ((answer: Answer) => void) | undefined;

  constructor(code: Blob) {
    this.address = URL.createObjectURL(code);
    this.worker = new Worker(this.address);
    this.worker.onmessage = ({ data }: MessageEvent<Answer | FromWorker>): void =>
      "kind" in data ? send(data) : this.answered?.(data);
    this.worker.onerror = (event): void => {
      // Or it would go on to the page, and end the performance.
      event.preventDefault();
      const message = event.message || "The browser would not run the update.";
      this.answered?.({ errors: [{ severity: "error", code: "page-failed", message }] });
    };
  }

  /** Without a request, it waits for the program to end. */
  async ask(request?: Request): Promise<Answer | undefined> {
    if (request) this.worker.postMessage(request);
    return unlessFailed(await new Promise<Answer>((resolve) => (this.answered = resolve)));
  }

  end(): void {
    this.worker.terminate();
    URL.revokeObjectURL(this.address);
  }
}

function chunkPlayer(): (chunk: Piece, notes: readonly NoteEvent[]) => Promise<void> {
  let coming: NoteEvent[] = [];
  return async (chunk, notes) => {
    coming = [...coming, ...notes].sort((a, b) => b.start - a.start);
    await sound(await mastering().blocksOf(chunk), coming);
    coming = coming.map((note) => ({ ...note, start: note.start - chunk.seconds }));
  };
}

function takeUpdates(handover: Handover): void {
  let loading: LaterVersion | undefined;
  async function update({ nextVersion }: Update): Promise<void> {
    // One that is still running when the next comes is given up: it may never end.
    loading?.end();
    const version = (loading = new LaterVersion(nextVersion));
    const isUpdated = Boolean(await version.ask());
    loading = undefined;
    if (isUpdated) handover.add(version);
    else version.end();
    postMessage({ isUpdated } satisfies Updated);
  }
  addEventListener("message", (event: MessageEvent<Update | object>) => {
    if (!("nextVersion" in event.data)) return;
    event.stopImmediatePropagation();
    void update(event.data);
  });
}

async function playWhileEdited(script: Script, handover: Handover): Promise<void> {
  const rendering = await loaded(script);
  let hasFailed = false;
  handover.add({
    async ask(request) {
      const answer = unlessFailed(await settled(rendering.answer(request)));
      hasFailed ||= !answer;
      return answer;
    },
    end: () => undefined,
  });
  while (await handover.playCycle());
  if (hasFailed) throw new ScriptExit(1);
}

export function perform(script: Script): void {
  const handover = new Handover(chunkPlayer());
  takeUpdates(handover);
  serve(() =>
    extensionOf(script.name) === "non" && host.isRealTime() ? playWhileEdited(script, handover) : runScript(script),
  );
}
