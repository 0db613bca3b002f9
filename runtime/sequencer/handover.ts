/** The versions of a piece that is edited while it plays. Each takes over at a cycle's start, while the one before rings out. */
import { addScaled } from "../audio/mixer.js";
import { type Frames, type Piece, type Render, SAMPLE_RATE } from "../audio/piece.js";
import type { NoteEvent } from "../score/score.js";
import type { Answer, Position, Request } from "./rendering.js";

const CHUNK_FRAMES: Frames = 4410;
const START: Position = { seek: undefined, count: 0 };

export interface Version {
  /** Undefined after an error, which is shown. */
  ask(request: Request): Promise<Answer | undefined>;
  end(): void;
}

export class Handover {
  /** The latest that loaded, and the one before it to fall back on. */
  private versions: Version[] = [];
  private playing: Version | undefined;
  private readonly ringing = new Set<Version>();
  private position: Position = START;

  /** A cycle's notes all come with its first chunk. */
  constructor(private readonly play: (chunk: Piece, notes: readonly NoteEvent[]) => Promise<void>) {}

  add(version: Version): void {
    const dropped = this.versions.filter((other) => other !== (this.playing ?? this.versions[0]));
    this.versions = [version, ...this.versions.filter((other) => !dropped.includes(other))];
    for (const other of dropped) if (!this.ringing.has(other)) other.end();
  }

  /** Gives false if there was nothing to play. */
  async playCycle(): Promise<boolean> {
    const { frames = 0, notes, position } = await this.startCycle();
    this.position = position ? { ...position, count: position.count + 1 } : START;
    if (frames === 0 && this.ringing.size === 0) return false;
    const length = frames || CHUNK_FRAMES;
    for (let done = 0; done < length; done += CHUNK_FRAMES)
      await this.playChunk(Math.min(CHUNK_FRAMES, length - done), done === 0 ? notes : []);
    return true;
  }

  private async startCycle(): Promise<Answer> {
    for (let version; (version = this.versions[0]); this.drop(version)) {
      const answer = await version.ask({ position: this.position, isFirst: version !== this.playing });
      if (!answer) continue;
      this.hand(answer.frames ? version : undefined);
      return answer;
    }
    return {};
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

  private async playChunk(frames: Frames, notes: readonly NoteEvent[] = []): Promise<void> {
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
        if (part?.mid) addScaled(mid, part.mid.subarray(position, position + mid.length), 1);
        if (part?.side && side) addScaled(side, part.side.subarray(position, position + mid.length), 1);
      }
      position += mid.length;
    };
    await this.play({ frames, seconds: frames / SAMPLE_RATE, isFollowed: true, renderer: () => render }, notes);
  }
}
