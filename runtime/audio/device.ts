import type { Block, Frames } from "./piece.js";
import type { Seconds } from "../score/score.js";

/** One of several streams that sound at once. */
export interface Channel {
  add(block: Block, start: Frames): void;
  /** Ends it at once, but without a click. */
  fadeOut(): void;
}

/** Sound at another rate: for a block at `start`, the same in the other rate's frames, with a fringe at each end. */
export type RateChange = (block: Block, start: Frames, rate: number) => [Block, start: number];

/** Web Audio, or Node's speakers: it sums blocks, each at its frame. */
export interface Device {
  /** The frame that is leaving it. */
  readonly now: Frames;
  /** How far ahead of that it wants its sound. */
  readonly lead: Frames;
  /** How far ahead a first block must be, at the least. */
  readonly headStart: Frames;
  /** Whether sound takes its time. */
  readonly isRealTime: boolean;
  /** How long a frame that is leaving takes to be heard, as far as is known. */
  readonly delay: Seconds;
  setVolume(volume: number): void;
  channel(): Channel;
  /** Lets a moment pass. */
  tick(): Promise<void>;
  /** Resolves when what has left it has been heard. */
  settle(): Promise<void>;
  /** `node` is an `AudioNode`. */
  connect?(node: object, changeRate: RateChange): void;
}
