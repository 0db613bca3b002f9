/**
 * Music in real time. Frames are written a little ahead of the clock, and a piece counts as played
 * while that lead is still sounding, so the script has time to hand over the next without a gap.
 * A back end with nothing to play starts only once a whole lead is ready, so that slow rendering does not stutter.
 */
import { toPcm } from "../../../codecs/wav.js";
import { Mastering } from "../../../audio/mastering/mastering.js";
import { type Block, type Frames, type Piece, SAMPLE_RATE } from "../../../audio/piece.js";
import type { Clock } from "../../../run/clock.js";
import { currentRun, host } from "../../../run/run.js";
import * as problems from "../messages.js";
import type { Output } from "../../../run/outputs.js";
import type { Outlets } from "../ports/outlets.js";
import { interruptible } from "../system/interruption.js";
import { holdOutputUntil } from "../system/terminal.js";
import { Backends } from "./choosing.js";
import { type Backend, BackendFailure } from "./backend.js";
import { NO_DEVICE } from "./child.js";

const LEAD_MILLISECONDS = 400;
/** How long a back end that has run dry stays open for music that was promised. */
const PATIENCE_MILLISECONDS = 3000;
/** A back end that ends sooner than this never worked, and one that ends later has died. */
const TRIAL_MILLISECONDS = 500;
const WRITTEN_FRAMES = 2205;
/** So many of the latest blocks are played again when another back end takes over. */
const KEPT_BLOCKS = 40;

const millisecondsOf = (frames: Frames): number => (1000 * frames) / SAMPLE_RATE;
const heldMilliseconds = ({ heldFrames = 0 }: Backend): number => millisecondsOf(heldFrames);
const samplesIn = (blocks: readonly Int16Array[]): number => blocks.reduce((sum, { length }) => sum + length, 0);

function joined(blocks: readonly Int16Array[]): Int16Array {
  const pcm = new Int16Array(samplesIn(blocks));
  blocks.forEach((block, index) => pcm.set(block, samplesIn(blocks.slice(0, index))));
  return pcm;
}

/** For music that all goes to ports. It only keeps the time. */
const timekeeper = (clock: Clock): Backend => ({
  name: "none",
  isLive: true,
  write: () => undefined,
  end: () => clock.wait(clock.lead),
  silence: () => undefined,
});

/** What a port needs to get its first message in time. */
const PORT_LEAD_MILLISECONDS = 20;

export class Speakers implements Output {
  private readonly backends = new Backends();
  private mastering: Mastering;
  private backend: Backend | undefined;
  private openedAt = 0;
  private latest: Int16Array[] = [];
  /** Rendered, and kept from the back end until there is enough to start with. */
  private preroll: Int16Array[] = [];
  private outlets: Outlets | undefined;
  /** The pieces in that, with how far into it each starts. Their time is known once it is written. */
  private cues: { readonly piece: Piece; readonly offset: number }[] = [];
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
    return !this.backends.areExhausted || this.outlets !== undefined;
  }

  async play(piece: Piece): Promise<void> {
    const needsDevice = !piece.isOnlyPorted && !piece.isSilence && piece.frames > 0;
    if (needsDevice && this.backend?.name === "none") await this.drainAll();
    await this.inTurn(async () => {
      if (piece.ported) await (this.outlets ??= new (await import("../ports/outlets.js")).Outlets()).open(piece);
      if (piece.isOnlyPorted) this.backend ??= timekeeper(this.clock);
      // A sleep opens no device, and takes its time even where the sound goes to a file.
      if (piece.isSilence && !this.backend?.isLive) await this.clock.wait(1000 * piece.seconds);
      if (piece.isSilence && !this.backend?.isLive && this.isRealTime) return;
      if (this.backend?.isFull && !this.outlets) return;
      const blocks = await this.mastering.blocksOf(piece);
      if (this.outlets && piece.frames === 0 && this.preroll.length === 0)
        this.outlets.send(piece, performance.now() + this.clock.lead);
      else if (this.outlets) this.cues.push({ piece, offset: millisecondsOf(samplesIn(this.preroll) / 2) });
      await this.sound(blocks, piece.isFollowed);
      if (piece.isStopped?.()) this.outlets?.release(this.clock.lead);
      if (!this.backend?.isLive) return;
      holdOutputUntil(this.clock.heardAt);
      // A back end holds back its last frames until its input ends, so music that may be over is ended just in time.
      const left = this.millisecondsLeft(this.backend);
      const wait = piece.isFollowed ? left + PATIENCE_MILLISECONDS : left - LEAD_MILLISECONDS / 4;
      this.idleTimer = setTimeout(() => void this.settle(), Math.max(0, wait));
    });
  }

  async settle(): Promise<void> {
    await this.drainAll();
    if (!this.outlets) return;
    await this.inTurn(async () => {
      await this.clock.wait(this.outlets?.millisecondsLeft ?? 0);
      this.outlets?.release(0);
    });
  }

  private async drainAll(): Promise<void> {
    await this.inTurn(async () => {
      await this.sound(this.mastering.ringOut());
      if (!this.backend?.isLive) return;
      await this.withBackend((backend) => this.drain(backend));
      if (this.backend.isLive) this.backend = undefined;
      this.latest = [];
      this.fallSilent();
    });
  }

  hush(): void {
    clearTimeout(this.idleTimer);
    this.backend?.silence();
    this.backend = undefined;
    this.latest = [];
    this.preroll = [];
    this.cues = [];
    this.outlets?.release(0);
    this.mastering = new Mastering(true, this.letsRing, WRITTEN_FRAMES);
    this.fallSilent();
  }

  async close(hasFailed: boolean): Promise<void> {
    await this.settle();
    if (!this.outlets && !hasFailed && currentRun().options.midiPort !== undefined) host.warn(problems.portUnused());
    await this.outlets?.close();
  }

  private fallSilent(): void {
    this.clock.heardAt = 0;
    holdOutputUntil(0);
  }

  private async sound(blocks: Iterable<Block>, isFollowed = false): Promise<void> {
    for (const block of blocks) {
      const pcm = toPcm(block);
      await this.withBackend((backend) => this.feed(backend, pcm));
      if (this.latest.push(pcm) > KEPT_BLOCKS) this.latest.shift();
      if (this.backend?.isFull && !this.outlets) return;
    }
    if (!this.backend) return;
    if (!isFollowed) await this.withBackend((backend) => this.flush(backend));
    await this.withBackend((backend) => backend.endPiece?.());
  }

  private async inTurn(work: () => Promise<void>): Promise<void> {
    const before = this.turn;
    let pass = (): void => undefined;
    this.turn = new Promise<void>((resolve) => (pass = resolve));
    await before;
    clearTimeout(this.idleTimer);
    try {
      await (this.isRealTime ? interruptible(work, () => this.backend?.silence()) : work());
    } finally {
      pass();
    }
  }

  /** Until the back end runs dry. */
  private millisecondsLeft(backend: Backend): number {
    return Math.max(0, this.clock.lead - heldMilliseconds(backend));
  }

  private async feed(backend: Backend, pcm: Int16Array): Promise<void> {
    const lead = LEAD_MILLISECONDS + 2 * heldMilliseconds(backend);
    this.preroll.push(pcm);
    // The file that stands in for a sound device must keep step with the ports.
    if (backend.isLive || this.outlets) {
      const ready = millisecondsOf(samplesIn(this.preroll) / 2);
      if (this.millisecondsLeft(backend) === 0 && ready < lead) return;
      await this.clock.wait(this.clock.lead - lead);
    }
    await this.flush(backend);
  }

  /** In one write: a back end that gets the first block alone may use it up before it reads the next. */
  private async flush(backend: Backend): Promise<void> {
    const pcm = joined(this.preroll.splice(0));
    if (pcm.length === 0) return;
    const { clock } = this;
    if (clock.lead === 0 && backend.name === "none") clock.lead = PORT_LEAD_MILLISECONDS;
    // Counted from one moment, so that no error adds up.
    const start = Math.max(clock.heardAt, performance.now());
    for (const { piece, offset } of this.cues.splice(0)) this.outlets?.send(piece, start + offset);
    clock.heardAt = start + millisecondsOf(pcm.length / 2);
    await backend.write(pcm);
  }

  /** Some back ends crash as they close. After all has been heard that is no reason to play it again. */
  private async drain(backend: Backend): Promise<void> {
    try {
      await this.flush(backend);
      await backend.end();
    } catch (error) {
      const hasPlayed = performance.now() >= Math.max(this.clock.heardAt, this.openedAt + TRIAL_MILLISECONDS);
      if (!(hasPlayed && error instanceof BackendFailure)) throw error;
    }
  }

  /** Does the step with the present back end, or with the next if that fails. */
  private async withBackend(step: (backend: Backend) => Promise<void> | void): Promise<void> {
    for (;;) {
      try {
        if (!this.backend) {
          this.backend = await this.backends.open();
          this.openedAt = performance.now();
          this.clock.heardAt = 0;
          this.preroll = [];
          for (const pcm of this.latest) await this.feed(this.backend, pcm);
        }
        return await step(this.backend);
      } catch (error) {
        const cause = this.backends.giveUp(error);
        this.backend = undefined;
        // On a busy machine, a back end may take longer than its trial to find that there is no device.
        const hasWorked = performance.now() - this.openedAt > TRIAL_MILLISECONDS && !cause.endsWith(NO_DEVICE);
        if (hasWorked) host.warn(problems.playerDied(cause));
      }
    }
  }
}
