import { fail } from "../../../runtime/errors/script-error.js";
import { UNNAMED } from "../../../runtime/sequencer/cycles.js";
import { NUL, type Value } from "../../../runtime/values/value.js";
import { define } from "../../declare.js";
import { refuse } from "../../shared/checks.js";
import { instrumentNames } from "../../shared/instrument-names.js";
import * as problems from "../messages.js";
import { Signal } from "../mixing/signals.js";
import { Pattern } from "../patterns/pattern.js";
import { velocityIn } from "../patterns/timing.js";
import { isKey, type Num } from "../values.js";
import { AudioTrack, type InstrumentValue, MidiTrack, type Track, transport, USUAL_VELOCITY } from "./track.js";

/** At a prompt, a track replaces those that earlier inputs made under its name. One script may use a name twice. */
function replacing<Made extends Track>(track: Made): Made {
  const { tracks } = transport();
  for (const older of track.input === undefined || track.name === UNNAMED ? [] : tracks)
    if (older.name === track.name && older.input !== track.input) tracks.delete(older);
  return track;
}

function midiTrackOn(channel: Num, velocity: Num, name: string): MidiTrack {
  if (!Number.isInteger(channel) || channel < 1 || channel > 16) refuse("MidiTrack", "a channel from 1 to 16", channel);
  return replacing(new MidiTrack(name, velocityIn("MidiTrack", velocity), Number(channel)));
}

export const midiTrack = define(
  'MidiTrack(channel: Number, velocity: Number = 100, port_alias = "default", name: String = "unnamed") -> MidiTrack',
  "A track of MIDI notes on a channel from 1 to 16. Channel 10 is for drums. The port has no effect.",
  (channel: Num, velocity: Num = USUAL_VELOCITY, _?: Value, name: string = UNNAMED) =>
    midiTrackOn(channel, velocity, name),
  { velocity: "velocity" },
);

export const namedMidiTrack = define(
  'MidiTrack(name: String, channel: Number, velocity: Number = 100, port_alias = "default") -> MidiTrack',
  "The same with the name first.",
  (name: string, channel: Num, velocity: Num = USUAL_VELOCITY) => midiTrackOn(channel, velocity, name),
  { velocity: "velocity" },
);

export const audioTrack = define(
  'AudioTrack(name: String = "unnamed") -> AudioTrack',
  "A track for a sampler or a synthesiser. Without one it is a bus.",
  (name: string = UNNAMED) => replacing(new AudioTrack(name, USUAL_VELOCITY)),
);

export const loadInstrument = define(
  ".load_instrument(this: AudioTrack, inst: <Sampler, Synth>) -> AudioTrack",
  "Sets its instrument. Like the other setters, it gives the track.",
  (track: AudioTrack, loaded: InstrumentValue) => Object.assign(track, { loaded }),
);

export const getInstrument = define(
  ".get_instrument(this: AudioTrack) -> <Sampler, Synth, Nul>",
  "Its instrument, or NUL.",
  (track: AudioTrack) => track.loaded ?? NUL,
);

export function setVelocity(track: Track, v: Value): Track {
  if (v instanceof Pattern || v instanceof Signal) track.velocities = v instanceof Signal ? v.start() : v;
  else {
    track.velocity = velocityIn("velocity", v);
    track.velocities = undefined;
  }
  return track;
}

export const velocity = define(
  ".velocity(this: <MidiTrack, AudioTrack>, v: <Number, Pattern, Signal>) -> <MidiTrack, AudioTrack>",
  "Sets the velocity of events that have none, from 0 to 127. A pattern or a signal is read at each event's start.",
  (track: Track, v: Value) => setVelocity(track, v),
  { gives: "first", velocity: "v" },
);

function programNamed(name: string): number {
  const names = instrumentNames();
  const plain = (text: string): string => text.toLowerCase().replace(/[\W_]/g, "");
  const index = names.findIndex((known) => plain(known) === plain(name));
  return index >= 0 ? index : fail(problems.unknownChoice("instrument", name, names));
}

export const program = define(
  ".program(this: MidiTrack, n: <Number, String>) -> MidiTrack",
  'Sets its General MIDI instrument, by a number from 0 to 127 or a name such as `"flute"`.',
  (track: MidiTrack, n: Num | string) => {
    const chosen = typeof n === "string" ? programNamed(n) : Number(n);
    track.midi.program = isKey(chosen) ? chosen : refuse("program", "a whole number from 0 to 127", n);
    return track;
  },
);
