/**
 * `--watch` for a `.non` piece. Each saved version gets a thread, so neither compiling it nor a fault in it can disturb
 * the music. It takes over at a cycle's start, while the one before rings out.
 */
import type { Worker } from "node:worker_threads";
import { configure, delay, host, report, writeError } from "#process";
import { addSamples } from "../../runtime/audio/mixer.js";
import { type Frames, type Render, SAMPLE_RATE } from "../../runtime/audio/piece.js";
import type { RunOptions } from "../../runtime/run/options.js";
import { Stamps, WAITING } from "../compiling/watching.js";
import type { Answer, FileRead, Request } from "./piece-thread.js";
import { diagnosticsOfCrash, startThread } from "./threads.js";

const CHUNK_FRAMES: Frames = 4410;

class Version {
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

  /** Undefined after an error, which is shown. */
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

class Stage {
  /** The latest that loaded, and the one before it to fall back on. */
  private versions: Version[] = [];
  private playing: Version | undefined;
  private readonly ringing = new Set<Version>();
  private count = 0;

  add(version: Version): void {
    const dropped = this.versions.filter((other) => other !== (this.playing ?? this.versions[0]));
    this.versions = [version, ...this.versions.filter((other) => !dropped.includes(other))];
    for (const other of dropped) if (!this.ringing.has(other)) other.end();
  }

  async playCycle(): Promise<void> {
    const frames = await this.startCycle();
    this.count = frames > 0 ? this.count + 1 : 0;
    if (frames === 0) return this.ringing.size > 0 ? await this.playChunk(CHUNK_FRAMES) : await delay(50);
    for (let done = 0; done < frames; done += CHUNK_FRAMES) await this.playChunk(Math.min(CHUNK_FRAMES, frames - done));
  }

  private async startCycle(): Promise<Frames> {
    for (let version; (version = this.versions[0]); this.drop(version)) {
      const answer = await version.ask({ count: this.count, isFirst: version !== this.playing });
      if (!answer) continue;
      this.hand(answer.frames ? version : undefined);
      return answer.frames ?? 0;
    }
    return 0;
  }

  private hand(version: Version | undefined): void {
    if (this.playing && this.playing !== version) this.ringing.add(this.playing);
    if (version) this.ringing.delete(version);
    this.playing = version;
  }

  private drop(version: Version): void {
    this.versions = this.versions.filter((other) => other !== version);
    if (this.playing === version) this.hand(undefined);
    if (!this.ringing.has(version)) version.end();
  }

  private async playChunk(frames: Frames): Promise<void> {
    const heard = [...this.ringing, ...(this.playing ? [this.playing] : [])];
    const parts = await Promise.all(heard.map((version) => version.ask({ frames, isTail: version !== this.playing })));
    heard.forEach((version, index) => {
      const part = parts[index];
      if (version === this.playing) return part ?? this.drop(version);
      if (!part || part.isOver) this.ringing.delete(version);
      if (!this.ringing.has(version) && !this.versions.includes(version)) version.end();
    });
    let position = 0;
    const render: Render = (mid, side) => {
      for (const part of parts) {
        if (part?.mid) addSamples(mid, 0, part.mid, position, mid.length, 1);
        if (part?.side && side) addSamples(side, 0, part.side, position, mid.length, 1);
      }
      position += mid.length;
    };
    await host.play({ frames, seconds: frames / SAMPLE_RATE, isFollowed: true, renderer: () => render });
    // The file that stands in for a sound device takes no time by itself.
    if (!host.isRealTime()) await delay((1000 * frames) / SAMPLE_RATE);
  }
}

async function followSaves(file: string, options: RunOptions, stage: Stage): Promise<never> {
  for (;;) {
    const version = new Version(file, options);
    const changed = version.stamps.change();
    // One that is still running when the next is saved is given up: it may never end.
    const outcome = await Promise.race([version.loaded, changed]);
    if (outcome) stage.add(version);
    else version.end();
    if (outcome !== undefined) writeError(WAITING);
    await changed;
  }
}

export async function playWhileEdited(file: string, options: RunOptions): Promise<never> {
  configure(options, () => []);
  const stage = new Stage();
  const playing = async (): Promise<never> => {
    for (;;) await stage.playCycle();
  };
  return await Promise.race([followSaves(file, options, stage), playing()]);
}
