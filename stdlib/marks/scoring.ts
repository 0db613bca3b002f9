/** A call that has marks gives two scores: the one that is written, and the one that is played. */
import { latest } from "../../runtime/core/arrays.js";
import { pitchOf } from "../../runtime/core/spelling.js";
import { warnOnce } from "../../runtime/run/warnings.js";
import { DYNAMICS } from "../../runtime/score/marks/dynamics.js";
import { parseHarmony, semitonesOf } from "../../runtime/score/marks/harmony.js";
import {
  isNoteEvent,
  type Score,
  type Seconds,
  type Sign,
  type Time,
  type Transposition,
} from "../../runtime/score/score.js";
import { BEGINNING } from "../../runtime/score/tempo-map.js";
import { Chord, isNotes, marksOf } from "../../runtime/values/chord.js";
import { Dict, isMap } from "../../runtime/values/collections/dict.js";
import type { List } from "../../runtime/values/collections/list.js";
import { Note } from "../../runtime/values/note.js";
import { float, type Value } from "../../runtime/values/value.js";
import { type Call, passageOf, scoredPlainly, type Scorer } from "../mus/sound/scoring.js";
import { isOn } from "../mus/sound/signs.js";
import * as problems from "../shared/messages.js";
import { barSignsOf, directionsOf } from "./directions.js";
import { type Music, musicOf } from "./music.js";
import { writtenNotes } from "./notations.js";
import { performed, type PlayedLine } from "./performance.js";
import { drawnHairpins, endOf, NO_TIME } from "./reading.js";

const KEYS =
  "text tempo rehearsal hairpin harmony pedal octave ending barline sign jump newLine partial transposing".split(" ");
const AT_PITCH: Transposition = { fifths: 0, semitones: 0 };
/** The lowest note of an accompaniment's bass, and of its chord. */
const [LOWEST_BASS, LOWEST_CHORD] = [28, 41];

/** Without any, a call sounds frame for frame as it did before there were marks. */
function isMarked(item: Value): boolean {
  if (!isMap(item)) return isNotes(item) && marksOf(item).length > 0;
  return (
    KEYS.some((key) => item.get(key) !== undefined) || DYNAMICS[item.get("dynamic") as string]?.forced !== undefined
  );
}

/** A line that holds each chord symbol until the next, and strikes it again after each fork in the way. */
function accompanimentOf({
  instructions,
  score,
  runs,
}: Pick<Music<unknown>, "instructions" | "score" | "runs">): Value[] {
  const symbols = instructions.filter(({ name }) => name === "harmony");
  if (symbols.length === 0) warnOnce(problems.nothingToAccompany());
  const places = [
    NO_TIME,
    ...symbols.map(({ at }) => at),
    ...runs.flatMap(({ from, to }) => [from, to]),
    score.duration,
  ]
    .sort((a, b) => a.compare(b))
    .filter((at, index, all) => !all[index + 1]?.equals(at));
  const chords = places.slice(1).map((end, index) => {
    const at = places[index] as Time;
    const length = end.minus(at);
    const symbol = symbols.findLast((other) => other.at.compare(at) <= 0);
    const harmony = symbol && parseHarmony(symbol.value as string);
    const note = (pitch: number, lowest: number): Note =>
      new Note(lowest + ((pitch + 48 - lowest) % 12), length, false);
    if (harmony?.root === undefined) return new Chord([], length, false);
    const { root, bass = root } = harmony;
    const upper = semitonesOf(harmony).map((step) => note(pitchOf(root) + step, LOWEST_CHORD));
    return new Chord([note(pitchOf(bass), LOWEST_BASS), ...upper], length, false);
  });
  return [
    Dict.of([
      ["velocity", float(0.45)],
      ["instrument", 0],
    ]),
    ...chords,
  ];
}

function writtenScore<Settings extends { readonly bpm: number }>(
  music: Music<Settings>,
  played: readonly Pick<PlayedLine<Settings>, "heard">[],
  count: number,
): Score {
  const { call, instructions } = music;
  const written = music.lines.slice(0, count).map((line, index) => {
    const changes = line.instructions.flatMap(({ at, name, value }) => {
      const [fifths = 0, semitones = 0] = name === "transposing" ? (value as List<number>) : [];
      return name === "transposing" ? { ...BEGINNING, at, transposition: { fifths, semitones } } : [];
    });
    const transpositionAt = (time: Time): Transposition =>
      latest([{ at: NO_TIME, transposition: AT_PITCH }, ...changes], ({ at }) => at.compare(time) <= 0).transposition;
    const rest = {
      ...BEGINNING,
      length: 0,
      key: 0,
      velocity: 1,
      channel: 1,
      sound: 0,
      frame: 0,
      frames: 0,
      gain: 0,
      controls: call.settings,
    };
    const directions = directionsOf(line, music, transpositionAt, isOn(call.config, "partDynamics"));
    const signs: Sign[] = [...changes, ...directions.map((direction) => ({ ...BEGINNING, ...direction }))];
    return { ...line, signs, notes: writtenNotes(line, played[index] ?? { heard: new Map() }, transpositionAt, rest) };
  });
  const { score } = passageOf(written, call, written);
  const named = instructions.filter(({ name }) => name === "tempo");
  const marks = new Map(
    named.map(({ at, value }) => [at.toString(), value === false ? "hidden" : "direction"] as const),
  );
  return {
    ...score,
    tempos: score.tempos.map((tempo) => ({ ...tempo, mark: marks.get(tempo.at.toString()) })),
    meters: music.meters,
    barSigns: barSignsOf(music).map((sign) => ({ ...BEGINNING, ...sign })),
  };
}

/** As far as the last note that has begun to sound by then. */
function until(score: Score, seconds: Seconds): Score {
  const notes = score.lines().flatMap(({ events }) => events.filter(isNoteEvent));
  const ends = notes.filter(({ shown }) => (shown?.passes[0] ?? Infinity) < seconds - 1e-6).map(endOf);
  const duration = ends.reduce((last, end) => (end.compare(last) > 0 ? end : last), NO_TIME);
  const kept = <Item extends { readonly at: Time }>(items: readonly Item[] = []): Item[] =>
    items.filter(({ at }) => at.numerator === 0 || at.compare(duration) < 0);
  const lines = score.lines().map((line) => ({ ...line, events: kept(line.events), signs: kept(line.signs) }));
  return {
    ...score,
    duration,
    tempos: kept(score.tempos),
    meters: kept(score.meters),
    barSigns: kept(score.barSigns),
    lines: () => lines,
  };
}

export const scoredWithMarks: Scorer = <Settings extends { readonly bpm: number }>(given: Call<Settings>) => {
  const items = given.lines.map((line) => [...line]);
  const call = { ...given, lines: items };
  const [accompanies, sharesDynamics] = ["accompany", "partDynamics"].map((key) => isOn(call.config, key));
  const isPerformed = accompanies || sharesDynamics || items.some((line) => line.some(isMarked));
  if (!isPerformed && !items.some((line) => line.some((item) => drawnHairpins.has(item as Dict))))
    return scoredPlainly(call);
  const alone = musicOf(call);
  const music = accompanies ? musicOf({ ...call, lines: [...items, accompanimentOf(alone)] }) : alone;
  const played = performed(music);
  const { lines, passage } = isPerformed
    ? { lines: played, passage: passageOf(played, call, played) }
    : scoredPlainly(call);
  function written(seconds: Seconds): Score {
    const score = writtenScore(music, played, items.length);
    return seconds < passage.seconds ? until(score, seconds) : score;
  }
  return { lines, passage: { ...passage, written } };
};
