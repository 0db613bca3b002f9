import { Mastering } from "../audio/mastering/mastering.js";
import * as problems from "../audio/messages.js";
import { type Block, type Frames, type Piece, peakOf, SAMPLE_RATE } from "../audio/piece.js";
import { CYCLES_IN_A_FILE, MAX_WAVE_FRAMES } from "../core/limits.js";
import { fail, ScriptExit } from "../errors/script-error.js";
import type { Output } from "../run/outputs.js";
import { runAside } from "../run/run.js";
import { type HeardNote, heardNotes } from "../score/heard.js";
import { checkedNumber, checkOptions } from "./checks.js";
import { type Clip, clipOf } from "./clip.js";

export interface CaptureOptions {
  /** How many cycles of patterns, or rounds of an endless loop, it takes. Without it or a duration, patterns get 4. */
  readonly cycles?: number | undefined;
  /** Ends it after so many seconds. */
  readonly duration?: number | undefined;
}

const LONGEST = Math.floor(MAX_WAVE_FRAMES / SAMPLE_RATE);

class Recorder implements Output {
  private readonly mastering = new Mastering(true);
  private readonly blocks: Required<Block>[] = [];
  private readonly notes: HeardNote[][] = [];
  private frames: Frames = 0;
  private turn: Promise<void> = Promise.resolve();

  play(piece: Piece): Promise<void> {
    return (this.turn = this.turn.then(() => this.add(piece)));
  }

  private async add(piece: Piece): Promise<void> {
    this.notes.push(heardNotes(piece, this.frames / SAMPLE_RATE));
    this.frames += piece.frames;
    if (this.frames > MAX_WAVE_FRAMES) fail(problems.tooLarge("clip", MAX_WAVE_FRAMES, "frames"));
    this.keep(await this.mastering.blocksOf(piece));
  }

  close(): void {
    this.keep(this.mastering.ringOut());
  }

  clip(): Clip {
    const { blocks } = this;
    const isStereo = blocks.some(({ side }) => side && peakOf(side) > 0);
    const channels = (isStereo ? [1, -1] : [0]).map((sign) => {
      const channel = new Float32Array(blocks.reduce((sum, { mid }) => sum + mid.length, 0));
      let at = 0;
      for (const { mid, side } of blocks)
        mid.forEach((level, frame) => (channel[at++] = level + sign * (side?.[frame] ?? 0)));
      return channel;
    });
    return clipOf(channels, this.notes.flat());
  }

  private keep(blocks: Iterable<Block>): void {
    for (const { mid, side } of blocks) this.blocks.push({ mid: mid.slice(), side: side?.slice() });
  }
}

async function record(play: () => unknown, { cycles, duration }: CaptureOptions): Promise<Clip> {
  const recorder = new Recorder();
  const patternCycles = duration === undefined ? CYCLES_IN_A_FILE : undefined;
  await runAside(
    async (run) => {
      try {
        await play();
        while (run.calls.size > 0) await Promise.all(run.calls);
        await run.backgroundMusic;
      } catch (error) {
        if (!(error instanceof ScriptExit) || error.exitCode !== 0) throw error;
      } finally {
        run.stopBackground?.();
        run.outputs.stop();
        await Promise.allSettled([run.backgroundMusic, ...run.calls].map((work) => Promise.resolve(work)));
      }
      recorder.close();
    },
    { outputs: () => [recorder], options: { endsWithScript: false, cycles, duration, patternCycles } },
  );
  return recorder.clip();
}

let turn: Promise<unknown> = Promise.resolve();

/** Runs the function without waiting or sounding, and gives what it played. */
export async function capture(play: () => unknown, options: CaptureOptions = {}): Promise<Clip> {
  if (typeof play !== "function") throw new TypeError("capture takes a function that plays, as in `() => coin(3)`.");
  checkOptions("capture", options, ["cycles", "duration"]);
  if (options.cycles !== undefined) checkedNumber("cycles", options.cycles, 1, Number.MAX_SAFE_INTEGER);
  if (options.duration !== undefined) checkedNumber("duration", options.duration, 0, LONGEST);
  const recording = turn.then(() => record(play, options));
  turn = recording.catch(() => undefined);
  return await recording;
}
