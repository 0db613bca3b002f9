/** The last stage of every output: pieces become one stream, in which tails ring on and nothing clips. */
import { MAX_TAIL_SECONDS } from "../../core/limits.js";
import { Mixer, replay, withSide } from "../mixer.js";
import { type Block, BLOCK_FRAMES, type Frames, type Piece, type Renderer, SAMPLE_RATE } from "../piece.js";
import { Limiter, LOOK_AHEAD } from "./limiter.js";
import { audibleFrames, Tail, TAIL_STEP } from "./tail.js";

function fadeOut({ mid, side }: Block): void {
  for (const plane of side ? [mid, side] : [mid]) {
    for (let left = 0; left < Math.min(LOOK_AHEAD, plane.length); left++) {
      const frame = plane.length - 1 - left;
      plane[frame] = ((plane[frame] as number) * left) / LOOK_AHEAD;
    }
  }
}

export class Mastering {
  private readonly limiter: Limiter;
  private tails = new Mixer();
  private latest: Renderer | undefined;

  /** `isStereo` may be switched on later. With `letsRing`, music that is cut keeps its tails. */
  constructor(
    public isStereo: boolean,
    private readonly letsRing = false,
    private readonly blockFrames = BLOCK_FRAMES,
  ) {
    this.limiter = new Limiter(blockFrames);
  }

  /** Each block is gone when the next is asked for. The last frames of a piece that is followed come with the next. */
  async blocksOf(piece: Piece): Promise<Iterable<Block>> {
    const render = await piece.renderer();
    if (render !== this.latest) this.releaseLatest();
    this.latest = render;
    return this.mastered(piece, render);
  }

  /** All that is still to be heard. */
  ringOut(): Iterable<Block> {
    this.releaseLatest();
    const room = this.tails.ringsOn() ? MAX_TAIL_SECONDS * SAMPLE_RATE : 0;
    const mid = new Float32Array(room);
    const side = this.isStereo ? new Float32Array(room) : undefined;
    let rendered = 0;
    for (; rendered < room && this.tails.ringsOn(); rendered += TAIL_STEP)
      this.tails.render(mid.subarray(rendered, rendered + TAIL_STEP), side?.subarray(rendered, rendered + TAIL_STEP));
    this.tails = new Mixer();
    const frames = audibleFrames({ mid: mid.subarray(0, rendered), side });
    const source = withSide(replay(mid, 1), side && replay(side, 1));
    return this.mastered({ frames, isCut: frames > 0 }, (block, other) => source(block, 0, block.length, other));
  }

  private *mastered(
    piece: Pick<Piece, "frames" | "isCut" | "isFollowed" | "isStopped">,
    render: Renderer,
  ): Generator<Block> {
    let left: Frames = piece.frames;
    do {
      const count = Math.min(this.blockFrames, left);
      const { mid, side } = this.limiter.next(count, this.isStereo);
      if (count > 0) render(mid, side);
      this.tails.render(mid, side);
      const isStopped = piece.isStopped?.() === true;
      left = isStopped ? 0 : left - count;
      const fades = left === 0 && (isStopped || piece.isCut === true) && this.stopsDead();
      const block = this.limiter.take(fades || (left === 0 && !piece.isFollowed));
      if (fades) fadeOut(block);
      if (block.mid.length > 0) yield block;
    } while (left > 0);
  }

  private stopsDead(): boolean {
    this.releaseLatest();
    if (!this.letsRing) this.tails = new Mixer();
    return !this.tails.ringsOn();
  }

  private releaseLatest(): void {
    const { latest: render, tails } = this;
    this.latest = undefined;
    render?.ringing?.release();
    if (render?.ringing?.ringsOn(0)) tails.add([new Tail(tails.position, render, render.ringing)]);
    else render?.ringing?.close?.();
  }
}
