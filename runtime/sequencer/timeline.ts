/** Pieces go to an output one after another, until `--duration` is reached. */
import { MAX_RENDER_HOURS } from "../core/limits.js";
import { fail, ScriptExit } from "../errors/script-error.js";
import type { Outputs } from "../run/outputs.js";
import type { Seconds } from "../score/score.js";
import * as problems from "../audio/messages.js";
import { type Frames, type Piece, SAMPLE_RATE, shortened } from "../audio/piece.js";

export class Timeline {
  private frames: Frames = 0;
  seconds: Seconds = 0;
  /** Whether the music goes round until it is cut. */
  isEndless = false;

  /** How often the present round is sure to be played again, and how long that will take, by its pieces so far. */
  private repeats = 0;
  private foreseen: Seconds = 0;

  constructor(
    private readonly output: Pick<Outputs, "play" | "isRealTime">,
    private readonly duration: Seconds = Infinity,
  ) {}

  /** Plays the first of so many rounds of one length. If they are too long for a file, none is rendered. */
  async playFirstOf(rounds: number, round: () => Promise<void>): Promise<void> {
    this.repeats = rounds - 1;
    try {
      await round();
    } finally {
      this.repeats = this.foreseen = 0;
    }
  }

  async play(piece: Piece): Promise<void> {
    const { output, duration } = this;
    const framesLeft = Math.round(duration * SAMPLE_RATE) - this.frames;
    const isLast = piece.frames >= framesLeft;
    const part = isLast ? shortened(piece, framesLeft, Math.min(piece.seconds, duration - this.seconds)) : piece;
    if (piece.seconds > 0) this.foreseen += piece.seconds * this.repeats;
    const end = this.frames + Math.min(framesLeft, piece.frames + Math.floor(this.foreseen * SAMPLE_RATE));
    // A frame may be gained by rounding.
    if (!output.isRealTime && end > MAX_RENDER_HOURS * 3600 * SAMPLE_RATE + 1)
      fail(problems.renderTooLong(MAX_RENDER_HOURS));
    this.frames += part.frames;
    this.seconds += part.seconds;
    if (part.frames > 0 || part.score || part.isCut)
      await output.play(this.isEndless ? { ...part, isFollowed: true } : part);
    if (isLast) throw new ScriptExit(0);
  }
}
