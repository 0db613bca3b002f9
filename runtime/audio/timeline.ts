/** Pieces go to an output one after another, until `--duration` is reached. */
import { MAX_RENDER_HOURS } from "../core/limits.js";
import { fail, ScriptExit } from "../errors/script-error.js";
import type { Seconds } from "../score/score.js";
import * as problems from "./messages.js";
import { type Frames, type Piece, SAMPLE_RATE, shortened } from "./piece.js";

export interface PieceTaker {
  /** Resolves when the output is ready for the next piece, which then follows without a gap. */
  play(piece: Piece): Promise<void>;
  /** Whether music takes its time, so that an endless program is no mistake. */
  isRealTime(): boolean;
}

export class Timeline {
  private frames: Frames = 0;
  seconds: Seconds = 0;
  /** Whether the music goes round until it is cut. */
  isEndless = false;

  constructor(
    private readonly output: PieceTaker,
    private readonly duration: Seconds = Infinity,
  ) {}

  async play(piece: Piece): Promise<void> {
    const { output, duration } = this;
    const framesLeft = Math.round(duration * SAMPLE_RATE) - this.frames;
    const isLast = piece.frames >= framesLeft;
    const part = isLast ? shortened(piece, framesLeft, Math.min(piece.seconds, duration - this.seconds)) : piece;
    if (!output.isRealTime() && this.frames + part.frames > MAX_RENDER_HOURS * 3600 * SAMPLE_RATE) {
      fail(problems.renderTooLong(MAX_RENDER_HOURS));
    }
    this.frames += part.frames;
    this.seconds += part.seconds;
    if (part.frames > 0 || part.score || part.isCut)
      await output.play(this.isEndless ? { ...part, isFollowed: true } : part);
    if (isLast) throw new ScriptExit(0);
  }
}
