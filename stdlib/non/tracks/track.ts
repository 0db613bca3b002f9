/** Tracks, and the notes that they make of their patterns. */
import type { Instrument } from "../../../runtime/audio/instruments/instruments.js";
import { Strip } from "../../../runtime/audio/mixing/strip.js";
import type { Reader } from "../../../runtime/audio/synthesis/parameter.js";
import {
  type ControlName,
  type ControlRow,
  CONTROLS,
  type Controls,
} from "../../../runtime/audio/synthesis/controls.js";
import type { Problem, StackFrame } from "../../../runtime/core/diagnostics/diagnostic.js";
import { DRUM_KEYS } from "../../../runtime/core/drum-table.js";
import { Fraction } from "../../../runtime/core/fraction.js";
import { currentRun, perRun } from "../../../runtime/run/run.js";
import { DEFAULT_ALIAS } from "../../../runtime/score/ports.js";
import { DRUM_CHANNEL, type ScriptNote, type Seconds } from "../../../runtime/score/score.js";
import {
  type Cycle,
  frameAt,
  type MidiSetting,
  type Sequenced,
  type TrackNote,
} from "../../../runtime/sequencer/cycle.js";
import type { Transport } from "../../../runtime/sequencer/scheduler.js";
import { isNote } from "../../../runtime/values/note.js";
import { warnOnce } from "../../../runtime/run/warnings.js";
import * as problems from "../messages.js";
import type { EffectValue } from "../mixing/effects.js";
import { exactly, ONE, type Pattern, type Sounding, ZERO } from "../patterns/pattern.js";
import { eventsWithin, numberIn, velocityIn } from "../patterns/timing.js";
import { text } from "../text.js";
import { isKey, Sample, Thing } from "../values.js";

export const USUAL_VELOCITY = 100;

const OUT_OF_RANGE = "its key is outside 0 to 127";

type Route = Pick<ScriptNote, "key" | "channel" | "sound">;

const skipped = (value: Sounding, reason: string, known: readonly string[] = []): Problem =>
  problems.soundSkipped(`\`${text(value)}\``, reason, known);

const soundOf = (value: Sounding): ScriptNote["sound"] => (value instanceof Sample ? value : numberIn("<<", value));

export abstract class Track extends Thing implements Sequenced {
  readonly strip = new Strip<EffectValue>();
  /** At a prompt, the input that made it. */
  readonly input = currentRun().input;
  pattern: Pattern | undefined;
  /** Where it got its pattern, for events that come from no step. */
  sentAt: StackFrame | undefined;
  declare readonly midi?: MidiSetting;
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

  notesIn(cycle: Cycle, spareChannel: number): TrackNote[] {
    const { position, seconds, duration } = cycle;
    return (this.pattern ? eventsWithin(this.pattern, position, ONE) : []).flatMap((event) => {
      const { value, start, length, shift, velocity: own, controls, place = this.sentAt, ...rest } = event;
      const { gain = 1, legato = 1 } = controls ?? {};
      const struck = own ?? this.velocityAt(position.plus(start), seconds);
      const velocity = this.midi ? Math.min(127, Math.round(struck * gain)) : struck;
      const route = velocity * gain * legato > 0 && this.routeOf(value, spareChannel);
      if (route && "code" in route) warnOnce(route, place);
      if (!route || "code" in route) return [];
      if (this.isDrumOnPiano(route)) warnOnce(problems.drumsOnPiano(route.channel), place);
      if (controls) this.warnOfIgnored(controls, place);
      const frame = frameAt(cycle, start.toNumber());
      const held = legato === 1 ? length : length.times(exactly(legato));
      return {
        start: start.toNumber() * seconds,
        at: (shift ? start.minus(shift.times(length)) : start).times(duration),
        length: held.toNumber() * seconds,
        value: length.times(duration),
        velocity,
        written: isNote(value) ? value.written : undefined,
        frame,
        frames: frameAt(cycle, start.plus(held).toNumber()) - frame,
        gain,
        controls,
        place,
        ...route,
        ...rest,
      };
    });
  }

  /** Gives a problem for what the track cannot play. */
  protected abstract routeOf(value: Sounding, spareChannel: number): Route | Problem;

  protected abstract has(need: ControlRow["needs"]): boolean;

  /** A drum machine on a port may listen on any channel. */
  private isDrumOnPiano({ sound, channel }: Route): boolean {
    const { midi } = this;
    return (
      midi?.program === 0 &&
      typeof sound !== "number" &&
      channel !== DRUM_CHANNEL &&
      currentRun().host.ports?.portOf(midi.alias) === undefined
    );
  }

  private warnOfIgnored(controls: Controls, place: StackFrame | undefined): void {
    for (const name of Object.keys(controls) as ControlName[]) {
      const { needs, method = name }: ControlRow = CONTROLS[name];
      if (needs && !this.has(needs)) warnOnce(problems.controlIgnored(method, this.name, needs), place);
    }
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
  override readonly midi: MidiSetting;

  constructor(name: string, velocity: number, channel: number, alias = DEFAULT_ALIAS) {
    super(name, velocity);
    this.midi = { channel, program: 0, alias, controllers: new Map() };
  }

  protected routeOf(value: Sounding): Route | Problem {
    const sound = (value instanceof Sample && value.key) || soundOf(value);
    const key = Math.round(typeof sound === "number" ? sound : (DRUM_KEYS.get(sound.name) ?? NaN) + sound.semitones);
    if (Number.isNaN(key)) return skipped(value, "it is not in the drum table", [...DRUM_KEYS.keys()]);
    return isKey(key) ? { key, channel: this.midi.channel, sound } : skipped(value, OUT_OF_RANGE);
  }

  protected has(): boolean {
    return false;
  }
}

export interface InstrumentValue extends Thing {
  readonly instrument: Instrument;
  readonly sampleNames?: readonly string[];
}

export class AudioTrack extends Track {
  readonly typeName = "AudioTrack";
  loaded: InstrumentValue | undefined;

  get instrument(): Instrument | undefined {
    return this.loaded?.instrument;
  }

  protected routeOf(value: Sounding, spareChannel: number): Route | Problem {
    const { instrument, loaded, name } = this;
    const sound = (value instanceof Sample && !instrument?.keyOf(value) && value.key) || soundOf(value);
    if (typeof sound === "number" && !isKey(Math.round(sound))) return skipped(value, OUT_OF_RANGE);
    const shown = instrument?.keyOf(sound);
    if (shown) return { key: shown.key, channel: shown.isDrum ? DRUM_CHANNEL : spareChannel, sound };
    const owner = loaded?.sampleNames ? "kit" : "synthesiser";
    return skipped(value, `the ${owner} of the track "${name}" has no such sample`, loaded?.sampleNames);
  }

  protected has(need: ControlRow["needs"]): boolean {
    return need === "audio" || this.loaded?.sampleNames !== undefined;
  }
}

export const transport = perRun(
  (): Transport<Track> => ({
    tracks: new Set(),
    master: new AudioTrack("master", USUAL_VELOCITY),
    tempo: { bpm: 120, seconds: 2, duration: ONE },
    position: ZERO,
    ahead: [],
    hasSought: false,
    isPlaying: false,
    stops: 0,
    isLive: false,
  }),
  {
    aside: (outer) => ({
      ...outer,
      tracks: new Set(outer.tracks),
      position: ZERO,
      ahead: [],
      isPlaying: false,
      isLive: true,
    }),
  },
);
