/**
 * `--watch` for a `.non` piece. Each saved version gets a thread, so neither compiling it nor a fault in it can disturb
 * the music.
 */
import type { Worker } from "node:worker_threads";
import { configure, delay, host, outputs, report, writeError } from "#process";
import type { Piece } from "../../runtime/audio/piece.js";
import type { RunOptions } from "../../runtime/run/options.js";
import { Handover, type Version } from "../../runtime/sequencer/handover.js";
import type { Answer, Request } from "../../runtime/sequencer/rendering.js";
import { Stamps, WAITING } from "../compiling/watching.js";
import type { FileRead } from "./piece-thread.js";
import { diagnosticsOfCrash, startThread } from "./threads.js";

class SavedVersion implements Version {
  readonly stamps = new Stamps();
  /** Whether its program ran to its end. */
  readonly loaded: Promise<boolean>;
  private readonly thread: Worker;
  private answered: ((answer: Answer) => void) | undefined;
  private isDead = false;

  constructor(file: string, options: RunOptions) {
    this.stamps.note(file);
    this.thread = startThread("piece-thread", { file, options });
    this.thread.on("message", (message: Answer | FileRead) =>
      "stamp" in message ? this.stamps.note(message.file, message.stamp) : this.answered?.(message),
    );
    this.thread.on("error", (error: Error) => diagnosticsOfCrash(error).forEach(report));
    this.thread.on("exit", () => {
      this.isDead = true;
      this.answered?.({ errors: [] });
    });
    this.loaded = this.ask().then(Boolean);
  }

  async ask(request?: Request): Promise<Answer | undefined> {
    if (this.isDead) return undefined;
    if (request) this.thread.postMessage(request);
    const answer = await new Promise<Answer>((resolve) => (this.answered = resolve));
    answer.errors?.forEach(report);
    return answer.errors ? undefined : answer;
  }

  end(): void {
    void this.thread.terminate();
  }
}

async function playChunk(chunk: Piece): Promise<void> {
  await host.play(chunk);
  // The file that stands in for a sound device takes no time by itself.
  if (!host.isRealTime()) await delay(1000 * chunk.seconds);
}

async function followSaves(file: string, options: RunOptions, handover: Handover): Promise<never> {
  for (;;) {
    const version = new SavedVersion(file, options);
    const changed = version.stamps.change();
    // One that is still running when the next is saved is given up: it may never end.
    const outcome = await Promise.race([version.loaded, changed]);
    if (outcome) handover.add(version);
    else version.end();
    if (outcome !== undefined)
      writeError(`${outcome ? "This version takes over" : "This version is not played"}. ${WAITING}`);
    await changed;
  }
}

export async function playWhileEdited(file: string, options: RunOptions): Promise<never> {
  configure(options, () => []);
  const handover = new Handover(playChunk);
  const playing = async (): Promise<never> => {
    for (;;) {
      if (await handover.playCycle()) continue;
      await outputs().settle();
      await delay(50);
    }
  };
  return await Promise.race([followSaves(file, options, handover), playing()]);
}
