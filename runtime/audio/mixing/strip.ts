/** The settings of one track of the mixing desk: its effects, then volume and pan, and where its sound goes. */
import type { Frames } from "../piece.js";
import { Parameter, type Stretch } from "../synthesis/parameter.js";

/** Changes a stretch in place. */
export type Processor = (mid: Float32Array, side: Float32Array, stretch: Stretch) => void;

export interface Effect {
  /** For how long it may be silent, and yet have more to come. */
  readonly pause: Frames;
  readonly isStereo?: boolean;
  /** Each place in a chain has a state of its own. */
  start(): Processor;
}

export interface Send {
  readonly amount: Parameter;
  /** Whether the direct sound loses what is sent. */
  readonly isCrossed: boolean;
}

const LOUDEST_GAIN = 1e10;

/** `Holder` is what the script knows an effect as. */
export class Strip<Holder extends { readonly effect: Effect } = { readonly effect: Effect }> {
  chain: { readonly holder: Holder }[] = [];
  readonly volume = new Parameter(1, 0, LOUDEST_GAIN);
  readonly pan = new Parameter(0, -1, 1);
  readonly sends = new Map<Strip, Send>();
  /** Undefined for the master, and for what goes straight there. */
  output: Strip | undefined;

  get targets(): Strip[] {
    return [...this.sends.keys(), ...(this.output ? [this.output] : [])];
  }

  /** Its volume, if that is all it does, and so can be left to its voices. */
  get plainGain(): number | undefined {
    const { control } = this.volume;
    const isPlain = this.chain.length === 0 && this.targets.length === 0 && this.pan.control === 0;
    return isPlain && typeof control === "number" ? control : undefined;
  }

  get isStereo(): boolean {
    return this.pan.control !== 0 || this.chain.some(({ holder }) => holder.effect.isStereo);
  }
}

/** These and all that they reach, each before its targets. */
export function inFlowOrder(strips: Iterable<Strip>): Strip[] {
  const ordered = new Set<Strip>();
  const visit = (strip: Strip): void => {
    if (ordered.has(strip)) return;
    strip.targets.forEach(visit);
    ordered.add(strip);
  };
  for (const strip of strips) visit(strip);
  return [...ordered].reverse();
}
