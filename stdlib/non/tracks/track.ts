import type { Reader } from "../../../runtime/audio/synthesis/parameter.js";
import type { LoadedKit } from "../../../runtime/kits/loading.js";
import type { Hit, Sampler } from "../../../runtime/kits/sampler.js";
import type { Voice } from "../../../runtime/audio/mixer.js";
import { Strip } from "../../../runtime/audio/mixing/strip.js";
import { Fraction } from "../../../runtime/core/fraction.js";
import { live } from "../../../runtime/sequencer/live.js";
import type { Seconds } from "../../../runtime/score/score.js";
import type { EffectValue } from "../mixing/effect.js";
import { type Event, ONE, type Pattern } from "../patterns/pattern.js";
import { eventsWithin, velocityIn } from "../patterns/timing.js";
import { Thing } from "../values.js";

export const USUAL_VELOCITY = 100;
export const UNNAMED = "unnamed";

export interface PlayedEvent extends Event {
  readonly velocity: number;
}

export abstract class Track extends Thing {
  readonly strip = new Strip<EffectValue>();
  /** At a prompt, the input that made it. */
  readonly input = live().input;
  pattern: Pattern | undefined;
  /** For events that have none of their own. */
  velocities: Pattern | Reader | undefined;

  constructor(
    readonly name: string,
    public velocity: number,
  ) {
    super();
  }

  text(): string {
    return `<${this.typeName} ${this.name}>`;
  }

  /** What sounds in the one cycle's worth of time after `position`. */
  eventsAfter(position: Fraction, cycleSeconds: Seconds): PlayedEvent[] {
    const events = this.pattern ? eventsWithin(this.pattern, position, ONE) : [];
    return events
      .map((event) => ({
        ...event,
        velocity: event.velocity ?? this.velocityAt(position.plus(event.start), cycleSeconds),
      }))
      .filter(({ velocity }) => velocity > 0);
  }

  private velocityAt(time: Fraction, cycleSeconds: Seconds): number {
    const { velocities } = this;
    if (typeof velocities === "function")
      return Math.min(127, Math.round(velocities(time.toNumber(), time.toNumber() * cycleSeconds)));
    const now = time.floor();
    for (let cycle = now; velocities && cycle >= Math.max(0, now - velocities.reach); cycle--) {
      const offset = time.minus(Fraction.of(cycle));
      const sounding = velocities
        .events(cycle)
        .find(({ start, length }) => start.compare(offset) <= 0 && offset.compare(start.plus(length)) < 0);
      if (sounding) return velocityIn("velocity", sounding.value);
    }
    return this.velocity;
  }
}

export class MidiTrack extends Track {
  readonly typeName = "MidiTrack";
  program = 0;

  constructor(
    name: string,
    velocity: number,
    readonly channel: number,
  ) {
    super(name, velocity);
  }
}

export class AudioTrack extends Track {
  readonly typeName = "AudioTrack";
  instrument: Instrument | undefined;
}

export interface Instrument extends Thing {
  readonly sampleNames?: readonly string[];
  /** Undefined if it has no sound for this. */
  voice(hit: Hit): Voice | undefined;
}

export class KitValue extends Thing {
  readonly typeName = "Kit";

  constructor(readonly kit: LoadedKit) {
    super();
  }

  text(): string {
    return `<Kit ${this.kit.name}>`;
  }
}

export class SamplerValue extends Thing implements Instrument {
  readonly typeName = "Sampler";

  /** `isMelodic` is undefined if it follows its kit. */
  constructor(
    public sampler: Sampler,
    readonly isMelodic: true | undefined,
  ) {
    super();
  }

  get sampleNames(): string[] {
    return this.sampler.samples.map(({ name }) => name);
  }

  voice(hit: Hit): Voice | undefined {
    return this.sampler.voice(hit);
  }

  text(): string {
    return `<${["Sampler", this.sampler.kit?.name ?? []].flat().join(" ")}>`;
  }
}
