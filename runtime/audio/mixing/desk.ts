/** The voices of each strip, and their mix. A strip holds only settings, so several desks may play it at once. */
import { getOrInsert } from "../../core/maps.js";
import type { MidiInstruments } from "../instruments/instruments.js";
import { Mixer } from "../mixer.js";
import { BLOCK_FRAMES, type Frames, type Renderer, type Ringing, withRinging } from "../piece.js";
import type { Stretch } from "../synthesis/parameter.js";
import { Mixdown, type Take } from "./mixdown.js";
import type { Remix } from "./remix.js";
import { inFlowOrder, type Strip } from "./strip.js";

interface Input {
  readonly mixer: Mixer;
  instruments?: MidiInstruments;
}

export class Desk implements Ringing {
  position: Frames = 0;
  /** The time by which parameters move. */
  timeAt: Stretch["timeAt"] = () => 0;
  readonly renderer: Renderer = withRinging((mid, side) => {
    // With many strips and parameters, a larger block would not fit the processor's cache.
    for (let at = 0; at < mid.length; at += BLOCK_FRAMES)
      this.render(mid.subarray(at, at + BLOCK_FRAMES), side?.subarray(at, at + BLOCK_FRAMES));
  }, this);

  private readonly inputs = new Map<Strip, Input>();
  private readonly mixdown: Mixdown;

  constructor(
    readonly master: Strip,
    readonly remix?: Remix,
  ) {
    this.mixdown = new Mixdown(master);
  }

  /** A strip is rendered from the moment that this is first asked for. */
  inputOf(strip: Strip): Input {
    return getOrInsert(this.inputs, strip, () => ({ mixer: new Mixer() }));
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
    return inFlowOrder([this.master, ...this.inputs.keys()]);
  }

  private sources(): Ringing[] {
    return [...this.inputs.values()].flatMap(({ mixer, instruments }) => (instruments ? [mixer, instruments] : mixer));
  }

  private render(mid: Float32Array, side: Float32Array | undefined): void {
    const { master, remix, position: frame, timeAt } = this;
    const strips = this.strips();
    this.position += mid.length;
    const sound = (strip: Strip, planes: readonly [Float32Array, Float32Array | undefined]): void => {
      const { mixer, instruments } = this.inputOf(strip);
      mixer.position = frame;
      mixer.render(...planes);
      instruments?.render(...planes);
    };
    if (!remix && strips.length === 1 && master.plainGain === 1) return sound(master, [mid, side]);
    const take: Take = { frame, length: mid.length, timeAt, strips, sound };
    this.mixdown.add(remix?.kept(take) ?? take, mid, side);
  }
}
