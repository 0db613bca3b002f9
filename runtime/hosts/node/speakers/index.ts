/**
 * Music in real time. Frames are written a little ahead of the clock, and a piece counts as played
 * while that lead is still sounding, so the script has time to hand over the next without a gap.
 */
import { toPcm } from "../../../audio/files/wav.js";
import { Mastering } from "../../../audio/mastering/mastering.js";
import { type Block, type Piece, SAMPLE_RATE } from "../../../audio/piece.js";
import * as problems from "../messages.js";
import type { Output } from "../outputs/output.js";
import { delay, interruptible } from "../system/interruption.js";
import { holdOutputUntil, warn } from "../system/terminal.js";
import { Players } from "./choosing.js";
import { type Player, PlayerFailure } from "./player.js";

const LEAD_MILLISECONDS = 400;
/** A player that ends sooner than this never worked, and one that ends later has died. */
const TRIAL_MILLISECONDS = 500;
const WRITTEN_FRAMES = 2205;
/** So many of the latest blocks are played again when another player takes over. */
const KEPT_BLOCKS = 40;

const heldMilliseconds = ({ heldFrames = 0 }: Player): number => (1000 * heldFrames) / SAMPLE_RATE;

export class Speakers implements Output {
  private readonly players = new Players();
  private mastering: Mastering;
  private player: Player | undefined;
  private openedAt = 0;
  /** When the last frame written will have been heard. */
  private heardAt = 0;
  private latest: Int16Array[] = [];
  private idleTimer: NodeJS.Timeout | undefined;
  /** Modules that JavaScript calls at the same time take turns. */
  private turn: Promise<unknown> = Promise.resolve();

  constructor(private readonly letsRing: boolean | undefined) {
    this.mastering = new Mastering(true, letsRing, WRITTEN_FRAMES);
  }

  get isRealTime(): boolean {
    return !this.players.areExhausted;
  }

  async play(piece: Piece): Promise<void> {
    await this.inTurn(async () => {
      // A sleep opens no device, and takes its time even where the sound goes to a file.
      if (piece.isSilence && !this.player?.isLive) await delay(1000 * piece.seconds);
      if (piece.isSilence && !this.player?.isLive && this.isRealTime) return;
      if (this.player?.isFull) return;
      await this.sound(await this.mastering.blocksOf(piece));
      if (!this.player?.isLive) return;
      holdOutputUntil(this.heardAt);
      // A player holds back its last frames until its input ends.
      const left = this.heardAt - heldMilliseconds(this.player) - performance.now();
      this.idleTimer = setTimeout(() => void this.settle(), Math.max(0, left - LEAD_MILLISECONDS / 4));
    });
  }

  async settle(): Promise<void> {
    await this.inTurn(async () => {
      await this.sound(this.mastering.ringOut());
      if (!this.player?.isLive) return;
      await this.withPlayer((player) => this.drain(player));
      if (this.player.isLive) this.player = undefined;
      this.latest = [];
      holdOutputUntil((this.heardAt = 0));
    });
  }

  hush(): void {
    clearTimeout(this.idleTimer);
    this.player?.silence();
    [this.player, this.latest] = [undefined, []];
    this.mastering = new Mastering(true, this.letsRing, WRITTEN_FRAMES);
    holdOutputUntil((this.heardAt = 0));
  }

  async close(): Promise<void> {
    await this.settle();
  }

  private async sound(blocks: Iterable<Block>): Promise<void> {
    for (const block of blocks) {
      const pcm = toPcm(block);
      await this.withPlayer((player) => this.feed(player, pcm));
      if (this.latest.push(pcm) > KEPT_BLOCKS) this.latest.shift();
      if (this.player?.isFull) return;
    }
    if (this.player) await this.withPlayer((player) => player.endPiece?.());
  }

  private async inTurn(work: () => Promise<void>): Promise<void> {
    const before = this.turn;
    let pass = (): void => undefined;
    this.turn = new Promise<void>((resolve) => (pass = resolve));
    await before;
    clearTimeout(this.idleTimer);
    try {
      await (this.isRealTime ? interruptible(work, () => this.player?.silence()) : work());
    } finally {
      pass();
    }
  }

  private async feed(player: Player, pcm: Int16Array): Promise<void> {
    const lead = LEAD_MILLISECONDS + 2 * heldMilliseconds(player);
    if (player.isLive) await delay(this.heardAt - performance.now() - lead);
    await player.write(pcm);
    this.heardAt = Math.max(this.heardAt, performance.now()) + (1000 * pcm.length) / 2 / SAMPLE_RATE;
  }

  /** Some players crash as they close. After all has been heard that is no reason to play it again. */
  private async drain(player: Player): Promise<void> {
    try {
      await player.end();
    } catch (error) {
      const hasPlayed = performance.now() >= Math.max(this.heardAt, this.openedAt + TRIAL_MILLISECONDS);
      if (!(hasPlayed && error instanceof PlayerFailure)) throw error;
    }
  }

  /** Does the step with the present player, or with the next if that fails. */
  private async withPlayer(step: (player: Player) => Promise<void> | void): Promise<void> {
    for (;;) {
      try {
        if (!this.player) {
          this.player = await this.players.open();
          [this.openedAt, this.heardAt] = [performance.now(), 0];
          for (const pcm of this.latest) await this.feed(this.player, pcm);
        }
        return await step(this.player);
      } catch (error) {
        const cause = this.players.giveUp(error);
        this.player = undefined;
        if (performance.now() - this.openedAt > TRIAL_MILLISECONDS) warn(problems.playerDied(cause));
      }
    }
  }
}
