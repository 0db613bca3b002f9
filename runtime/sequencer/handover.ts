/** The versions of a piece that is edited while it plays. Each takes over at a cycle's start, while the one before rings out. */
import { addScaled } from "../audio/mixer.js";
import { type Frames, type Piece, type Render, SAMPLE_RATE } from "../audio/piece.js";
import type { Diagnostic } from "../core/diagnostics/diagnostic.js";
import type { NoteEvent } from "../score/score.js";
import type { Position, Reply, Request } from "./rendering.js";

const CHUNK_FRAMES: Frames = 4410;
const START: Position = { seek: undefined, count: 0 };

/** The way to a `Rendering`. It has a thread of its own, so that no fault in it can disturb the music. */
export interface Port {
  postMessage(request: Request): void;
  terminate(): unknown;
}

export class Version {
  private resolve: ((reply: Reply | undefined) => void) | undefined;
  private hasEnded = false;

  constructor(
    private readonly port: Port,
    private readonly report: (errors: readonly Diagnostic[]) => void,
  ) {}

  /** Gives undefined after an error, and once it has ended. */
  async ask(request: Request): Promise<Reply | undefined> {
    if (this.hasEnded) return undefined;
    this.port.postMessage(request);
    return await new Promise((resolve) => (this.resolve = resolve));
  }

  receive(reply: Reply): void {
    if (reply.errors) this.report(reply.errors);
    this.resolve?.(reply.errors ? undefined : reply);
  }

  end(): void {
    this.hasEnded = true;
    this.port.terminate();
    this.resolve?.(undefined);
  }
}

export class Handover {
  private loading: Version | undefined;
  /** The latest that loaded, and the one before it to fall back on. */
  private versions: Version[] = [];
  private playing: Version | undefined;
  private readonly ringing = new Set<Version>();
  private position: Position = START;

  /** A cycle's notes, and what it has for ports, all come with its first chunk. */
  constructor(private readonly play: (chunk: Piece, notes: readonly NoteEvent[]) => Promise<void>) {}

  /** Adds a version if its program runs to its end. That may never come, so the next one to load supersedes it. */
  async load(version: Version): Promise<"loaded" | "failed" | "superseded"> {
    this.loading?.end();
    this.loading = version;
    const reply = await version.ask({ kind: "load" });
    if (this.loading !== version) return "superseded";
    this.loading = undefined;
    if (reply) this.add(version);
    else version.end();
    return reply ? "loaded" : "failed";
  }

  add(version: Version): void {
    const fallback = this.playing ?? this.versions[0];
    for (const other of this.versions) if (other !== fallback) this.drop(other);
    this.versions.unshift(version);
  }

  /** Gives false if there was nothing to play. */
  async playCycle(): Promise<boolean> {
    const cycle = await this.startCycle();
    this.position = cycle ? { ...cycle.position, count: cycle.position.count + 1 } : START;
    if (!this.playing && this.ringing.size === 0) return false;
    const length = cycle?.frames || CHUNK_FRAMES;
    for (let done = 0; done < length; done += CHUNK_FRAMES)
      await this.playChunk(
        Math.min(CHUNK_FRAMES, length - done),
        done === 0 ? cycle : { isOnlyPorted: cycle?.isOnlyPorted },
      );
    return true;
  }

  private async startCycle(): Promise<Reply["cycle"]> {
    const [latest] = this.versions;
    if (!latest) return undefined;
    const reply = await latest.ask({ kind: "cycle", reached: this.position, takesOver: latest !== this.playing });
    if (!reply) {
      this.drop(latest);
      return await this.startCycle();
    }
    this.switchTo(reply.cycle?.frames ? latest : undefined);
    return reply.cycle;
  }

  private switchTo(version: Version | undefined): void {
    if (this.playing) this.ringing.add(this.playing);
    if (version) this.ringing.delete(version);
    this.playing = version;
  }

  private drop(version: Version): void {
    this.versions = this.versions.filter((other) => other !== version);
    if (this.playing === version) this.switchTo(undefined);
    this.endIfUnused(version);
  }

  private endIfUnused(version: Version): void {
    if (!this.ringing.has(version) && !this.versions.includes(version)) version.end();
  }

  private async chunkOf(version: Version, frames: Frames): Promise<Reply["chunk"]> {
    const isTail = version !== this.playing;
    const chunk = (await version.ask({ kind: "chunk", frames, isTail }))?.chunk;
    if (!isTail && !chunk) this.drop(version);
    if (isTail && (!chunk || chunk.isLast)) this.ringing.delete(version);
    this.endIfUnused(version);
    return chunk;
  }

  private async playChunk(
    frames: Frames,
    { notes = [], ported, isOnlyPorted }: Partial<Reply["cycle"]> = {},
  ): Promise<void> {
    const heard = this.playing ? [...this.ringing, this.playing] : [...this.ringing];
    const chunks = await Promise.all(heard.map((version) => this.chunkOf(version, frames)));
    let position = 0;
    const render: Render = (mid, side) => {
      const end = position + mid.length;
      for (const chunk of chunks) {
        if (chunk) addScaled(mid, chunk.mid.subarray(position, end), 1);
        if (chunk && side) addScaled(side, chunk.side.subarray(position, end), 1);
      }
      position = end;
    };
    await this.play(
      { frames, seconds: frames / SAMPLE_RATE, isFollowed: true, ported, isOnlyPorted, renderer: () => render },
      notes,
    );
  }
}
