/** Making tracks, and what every track and the master can do with its sound. */
import { inFlowOrder } from "../../../runtime/audio/mixing/strip.js";
import { Parameter } from "../../../runtime/audio/synthesis/parameter.js";
import { fail } from "../../../runtime/errors/script-error.js";
import { warnOnce } from "../../../runtime/run/warnings.js";
import { UNNAMED } from "../../../runtime/sequencer/cycle.js";
import { type List, list } from "../../../runtime/values/collections/list.js";
import { isNumber, NUL, type Value } from "../../../runtime/values/value.js";
import { define, helper } from "../../declare.js";
import { indexIn, refuse } from "../../shared/checks.js";
import { instrumentNames } from "../../shared/instrument-names.js";
import * as problems from "../messages.js";
import { type EffectValue, setChecked } from "../mixing/effects.js";
import { controlOf, Signal } from "../mixing/signals.js";
import { Pattern } from "../patterns/pattern.js";
import { velocityIn } from "../patterns/timing.js";
import { isKey, type Num } from "../values.js";
import { AudioTrack, type InstrumentValue, MidiTrack, Track, transport, USUAL_VELOCITY } from "./track.js";

const TRACK = "<MidiTrack, AudioTrack>";
const SETTER = { gives: "first" } as const;

export const gainOf = (decibels: number): number => 10 ** (Math.min(200, decibels) / 20);

export function setPan(track: Track, position: Value): Track {
  // Released scripts could give any number.
  if (isNumber(position) && Math.abs(Number(position)) > 1) warnOnce(problems.panOutOfRange(Number(position)));
  track.strip.pan.control = controlOf("pan", position);
  return track;
}

export const master = helper("master() -> AudioTrack", () => transport().master);

export const volume = define(
  `.volume(this: ${TRACK}, db: <Number, Pattern, Signal>) -> ${TRACK}`,
  "Sets its level in decibels. `track.volume << x;` sets it as a factor, or in decibels if `x` is negative.",
  (track: Track, db: Value) => {
    track.strip.volume.control = controlOf("volume", db, gainOf);
    return track;
  },
  SETTER,
);

export const pan = define(
  `.pan(this: ${TRACK}, position: <Number, Pattern, Signal>) -> ${TRACK}`,
  "Places it, from -1 for left to 1 for right.",
  (track: Track, position: Value) => setPan(track, position),
  SETTER,
);

function withEffects(track: Track, effects: Iterable<EffectValue>): Track {
  for (const holder of effects) track.strip.chain.push({ holder });
  return track;
}

export const loadEffect = define(
  `.load_effect(this: ${TRACK}, effect: Effect) -> ${TRACK}`,
  "Adds an [effect](mixing.md) to the end of its chain. Volume and pan come after the chain.",
  (track: Track, effect: EffectValue) => withEffects(track, [effect]),
  SETTER,
);

export const loadEffects = define(
  `.load_effects(this: ${TRACK}, effects: Array<Effect>) -> ${TRACK}`,
  "Adds several, in order.",
  (track: Track, effects: List<EffectValue>) => withEffects(track, effects),
  SETTER,
);

export const effects = define(`.effects(this: ${TRACK}) -> Array<Effect>`, "Its chain.", ({ strip }: Track) =>
  list(strip.chain.map(({ holder }) => holder)),
);

function rechained(track: Track, change: (chain: Track["strip"]["chain"]) => Track["strip"]["chain"]): Track {
  track.strip.chain = change(track.strip.chain);
  return track;
}

export const removeEffect = define(
  `.remove_effect(this: ${TRACK}, index: Number) -> ${TRACK}`,
  "Takes one out of the chain. The first is 0.",
  (track: Track, index: Num) => rechained(track, (chain) => chain.toSpliced(indexIn(index, chain.length), 1)),
  SETTER,
);

export const swapEffects = define(
  `.swap_effects(this: ${TRACK}, i: Number, j: Number) -> ${TRACK}`,
  "Makes two change places.",
  (track: Track, i: Num, j: Num) =>
    rechained(track, (chain) => {
      const [one, other] = [indexIn(i, chain.length), indexIn(j, chain.length)];
      return chain.map((link, index) => chain[index === one ? other : index === other ? one : index] ?? link);
    }),
  SETTER,
);

export const clearEffects = define(
  `.clear_effects(this: ${TRACK}) -> ${TRACK}`,
  "Empties the chain.",
  (track: Track) => rechained(track, () => []),
  SETTER,
);

/** Everything ends in the master, so that can feed nothing. */
function refuseCircle(from: Track, to: Track): void {
  if (from === transport().master || inFlowOrder([to.strip]).includes(from.strip))
    fail(problems.routeInCircle(from.name, to.name));
}

function sent(track: Track, target: Track, amount: Value, isCrossed: boolean): Track {
  refuseCircle(track, target);
  const parameter = track.strip.sends.get(target.strip)?.amount ?? new Parameter(0, 0, 1);
  track.strip.sends.set(target.strip, {
    amount: setChecked(isCrossed ? "xsend_to" : "send_to", parameter, amount),
    isCrossed,
  });
  return track;
}

export const sendTo = define(
  `.send_to(this: ${TRACK}, dest: ${TRACK}, amount: <Number, Pattern, Signal>) -> ${TRACK}`,
  "Sends a copy of its sound there, at a level from 0 to 1. An `AudioTrack` with no instrument is a bus.",
  (track: Track, target: Track, amount: Value) => sent(track, target, amount, false),
  SETTER,
);

export const xsendTo = define(
  `.xsend_to(this: ${TRACK}, dest: ${TRACK}, amount: <Number, Pattern, Signal>) -> ${TRACK}`,
  "The same, and its direct level becomes 1 minus the amount.",
  (track: Track, target: Track, amount: Value) => sent(track, target, amount, true),
  SETTER,
);

/** `from >> to`, which gives `to`, so that routes chain. */
export function route(from: Value, to: Value): Value {
  if (!(from instanceof Track && to instanceof Track))
    return to instanceof Pattern
      ? fail(problems.routedPattern())
      : refuse(">>", "a track on each side", from instanceof Track ? to : from);
  refuseCircle(from, to);
  from.strip.output = to === transport().master ? undefined : to.strip;
  return to;
}

/** At a prompt, a track replaces those that earlier inputs made under its name. One script may use a name twice. */
function replacing<Made extends Track>(track: Made): Made {
  const { tracks } = transport();
  for (const older of track.input === undefined || track.name === UNNAMED ? [] : tracks)
    if (older.name === track.name && older.input !== track.input) tracks.delete(older);
  return track;
}

export const channelIn = (name: string, channel: Num): number =>
  Number.isInteger(channel) && channel >= 1 && channel <= 16
    ? Number(channel)
    : refuse(name, "a channel from 1 to 16", channel);

function midiTrackOn(channel: Num, velocity: Num, alias: Value | undefined, name: string): MidiTrack {
  const own = channelIn("MidiTrack", channel);
  return replacing(
    new MidiTrack(name, velocityIn("MidiTrack", velocity), own, typeof alias === "string" ? alias : undefined),
  );
}

export const midiTrack = define(
  'MidiTrack(channel: Number, velocity: Number = 100, port_alias = "default", name: String = "unnamed") -> MidiTrack',
  "A track of MIDI notes on a channel from 1 to 16. Channel 10 is for drums.",
  (channel: Num, velocity: Num = USUAL_VELOCITY, alias?: Value, name: string = UNNAMED) =>
    midiTrackOn(channel, velocity, alias, name),
  { velocity: "velocity" },
);

export const namedMidiTrack = define(
  'MidiTrack(name: String, channel: Number, velocity: Number = 100, port_alias = "default") -> MidiTrack',
  "The same with the name first.",
  (name: string, channel: Num, velocity: Num = USUAL_VELOCITY, alias?: Value) =>
    midiTrackOn(channel, velocity, alias, name),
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
  (track: AudioTrack, instrument: InstrumentValue) => Object.assign(track, { loaded: instrument }),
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
