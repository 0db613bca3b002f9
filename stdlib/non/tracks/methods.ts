import { NUL, type Value } from "../../../runtime/values/value.js";
import { define } from "../../declare.js";
import { refuse } from "../../shared/checks.js";
import { Pattern } from "../patterns/pattern.js";
import { velocityIn } from "../patterns/timing.js";
import type { Num } from "../values.js";
import { AudioTrack, MidiTrack, type SamplerValue, type Track, UNNAMED, USUAL_VELOCITY } from "./track.js";

function midiTrackOn(channel: Num, velocity: Num, name: string): MidiTrack {
  if (!Number.isInteger(channel) || channel < 1 || channel > 16) refuse("MidiTrack", "a channel from 1 to 16", channel);
  return new MidiTrack(name, velocityIn("MidiTrack", velocity), Number(channel));
}

export const midiTrack = define(
  'MidiTrack(channel: Number, velocity: Number = 100, port_alias = "default", name: String = "unnamed") -> MidiTrack',
  "A track of MIDI notes on a channel from 1 to 16. Channel 10 is for drums. The port has no effect.",
  (channel: Num, velocity: Num = USUAL_VELOCITY, _?: Value, name: string = UNNAMED) =>
    midiTrackOn(channel, velocity, name),
);

export const namedMidiTrack = define(
  'MidiTrack(name: String, channel: Number, velocity: Number = 100, port_alias = "default") -> MidiTrack',
  "The same with the name first.",
  (name: string, channel: Num, velocity: Num = USUAL_VELOCITY) => midiTrackOn(channel, velocity, name),
);

export const audioTrack = define(
  'AudioTrack(name: String = "unnamed") -> AudioTrack',
  "A track of samples. It is silent until it has an instrument.",
  (name: string = UNNAMED) => new AudioTrack(name, USUAL_VELOCITY),
);

export const loadInstrument = define(
  ".load_instrument(this: AudioTrack, inst: Sampler) -> AudioTrack",
  "Sets its sampler. Like the other setters, it gives the track.",
  (track: AudioTrack, instrument: SamplerValue) => Object.assign(track, { instrument }),
);

export const getInstrument = define(
  ".get_instrument(this: AudioTrack) -> <Sampler, Nul>",
  "Its sampler, or NUL.",
  (track: AudioTrack) => track.instrument ?? NUL,
);

export const velocity = define(
  ".velocity(this: <MidiTrack, AudioTrack>, v: <Number, Pattern>) -> <MidiTrack, AudioTrack>",
  "Sets the velocity of events that have none, from 0 to 127. A pattern is read at each event's start.",
  (track: Track, v: Num | Pattern) =>
    Object.assign(
      track,
      v instanceof Pattern ? { velocities: v } : { velocities: undefined, velocity: velocityIn("velocity", v) },
    ),
  { gives: "first" },
);

export const volume = define(
  ".volume(this: AudioTrack, db: Number) -> AudioTrack",
  "Sets its level in decibels. `track.volume << gain;` sets it as a factor.",
  (track: AudioTrack, db: Num) => Object.assign(track, { gain: 10 ** (Math.min(200, Number(db)) / 20) }),
);

export const pan = define(
  ".pan(this: AudioTrack, position: Number) -> AudioTrack",
  "Has no effect, since the output is mono.",
  (track: AudioTrack) => track,
);
