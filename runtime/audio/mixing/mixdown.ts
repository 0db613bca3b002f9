/** Mixes strips into one another, and at last into the master. It holds the state of their effects and parameters. */
import { getOrInsert } from "../../core/maps.js";
import { addScaled } from "../mixer.js";
import { BLOCK_FRAMES } from "../piece.js";
import { simdFor } from "../simd/simd.js";
import { place, type Stretch } from "../synthesis/parameter.js";
import type { Processor, Strip } from "./strip.js";

export type Planes = readonly [mid: Float32Array, side: Float32Array];

/** At most a block of the music. */
export interface Take extends Omit<Stretch, "followers"> {
  /** In flow order. */
  readonly strips: readonly Strip[];
  /** Adds what the strip's own voices play. */
  readonly sound: (strip: Strip, planes: Planes) => void;
}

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

export class Mixdown {
  private readonly buffers = new Map<Strip, Planes>();
  private readonly processors = new WeakMap<Strip["chain"][number], Processor>();
  private readonly followers: Stretch["followers"] = new WeakMap();

  constructor(private readonly master: Strip) {}

  add({ frame, length, timeAt, strips, sound }: Take, mid: Float32Array, side: Float32Array | undefined): void {
    const { master, processors, followers } = this;
    const stretch = { frame, length, timeAt, followers };
    const inputs = new Map(strips.map((strip) => [strip, this.silentPlanes(strip, length)]));
    const addTo = (strip: Strip, planes: Planes, gains: Float32Array | undefined): void =>
      addPlanes(inputs.get(strip) ?? [], planes, gains);
    for (const [strip, planes] of inputs) {
      sound(strip, planes);
      for (const link of strip.chain)
        getOrInsert(processors, link, () => link.holder.effect.start())(...planes, stretch);
      const [volume, pan] = [strip.volume.followerIn(stretch), strip.pan.followerIn(stretch)];
      const [gains, pans] = [volume.curve(stretch), pan.curve(stretch)];
      if (!volume.restsAt(1) || !pan.restsAt(0)) place(...planes, gains, pans);
      let direct: Float32Array | undefined;
      for (const [target, { amount, isCrossed }] of strip.sends) {
        const amounts = amount.curve(stretch);
        addTo(target, planes, amounts);
        if (isCrossed) direct = amounts.map((sent, frame) => (direct?.[frame] ?? 1) * (1 - sent));
      }
      if (strip !== master) addTo(strip.output ?? master, planes, direct);
    }
    addPlanes(side ? [mid, side] : [mid], inputs.get(master) as Planes);
  }

  private silentPlanes(strip: Strip, length: number): Planes {
    const [mid, side] = getOrInsert(this.buffers, strip, () => [
      new Float32Array(BLOCK_FRAMES),
      new Float32Array(BLOCK_FRAMES),
    ]);
    return [mid.subarray(0, length).fill(0), side.subarray(0, length).fill(0)];
  }
}
