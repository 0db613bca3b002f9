/**
 * A page renders far ahead, so that being busy makes no gap. Yet a fader must be heard at once. So what the voices
 * played is kept, and mixed a second time just before it is due. Where that differs from the first mix, the difference
 * is played over it. A short lead alone would need no second mix, but would stutter.
 */
import { Limiter } from "../mastering/limiter.js";
import { addScaled } from "../mixer.js";
import { type Block, type Corrections, type Frames, peakOf, SAMPLE_RATE } from "../piece.js";
import { Mixdown, type Planes, type Take } from "./mixdown.js";
import type { Strip } from "./strip.js";

const BLOCK_FRAMES: Frames = 1024;
/** How long before it is due a block is mixed again. */
const NOTICE: Frames = 0.07 * SAMPLE_RATE;

export class Remix implements Corrections {
  readonly blockFrames = BLOCK_FRAMES;
  private readonly mixdown: Mixdown;
  private readonly limiter = new Limiter(BLOCK_FRAMES);
  private takes: Take[] = [];
  private readonly scheduled: { readonly block: Block; readonly start: Frames; readonly takes: Take[] }[] = [];

  constructor(master: Strip) {
    this.mixdown = new Mixdown(master);
  }

  /** The same, from recordings of its voices. */
  kept(take: Take): Take {
    const stems = new Map(
      take.strips.map((strip) => {
        const planes: Planes = [new Float32Array(take.length), new Float32Array(take.length)];
        take.sound(strip, planes);
        return [strip, planes];
      }),
    );
    const sound: Take["sound"] = (strip, planes) =>
      stems.get(strip)?.forEach((stem, plane) => addScaled(planes[plane] as Float32Array, stem, 1));
    this.takes.push({ ...take, sound });
    return { ...take, sound };
  }

  note({ mid, side }: Block, start: Frames): void {
    this.scheduled.push({ block: { mid: mid.slice(), side: side?.slice() }, start, takes: this.takes });
    this.takes = [];
  }

  *due(now: Frames): Generator<[Block, Frames]> {
    const later = this.scheduled.findIndex(({ start }) => start > now + NOTICE);
    for (const { block, start, takes } of this.scheduled.splice(0, later < 0 ? Infinity : later)) {
      const again = takes.map((take) => this.mixed(take)).at(-1);
      const difference = (plane: "mid" | "side"): Float32Array | undefined =>
        again?.[plane]?.map((level, frame) => level - (block[plane]?.[frame] ?? 0));
      const [mid, side] = [difference("mid"), difference("side")];
      if (mid && start > now && peakOf(mid, side) > 0) yield [{ mid, side }, start];
    }
  }

  private mixed(take: Take): Block {
    const { mid, side } = this.limiter.next(take.length, true);
    this.mixdown.add(take, mid, side);
    return this.limiter.take(false);
  }
}
