import { addScaled, type Source, type Voice } from "../mixer.js";
import type { Block, Frames, Render, Ringing } from "../piece.js";

/** -60 dB. */
const AUDIBLE = 0.001;
/** A tail is asked this often whether it is over, so that the size of the blocks does not matter. */
export const TAIL_STEP: Frames = 1024;

/** How many frames at the start hold all that can be heard. */
export function audibleFrames({ mid, side }: Block): Frames {
  let frames = mid.length;
  while (frames > 0 && Math.abs(mid[frames - 1] as number) + Math.abs(side?.[frames - 1] ?? 0) < AUDIBLE) frames--;
  return frames;
}

/** What rings on after its piece, as a voice whose length shows only at its end. */
export class Tail implements Voice {
  frames: Frames = Infinity;
  private played: Frames = 0;
  private quiet: Frames = 0;

  constructor(
    readonly start: Frames,
    private readonly render: Render,
    private readonly ringing: Ringing,
  ) {}

  readonly source: Source = (mid, at, count, side) => {
    for (const end = at + count; at < end && this.played < this.frames;) {
      const step = Math.min(end - at, TAIL_STEP - (this.played % TAIL_STEP));
      const own = { mid: new Float32Array(step), side: side && new Float32Array(step) };
      this.render(own.mid, own.side);
      addScaled(mid.subarray(at, at + step), own.mid, 1);
      if (side && own.side) addScaled(side.subarray(at, at + step), own.side, 1);
      const audible = audibleFrames(own);
      this.quiet = (audible > 0 ? 0 : this.quiet) + step - audible;
      this.played += step;
      at += step;
      if (this.played % TAIL_STEP > 0 || this.ringing.ringsOn(this.quiet)) continue;
      this.frames = this.played;
      this.ringing.close?.();
    }
  };
}
