/** Renders strips into one another, and at last into the master. */
import { addScaled } from "../mixer.js";
import { BLOCK_FRAMES, type Frames, type Renderer, type Ringing, withRinging } from "../piece.js";
import { simdFor } from "../simd/simd.js";
import { place, type Stretch } from "../synthesis/parameter.js";
import { inFlowOrder, type Strip } from "./strip.js";

type Planes = readonly [mid: Float32Array, side: Float32Array];

function addTimes(block: Float32Array, samples: Float32Array, gains: Float32Array): void {
  const simd = simdFor(block.length);
  if (simd) return simd.addTimes(block, samples, gains);
  for (let frame = 0; frame < block.length; frame++)
    block[frame] = (block[frame] as number) + Math.fround((samples[frame] as number) * (gains[frame] as number));
}

function addPlanes(target: readonly Float32Array[], source: Planes, gains?: Float32Array): void {
  target.forEach((block, plane) => {
    const samples = source[plane] as Float32Array;
    if (gains) addTimes(block, samples, gains);
    else addScaled(block, samples, 1);
  });
}

export class Desk implements Ringing {
  position: Frames = 0;
  readonly renderer: Renderer = withRinging((mid, side) => {
    // With many strips and parameters, a larger block would not fit the processor's cache.
    for (let at = 0; at < mid.length; at += BLOCK_FRAMES)
      this.render(mid.subarray(at, at + BLOCK_FRAMES), side?.subarray(at, at + BLOCK_FRAMES));
  }, this);

  private readonly buffers = new Map<Strip, Planes>();

  /** `timeAt` is the time by which parameters move. */
  constructor(
    readonly master: Strip,
    private readonly timeAt: Stretch["timeAt"],
  ) {}

  /** A strip is rendered from the moment that it first has something to play. Another desk may have had it before. */
  use(strip: Strip): Strip {
    if (this.buffers.has(strip)) return strip;
    strip.restart();
    this.buffers.set(strip, [new Float32Array(BLOCK_FRAMES), new Float32Array(BLOCK_FRAMES)]);
    return strip;
  }

  release(): void {
    for (const source of this.sources()) source.release();
  }

  ringsOn(quiet: Frames): boolean {
    const effects = this.strips().flatMap(({ chain }) => chain);
    const pause = effects.reduce((sum, { holder }) => sum + holder.effect.pause, 0);
    return quiet < pause || this.sources().some((source) => source.ringsOn(quiet));
  }

  close(): void {
    for (const source of this.sources()) source.close?.();
  }

  private strips(): Strip[] {
    return inFlowOrder([this.master, ...this.buffers.keys()]).map((strip) => this.use(strip));
  }

  private sources(): Ringing[] {
    return this.strips().flatMap(({ mixer, instruments }) => (instruments ? [mixer, instruments] : mixer));
  }

  private render(mid: Float32Array, side: Float32Array | undefined): void {
    const { master } = this;
    const strips = this.strips();
    const stretch = { frame: this.position, length: mid.length, timeAt: this.timeAt };
    this.position += mid.length;
    const sound = ({ mixer, instruments }: Strip, ...planes: [Float32Array, Float32Array | undefined]): void => {
      mixer.position = stretch.frame;
      mixer.render(...planes);
      instruments?.render(...planes);
    };
    if (strips.length === 1 && master.plainGain === 1) return sound(master, mid, side);
    const inputs = new Map(strips.map((strip) => [strip, this.silentPlanes(strip, mid.length)]));
    const inputOf = (strip: Strip): Planes => inputs.get(strip) as Planes;
    for (const strip of strips) {
      const planes = inputOf(strip);
      sound(strip, ...planes);
      for (const { process } of strip.chain) process(...planes, stretch);
      const [gains, pans] = [strip.volume.curve(stretch), strip.pan.curve(stretch)];
      if (!strip.volume.restsAt(1) || !strip.pan.restsAt(0)) place(...planes, gains, pans);
      let direct: Float32Array | undefined;
      for (const [target, { amount, isCrossed }] of strip.sends) {
        const amounts = amount.curve(stretch);
        addPlanes(inputOf(target), planes, amounts);
        if (isCrossed) direct = amounts.map((sent, frame) => (direct?.[frame] ?? 1) * (1 - sent));
      }
      if (strip !== master) addPlanes(inputOf(strip.output ?? master), planes, direct);
    }
    addPlanes(side ? [mid, side] : [mid], inputOf(master));
  }

  private silentPlanes(strip: Strip, length: Frames): Planes {
    const [mid, side] = this.buffers.get(strip) as Planes;
    return [mid.subarray(0, length).fill(0), side.subarray(0, length).fill(0)];
  }
}
