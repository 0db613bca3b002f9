/** No statement waits: they only set the state that is played once the program has run. */
import { host } from "#host";
import { propertyName } from "../../../runtime/core/fields.js";
import { Fraction } from "../../../runtime/core/fraction.js";
import { MAX_RENDER_HOURS } from "../../../runtime/core/limits.js";
import { dispatch } from "../../../runtime/dispatch/dispatcher.js";
import { Func, type Result } from "../../../runtime/dispatch/function.js";
import { scriptFrames } from "../../../runtime/errors/places.js";
import { fail } from "../../../runtime/errors/script-error.js";
import { warnOnce } from "../../../runtime/run/warnings.js";
import { midiOf } from "../../../runtime/score/midi-writing.js";
import { ScoreRecording } from "../../../runtime/score/recording.js";
import { UNNAMED } from "../../../runtime/sequencer/cycle.js";
import { CycleSequencer } from "../../../runtime/sequencer/cycle-sequencer.js";
import { afterProgram, keepPlaying, stopPlaying } from "../../../runtime/sequencer/scheduler.js";
import { isList } from "../../../runtime/values/collections/list.js";
import { isNumber, NUL, type Value } from "../../../runtime/values/value.js";
import { define, helper } from "../../declare.js";
import { refuse } from "../../shared/checks.js";
import { PLAYS_MIDI } from "../../shared/traits.js";
import * as problems from "../messages.js";
import { Tunable } from "../mixing/effects.js";
import { controlOf } from "../mixing/signals.js";
import { exactly, Pattern } from "../patterns/pattern.js";
import { patternOf } from "../patterns/steps.js";
import { AnyInstance, type Num, REST, Thing } from "../values.js";
import { gainOf, setPan, setVelocity } from "./methods.js";
import { MidiTrack, Track, transport, USUAL_VELOCITY } from "./track.js";

const MOST_SKIPPED_CYCLES = 100_000;
const SHORTEST_CYCLE_SECONDS = 0.001;

function scripted(instance: AnyInstance): Pattern {
  const { toEvents: query } = instance;
  if (!(query instanceof Func)) return refuse("<<", "an instance with a method `query(cycle)`", instance);
  transport().isQueried = true;
  let hasStarted = false;
  return new Pattern((cycle) => {
    // An instance may count on having seen the cycles before.
    for (let earlier = Math.max(0, cycle - MOST_SKIPPED_CYCLES); !hasStarted && earlier < cycle; earlier++)
      void dispatch(query, [instance, earlier]);
    hasStarted = true;
    const result = dispatch(query, [instance, cycle]) as Value;
    return [...patternOf(result === NUL ? REST : result).events(cycle)];
  }, 0);
}

function sendPattern(track: Value, source: Value): Value {
  if (track instanceof Thing && track.receive) {
    track.receive(source);
    return NUL;
  }
  if (!(track instanceof Track)) return refuse("<<", "a track on its left", track);
  track.pattern = source instanceof AnyInstance ? scripted(source) : patternOf(source);
  track.sentAt = scriptFrames()[0];
  transport().tracks.add(track);
  return NUL;
}

export const send = helper("send(track, pattern) -> Nul", (track: Value, source: Value) => sendPattern(track, source), {
  transport: "sends",
});

/** `owner.name << amount`: a control of a track or an effect, unless the owner has a field of that name. */
function control(owner: Value, name: string, amount: Value): Value {
  const field = typeof owner === "object" ? (Reflect.get(owner, propertyName(name)) as Result) : undefined;
  if (field !== undefined) return sendPattern(field, amount);
  if (owner instanceof Tunable) owner.set(name, amount);
  else if (/^\p{Lu}/u.test(name)) refuse(name, "an effect, or an instrument with parameters", owner);
  else if (!(owner instanceof Track)) refuse(name, "a track", owner);
  else if (name === "pan") setPan(owner, amount);
  else if (name === "velocity") setVelocity(owner, amount);
  else owner.strip.volume.control = controlOf(name, amount, (level) => (level < 0 ? gainOf(level) : level));
  return NUL;
}

export const sendControl = helper(
  "sendControl(owner, name: String, amount) -> Nul",
  (owner: Value, name: string, amount: Value) => control(owner, name, amount),
);
export const sendVolume = helper("sendVolume(track, gain) -> Nul", (track: Value, gain: Value) =>
  control(track, "volume", gain),
);
export const sendPan = helper("sendPan(track, position) -> Nul", (track: Value, position: Value) =>
  control(track, "pan", position),
);

function started(): Value {
  const state = transport();
  state.isPlaying = true;
  if (state.isLive) keepPlaying(state);
  return NUL;
}

function stopped(rewinds: boolean): Value {
  stopPlaying(transport(), rewinds);
  return NUL;
}

export const play = helper("play() -> Nul", () => started(), { transport: "starts" });
export const pause = helper("pause() -> Nul", () => stopped(false), { transport: "stops" });
export const stop = helper("stop() -> Nul", () => stopped(true), { transport: "stops" });

export const seek = helper("seek(cycle) -> Nul", (cycle: Value) => {
  if (!isNumber(cycle) || !(Number(cycle) >= 0 && Number(cycle) <= 1e9))
    return refuse("SEEK", "a cycle from 0 to 1,000,000,000", cycle);
  Object.assign(transport(), { position: exactly(Number(cycle)), ahead: [], hasSought: true });
  return NUL;
});

export const setbpm = define(
  "setbpm(bpm: Number, beats_per_cycle: Number = 4) -> Nul",
  "Sets the tempo. It starts at 120, where a cycle lasts two seconds.",
  (bpm: Num, beats: Num = 4) => {
    for (const value of [bpm, beats]) if (value <= 0) refuse("setbpm", "numbers above 0", value);
    const seconds = (60 * Number(beats)) / Number(bpm);
    if (seconds < SHORTEST_CYCLE_SECONDS) refuse("setbpm", "a cycle of at least a millisecond", bpm);
    transport().tempo = { bpm: Number(bpm), seconds, duration: exactly(Number(beats) / 4) };
    return NUL;
  },
);

export const hz = define(
  "hz(n: Number) -> Number",
  "The periods in a cycle that make `n` a second, at the present tempo: `hz(3)` gives `6`.",
  (n: Num) => Number(n) * transport().tempo.seconds,
  { alsoIn: "std/signals" },
);

export const perform = helper("perform()", () => afterProgram(transport()), { ...PLAYS_MIDI, calls: "hooks" });

function exportedTrack(subject: Value): Track {
  if (subject instanceof Track) return subject;
  if (!(subject instanceof Pattern)) return refuse("midi_export", "a pattern, a track or an array of tracks", subject);
  return Object.assign(new MidiTrack(UNNAMED, USUAL_VELOCITY, 1), { pattern: subject });
}

export const midiExport = define(
  'midi_export(subject, cycles: Number, path: String = "export.mid") -> String',
  "Writes so many cycles of a pattern, a track or an array of tracks to a MIDI file at once, and gives the path.",
  (subject: Value, cycles: Num, path: string = "export.mid") => {
    const tracks = new Set((isList(subject) ? subject.toArray() : [subject]).map(exportedTrack));
    const { tempo, master } = transport();
    const sequencer = new CycleSequencer(master.strip, host);
    if (cycles <= 0) refuse("midi_export", "a number of cycles above 0", cycles);
    if (Number(cycles) * tempo.seconds > MAX_RENDER_HOURS * 3600) fail(problems.renderTooLong(MAX_RENDER_HOURS));
    const recording = new ScoreRecording(warnOnce);
    for (let cycle = 0; cycle < cycles; cycle++) recording.add(sequencer.piece(tracks, tempo, Fraction.of(cycle)));
    host.writeFile(path, midiOf(recording));
    return path;
  },
  { calls: "hooks", transport: "exports" },
);
