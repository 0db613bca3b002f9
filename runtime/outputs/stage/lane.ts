import { Mastering } from "../../audio/mastering/mastering.js";
import type { Block, Frames, Piece } from "../../audio/piece.js";
import type { Channel, Device } from "../../audio/device.js";

/** Sound that is still being rendered gets so many times the head start, since its code may never have run. */
const SLACK = 3;
const CHECKING_MILLISECONDS = 50;

/** Gives the frame of the device at which a piece starts. A gap in the sound moves it. */
export type Start = () => Frames;

/** Pieces one after another on a device. Once it is stopped, it plays no more. */
export class Lane {
  isStopped = false;
  private readonly channel: Channel;
  private mastering: Mastering | undefined;
  private piece: Piece | undefined;
  private turn: Promise<unknown> = Promise.resolve();
  private waiting = 0;
  /** The frames of all its pieces, those of them that are scheduled, and where on the device these end. */
  private given: Frames = 0;
  private scheduled: Frames = 0;
  private end: Frames = -Infinity;

  constructor(
    readonly device: Device,
    private readonly isRendered = false,
  ) {
    this.channel = device.channel();
  }

  /** Resolves when it is time for the next piece. */
  async play(piece: Piece, begin?: (start: Start) => void): Promise<void> {
    await this.inTurn(async () => {
      // A sleep opens no device, and needs no click to let a page's sound start.
      if (piece.isSilence && this.end <= this.device.now) return await this.sleep(1000 * piece.seconds);
      this.piece = piece;
      this.mastering ??= new Mastering(true, false, piece.corrections?.blockFrames);
      const before = this.given;
      this.given += piece.frames;
      await this.sound(await this.mastering.blocksOf(piece), () => begin?.(() => this.end - this.scheduled + before));
    });
    // Nothing says when an application's music is over. If no more has come by the next task, it rings out.
    if (!piece.isFollowed) setTimeout(() => void (this.waiting === 0 && this.finish()));
  }

  /** Resolves when all has left the device. */
  async finish(): Promise<void> {
    await this.inTurn(async () => {
      await this.sound(this.mastering?.ringOut() ?? []);
      this.given = this.scheduled;
    });
    await this.until(this.end);
  }

  stop(): void {
    if (!this.isStopped) this.channel.fadeOut();
    this.isStopped = true;
  }

  private async inTurn(work: () => Promise<void>): Promise<void> {
    this.waiting++;
    const working = this.turn.then(() => (this.isStopped ? undefined : work()));
    this.turn = working.catch(() => undefined).then(() => this.waiting--);
    await working;
  }

  private async sound(blocks: Iterable<Block>, begin?: () => void): Promise<void> {
    const { device } = this;
    for (const block of blocks) {
      if (this.isStopped) return;
      const { now, headStart } = device;
      if (this.end < now + headStart / 4) this.end = now + headStart * (this.isRendered ? 1 : SLACK);
      this.channel.add(block, this.end);
      this.piece?.corrections?.note(block, this.end);
      this.end += block.mid.length;
      this.scheduled += block.mid.length;
      begin?.();
      begin = undefined;
      await this.until(this.end - device.lead);
    }
  }

  private async until(frame: Frames): Promise<void> {
    for (;;) {
      if (this.piece?.isStopped?.()) this.stop();
      if (this.isStopped) return;
      for (const [block, start] of this.piece?.corrections?.due(this.device.now) ?? []) this.channel.add(block, start);
      if (this.device.now >= frame) return;
      await this.device.tick();
    }
  }

  private async sleep(milliseconds: number): Promise<void> {
    const end = performance.now() + milliseconds;
    while (!this.isStopped && performance.now() < end)
      await new Promise((resolve) => setTimeout(resolve, Math.min(CHECKING_MILLISECONDS, end - performance.now())));
  }
}
