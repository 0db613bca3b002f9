/**
 * Music in real time. Frames are written a little ahead of the clock, and a piece counts as played
 * while that lead is still sounding, so the script has time to hand over the next without a gap.
 * A player with nothing to play starts only once a whole lead is ready, so that slow rendering does not stutter.
 */
import { toPcm } from "../../../codecs/wav.js";
import { Mastering } from "../../../audio/mastering/mastering.js";
import { type Block, type Frames, type Piece, SAMPLE_RATE } from "../../../audio/piece.js";
import type { Clock } from "../../../run/clock.js";
import { host } from "../../../run/run.js";
import * as problems from "../messages.js";
import type { Output } from "../../../run/outputs.js";
import { interruptible } from "../system/interruption.js";
import { holdOutputUntil } from "../system/terminal.js";
import { Players } from "./choosing.js";
import { type Player, PlayerFailure } from "./backend.js";
import { NO_DEVICE } from "./child.js";

const LEAD_MILLISECONDS = 400;
/** How long a player that has run dry stays open for music that was promised. */
const PATIENCE_MILLISECONDS = 3000;
/** A player that ends sooner than this never worked, and one that ends later has died. */
const TRIAL_MILLISECONDS = 500;
const WRITTEN_FRAMES = 2205;
/** So many of the latest blocks are played again when another player takes over. */
const KEPT_BLOCKS = 40;

const millisecondsOf = (frames: Frames): number => (1000 * frames) / SAMPLE_RATE;
const heldMilliseconds = ({ heldFrames = 0 }: Player): number => millisecondsOf(heldFrames);
const samplesIn = (blocks: readonly Int16Array[]): number => blocks.reduce((sum, { length }) => sum + length, 0);

function joined(blocks: readonly Int16Array[]): Int16Array {
  const pcm = new Int16Array(samplesIn(blocks));
  blocks.forEach((block, index) => pcm.set(block, samplesIn(blocks.slice(0, index))));
  return pcm;
}

export class Speakers implements Output {
  private readonly players = new Players();
  private mastering: Mastering;
  private player: Player | undefined;
  private openedAt = 0;
  private latest: Int16Array[] = [];
  /** Rendered, and kept from the player until there is enough to start with. */
  private preroll: Int16Array[] = [];
  private idleTimer: NodeJS.Timeout | undefined;
  /** Modules that JavaScript calls at the same time take turns. */
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly clock: Clock,
    private readonly letsRing: boolean | undefined,
  ) {
    this.mastering = new Mastering(true, letsRing, WRITTEN_FRAMES);
  }

  get isRealTime(): boolean {
    return !this.players.areExhausted;
  }

  async play(piece: Piece): Promise<void> {
    await this.inTurn(async () => {
      // A sleep opens no device, and takes its time even where the sound goes to a file.
      if (piece.isSilence && !this.player?.isLive) await this.clock.wait(1000 * piece.seconds);
      if (piece.isSilence && !this.player?.isLive && this.isRealTime) return;
      if (this.player?.isFull) return;
      await this.sound(await this.mastering.blocksOf(piece), piece.isFollowed);
      if (!this.player?.isLive) return;
      holdOutputUntil(this.clock.heardAt);
      // A player holds back its last frames until its input ends, so music that may be over is ended just in time.
      const left = this.millisecondsLeft(this.player);
      const wait = piece.isFollowed ? left + PATIENCE_MILLISECONDS : left - LEAD_MILLISECONDS / 4;
      this.idleTimer = setTimeout(() => void this.settle(), Math.max(0, wait));
    });
  }

  async settle(): Promise<void> {
    await this.inTurn(async () => {
      await this.sound(this.mastering.ringOut());
      if (!this.player?.isLive) return;
      await this.withPlayer((player) => this.drain(player));
      if (this.player.isLive) this.player = undefined;
      this.latest = [];
      this.fallSilent();
    });
  }

  hush(): void {
    clearTimeout(this.idleTimer);
    this.player?.silence();
    this.player = undefined;
    this.latest = [];
    this.preroll = [];
    this.mastering = new Mastering(true, this.letsRing, WRITTEN_FRAMES);
    this.fallSilent();
  }

  async close(): Promise<void> {
    await this.settle();
  }

  private fallSilent(): void {
    this.clock.heardAt = 0;
    holdOutputUntil(0);
  }

  private async sound(blocks: Iterable<Block>, isFollowed = false): Promise<void> {
    for (const block of blocks) {
      const pcm = toPcm(block);
      await this.withPlayer((player) => this.feed(player, pcm));
      if (this.latest.push(pcm) > KEPT_BLOCKS) this.latest.shift();
      if (this.player?.isFull) return;
    }
    if (!this.player) return;
    if (!isFollowed) await this.withPlayer((player) => this.flush(player));
    await this.withPlayer((player) => player.endPiece?.());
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

  /** Until the player runs dry. */
  private millisecondsLeft(player: Player): number {
    return Math.max(0, this.clock.lead - heldMilliseconds(player));
  }

  private async feed(player: Player, pcm: Int16Array): Promise<void> {
    const lead = LEAD_MILLISECONDS + 2 * heldMilliseconds(player);
    this.preroll.push(pcm);
    if (player.isLive) {
      const ready = millisecondsOf(samplesIn(this.preroll) / 2);
      if (this.millisecondsLeft(player) === 0 && ready < lead) return;
      await this.clock.wait(this.clock.lead - lead);
    }
    await this.flush(player);
  }

  /** In one write: a player that gets the first block alone may use it up before it reads the next. */
  private async flush(player: Player): Promise<void> {
    const pcm = joined(this.preroll.splice(0));
    if (pcm.length === 0) return;
    this.clock.lead += millisecondsOf(pcm.length / 2);
    await player.write(pcm);
  }

  /** Some players crash as they close. After all has been heard that is no reason to play it again. */
  private async drain(player: Player): Promise<void> {
    try {
      await this.flush(player);
      await player.end();
    } catch (error) {
      const hasPlayed = performance.now() >= Math.max(this.clock.heardAt, this.openedAt + TRIAL_MILLISECONDS);
      if (!(hasPlayed && error instanceof PlayerFailure)) throw error;
    }
  }

  /** Does the step with the present player, or with the next if that fails. */
  private async withPlayer(step: (player: Player) => Promise<void> | void): Promise<void> {
    for (;;) {
      try {
        if (!this.player) {
          this.player = await this.players.open();
          this.openedAt = performance.now();
          this.clock.heardAt = 0;
          this.preroll = [];
          for (const pcm of this.latest) await this.feed(this.player, pcm);
        }
        return await step(this.player);
      } catch (error) {
        const cause = this.players.giveUp(error);
        this.player = undefined;
        // On a busy machine, a player may take longer than its trial to find that there is no device.
        const hasWorked = performance.now() - this.openedAt > TRIAL_MILLISECONDS && !cause.endsWith(NO_DEVICE);
        if (hasWorked) host.warn(problems.playerDied(cause));
      }
    }
  }
}
