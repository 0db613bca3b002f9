/** No statement waits: they only set the state that is played once the program has run. */
import { host } from "#host";
import { propertyName } from "../../../runtime/core/fields.js";
import type { Fraction } from "../../../runtime/core/fraction.js";
import { MAX_RENDER_HOURS } from "../../../runtime/core/limits.js";
import { dispatch } from "../../../runtime/dispatch/dispatcher.js";
import { Func, type Result } from "../../../runtime/dispatch/function.js";
import { fail } from "../../../runtime/errors/script-error.js";
import { currentRun, perRun } from "../../../runtime/run/run.js";
import { midiOf } from "../../../runtime/score/midi-writing.js";
import { ScoreRecording } from "../../../runtime/score/recording.js";
import { isList } from "../../../runtime/values/collections/list.js";
import { isNumber, NUL, type Value } from "../../../runtime/values/value.js";
import { define, helper } from "../../declare.js";
import { refuse } from "../../shared/checks.js";
import { isForNobody, play as playPiece } from "../../shared/playing.js";
import { PLAYS_MIDI } from "../../shared/traits.js";
import * as problems from "../messages.js";
import { exactly, Pattern, ZERO } from "../patterns/pattern.js";
import { patternOf } from "../patterns/steps.js";
import { Instance, type Num, REST } from "../values.js";
import { Performance, type Tempo } from "./performance.js";
import { AudioTrack, MidiTrack, Track, UNNAMED, USUAL_VELOCITY } from "./track.js";

const SHORTEST_CYCLE_SECONDS = 0.001;
const USUAL_TEMPO: Tempo = { bpm: 120, beatsPerCycle: 4 };

const idleTransport = (): { tracks: Set<Track>; tempo: Tempo; position: Fraction; isPlaying: boolean } => ({
  tracks: new Set(),
  tempo: USUAL_TEMPO,
  position: ZERO,
  isPlaying: false,
});

const transport = perRun(idleTransport);

function scripted(instance: Instance): Pattern {
  const { query } = instance;
  if (!(query instanceof Func)) return refuse("<<", "an instance with a method `query(cycle)`", instance);
  return new Pattern((cycle) => {
    const result = dispatch(query, [instance, cycle]) as Value;
    return [...patternOf(result === NUL ? REST : result).events(cycle)];
  }, 0);
}

function sendTo(track: Value, source: Value): Value {
  if (!(track instanceof Track)) return refuse("<<", "a track on its left", track);
  track.pattern = source instanceof Instance ? scripted(source) : patternOf(source);
  transport().tracks.add(track);
  return NUL;
}

export const send = helper("send(track, pattern) -> Nul", (track: Value, source: Value) => sendTo(track, source), {
  transport: "sends",
});

/** `owner.name << amount`: a track's control, unless the owner has a field of that name. */
function control(name: string, owner: Value, amount: Value, set: (track: AudioTrack, level: number) => void): Value {
  const field = typeof owner === "object" ? (Reflect.get(owner, propertyName(name)) as Result) : undefined;
  if (field !== undefined) return sendTo(field, amount);
  if (!isNumber(amount)) refuse(name, "a Number", amount);
  set(owner instanceof AudioTrack ? owner : refuse(name, "an AudioTrack", owner), Number(amount));
  return NUL;
}

export const sendVolume = helper("sendVolume(track, gain) -> Nul", (track: Value, gain: Value) =>
  control("volume", track, gain, (controlled, level) => (controlled.gain = level)),
);

export const sendPan = helper("sendPan(track, position) -> Nul", (track: Value, position: Value) =>
  control("pan", track, position, () => undefined),
);

function setPlaying(state: boolean): Value {
  transport().isPlaying = state;
  return NUL;
}

export const play = helper("play() -> Nul", () => setPlaying(true), { transport: "starts" });
export const pause = helper("pause() -> Nul", () => setPlaying(false));

export const stop = helper("stop() -> Nul", () => {
  transport().position = ZERO;
  return setPlaying(false);
});

export const seek = helper("seek(cycle) -> Nul", (cycle: Value) => {
  if (!isNumber(cycle) || !(Number(cycle) >= 0 && Number(cycle) <= 1e9))
    return refuse("SEEK", "a cycle from 0 to 1,000,000,000", cycle);
  transport().position = exactly(Number(cycle));
  return NUL;
});

export const setbpm = define(
  "setbpm(bpm: Number, beats_per_cycle: Number = 4) -> Nul",
  "Sets the tempo. It starts at 120, where a cycle lasts two seconds.",
  (bpm: Num, beats: Num = 4) => {
    for (const value of [bpm, beats]) if (value <= 0) refuse("setbpm", "numbers above 0", value);
    if ((60 * Number(beats)) / Number(bpm) < SHORTEST_CYCLE_SECONDS)
      refuse("setbpm", "a cycle of at least a millisecond", bpm);
    transport().tempo = { bpm: Number(bpm), beatsPerCycle: Number(beats) };
    return NUL;
  },
);

export const perform = helper(
  "perform()",
  async () => {
    const { patternCycles = Infinity, cycles = patternCycles } = currentRun().options;
    const { tracks, tempo, position, isPlaying } = transport();
    const performance = new Performance([...tracks], tempo, position);
    for (const track of isPlaying ? tracks : []) {
      if (track instanceof AudioTrack && !track.instrument) host.warn(problems.noInstrument(track.name));
    }
    for (let cycle = 0; transport().isPlaying && cycle < cycles && !isForNobody(); cycle++)
      await playPiece(performance.piece(cycle));
    // Modules that JavaScript imports share a run, and the next one starts afresh.
    Object.assign(transport(), idleTransport());
  },
  { ...PLAYS_MIDI, calls: "hooks" },
);

function exportedTrack(subject: Value): Track {
  if (subject instanceof Track) return subject;
  if (!(subject instanceof Pattern)) return refuse("midi_export", "a pattern, a track or an array of tracks", subject);
  return Object.assign(new MidiTrack(UNNAMED, USUAL_VELOCITY, 1), { pattern: subject });
}

export const midiExport = define(
  'midi_export(subject, cycles: Number, path: String = "export.mid") -> String',
  "Writes so many cycles of a pattern, a track or an array of tracks to a MIDI file at once, and gives the path.",
  (subject: Value, cycles: Num, path: string = "export.mid") => {
    const performance = new Performance(
      (isList(subject) ? subject.toArray() : [subject]).map(exportedTrack),
      transport().tempo,
      ZERO,
    );
    if (cycles <= 0) refuse("midi_export", "a number of cycles above 0", cycles);
    if (Number(cycles) * performance.cycleSeconds > MAX_RENDER_HOURS * 3600)
      fail(problems.renderTooLong(MAX_RENDER_HOURS));
    const recording = new ScoreRecording(host.warn);
    for (let cycle = 0; cycle < cycles; cycle++) recording.add(performance.piece(cycle));
    host.writeFile(path, midiOf(recording));
    return path;
  },
  { calls: "hooks", transport: "exports" },
);
