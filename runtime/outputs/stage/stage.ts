/** The output of the scripts that a JavaScript program imports. Their calls, their patterns and clips each have a lane. */
import type { Piece } from "../../audio/piece.js";
import type { Output } from "../../run/outputs.js";
import { host, perRun } from "../../run/run.js";
import type { Device } from "../../audio/device.js";
import { Lane, type Start } from "./lane.js";

export class Stage implements Output {
  /** Told of each piece as its first block is scheduled. */
  watcher: ((piece: Piece, lane: Lane, start: Start) => void) | undefined;
  /** By their names, or else by whoever plays in them. */
  readonly lanes = new Map<"calls" | "patterns" | object, Lane>();

  constructor(readonly device: Device) {}

  get isRealTime(): boolean {
    return this.device.isRealTime;
  }

  async play(piece: Piece): Promise<void> {
    const name = piece.isBackground ? "patterns" : "calls";
    const known = this.lanes.get(name);
    const lane = known && !known.isStopped ? known : new Lane(this.device);
    this.lanes.set(name, lane);
    try {
      await lane.play(piece, (start) => {
        piece.onScheduled?.(() => this.device.now >= start() + piece.frames);
        this.watcher?.(piece, lane, start);
      });
    } finally {
      // Patterns that start again have a desk of their own.
      if (piece.isBackground && piece.isCut) lane.stop();
    }
  }

  async settle(): Promise<void> {
    await this.lanes.get("calls")?.finish();
    await this.device.settle();
  }

  hush(): void {
    for (const lane of this.lanes.values()) lane.stop();
    this.lanes.clear();
  }

  close(): Promise<void> {
    return this.settle();
  }
}

export const stage = perRun(() => {
  if (!host.soundDevice) throw new Error("Sound cannot be played from here.");
  return new Stage(host.soundDevice());
});
