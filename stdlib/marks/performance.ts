/** From the page to what is played, for every instrument: the repeats unfolded, the ties joined, and all in seconds. */
import { SAMPLE_RATE } from "../../runtime/audio/piece.js";
import { latest, latestIndex } from "../../runtime/core/arrays.js";
import { Fraction } from "../../runtime/core/fraction.js";
import { MAX_MIDI_EVENTS } from "../../runtime/core/limits.js";
import { getOrInsert } from "../../runtime/core/maps.js";
import { fail } from "../../runtime/errors/script-error.js";
import { keysOf } from "../../runtime/score/keys.js";
import { withQuotes } from "../../runtime/score/marks/lyrics.js";
import {
  isMeter,
  type MeterChange,
  type Moment,
  type ScoreEvent,
  type ScriptNote,
  type Seconds,
  type Sign,
  type Tempo,
  type Time,
} from "../../runtime/score/score.js";
import { secondsAt, tempoAt, tempoMap } from "../../runtime/score/tempo-map.js";
import type { TimedLine } from "../../runtime/sequencer/lines.js";
import { isOn } from "../mus/sound/signs.js";
import { expressionOf, type Stroke } from "./expression.js";
import type { Run } from "./flow.js";
import * as problems from "./messages.js";
import type { Music } from "./music.js";
import { endOf, has, inOrder, NO_TIME, type ReadLine, type Step } from "./reading.js";
import type { Span } from "./spans.js";

const SUSTAIN_PEDAL = 64;
/** The most that a fermata adds, in whole notes. */
const LONGEST_HOLD = 0.5;

export interface PlayedLine<Settings> extends TimedLine<Settings> {
  readonly signs: Sign[];
  readonly events: ScoreEvent[];
  /** When each step is played, and for how long on its first pass. */
  readonly heard: Map<Step, { readonly passes: Seconds[]; readonly length: Seconds }>;
}

/** A run, and how much later it is played than it is written. */
type Pass = Run & { readonly shift: Time };

function passesOf(runs: readonly Run[]): Pass[] {
  let position = NO_TIME;
  return runs.map((run) => {
    const shift = position.minus(run.from);
    position = run.to.plus(shift);
    return { ...run, shift };
  });
}

/** Of items in order, those that start in the run. */
function within<Item extends { readonly at: Time }>(items: readonly Item[], { from, to }: Run): Item[] {
  const countBefore = (time: Time): number =>
    (items[0]?.at.compare(time) ?? 0) < 0 ? latestIndex(items, ({ at }) => at.compare(time) < 0) + 1 : 0;
  return items.slice(countBefore(from), countBefore(to));
}

/** Of changes in order: for each pass the one that holds at its start, and those within it. */
function unfolded<Change extends { readonly at: Time }>(changes: readonly Change[], passes: readonly Pass[]): Change[] {
  return passes.flatMap((pass) => {
    const holding = changes.length > 0 ? latest(changes, ({ at }) => at.compare(pass.from) < 0) : undefined;
    const before = holding && holding.at.compare(pass.from) < 0 ? [{ ...holding, at: pass.from }] : [];
    return [...before, ...within(changes, pass)].map((change) => ({ ...change, at: change.at.plus(pass.shift) }));
  });
}

/** All lines wait at the end of a fermata's note, from the last thing that any of them starts under it. */
function holdsOf(lines: readonly ReadLine[]): { at: Time; to: Time; factor: number }[] {
  const steps = inOrder(lines.flatMap((line) => line.steps));
  const held = steps
    .filter((step) => has(step, "fermata"))
    .sort((a, b) => endOf(a).compare(endOf(b)) || b.at.compare(a.at));
  const holds: { at: Time; to: Time; factor: number }[] = [];
  for (const step of held) {
    const to = endOf(step);
    if ((holds.at(-1)?.to.compare(step.at) ?? 0) > 0) continue;
    const { at } = latest(steps, (other) => other.at.compare(to) < 0);
    const span = to.minus(at).toNumber();
    holds.push({ at, to, factor: span / (span + Math.min(LONGEST_HOLD, step.value.toNumber())) });
  }
  return holds;
}

/** A fermata is a slower tempo, so that a MIDI file keeps its beats. */
function withHolds(tempos: readonly Tempo[], holds: ReturnType<typeof holdsOf>): { at: Time; bpm: number }[] {
  const places = [...tempos, ...holds, ...holds.map(({ to }) => ({ at: to }))];
  return inOrder(places).map(({ at }) => {
    const hold = holds.length > 0 ? latest(holds, (other) => other.at.compare(at) <= 0) : undefined;
    const isHeld = hold && hold.at.compare(at) <= 0 && at.compare(hold.to) < 0;
    return { at, bpm: tempoAt(tempos, at).bpm * (isHeld ? hold.factor : 1) };
  });
}

/** A stroke in its place in the performance. Its note is written `shift` earlier, and its key comes up at `release`. */
type Played<Settings> = Stroke<Settings> & { readonly shift: Time; readonly release: Time };

/** The strokes are in the order of playing. */
function joined<Settings>(strokes: readonly Played<Settings>[]): Played<Settings>[] {
  const all: Played<Settings>[] = [];
  const open = new Map<number, number>();
  for (const stroke of strokes) {
    const key = stroke.note.key + stroke.semitones;
    const first = all[open.get(key) ?? -1];
    // A spread chord or a grace note may delay the second.
    const goesOn = first && endOf(first).compare(stroke.note.at.plus(stroke.shift)) >= 0;
    const index = goesOn ? (open.get(key) as number) : all.length;
    all[index] = goesOn ? { ...first, value: endOf(stroke).minus(first.at), release: stroke.release } : stroke;
    if (stroke.isTied) open.set(key, index);
    else open.delete(key);
  }
  return all;
}

/** A note that `~` ties over a repeat sign ends there when the music leaps. */
function inPass<Settings>(stroke: Stroke<Settings>, { to, shift }: Pass, next: Pass | undefined): Played<Settings> {
  const isCut = !next?.from.equals(to) && stroke.at.compare(to) < 0 && endOf(stroke).compare(to) > 0;
  const [at, value] = [stroke.at.plus(shift), isCut ? to.minus(stroke.at) : stroke.value];
  const release = at.plus(value.times(Fraction.of(Math.round(100 * stroke.lasts), 100)));
  return { ...stroke, at, value, shift, release };
}

function pedalsIn(pedals: readonly Span[], { from, to, shift }: Pass): Pick<Span, "at" | "to">[] {
  return pedals.flatMap((pedal) => {
    const [down, up] = [pedal.at.compare(from) > 0 ? pedal.at : from, pedal.to.compare(to) < 0 ? pedal.to : to];
    return down.compare(up) < 0 ? { at: down.plus(shift), to: up.plus(shift) } : [];
  });
}

/** It is held until the end of any of the `pedals` that is down as its key comes up. */
function eventOf<Settings>(
  stroke: Played<Settings>,
  tempos: readonly Tempo[],
  pedals: ReturnType<typeof pedalsIn>,
): ScriptNote<Settings> {
  const { note, at, value, release, semitones, level } = stroke;
  const pedal = pedals.length > 0 && latest(pedals, (other) => other.at.compare(release) < 0);
  const until = pedal && pedal.at.compare(release) < 0 && pedal.to.compare(release) > 0 ? pedal.to : release;
  const [start, stop] = [secondsAt(tempos, at), secondsAt(tempos, until)];
  const frame = Math.round(start * SAMPLE_RATE);
  return {
    ...note,
    at,
    value,
    start,
    length: stop - start,
    frame,
    frames: Math.max(1, Math.round(stop * SAMPLE_RATE) - frame),
    key: note.key + semitones,
    sound: (note.sound as number) + semitones,
    velocity: Math.min(127, Math.round(note.velocity * level)),
    gain: note.gain * level,
  };
}

/** Those that a MIDI file needs. Going back to before the first change of instrument brings back the call's own. */
function commandsIn<Settings>(
  { commands }: TimedLine<Settings>,
  settings: Settings,
  passes: readonly Pass[],
): TimedLine<Settings>["commands"] {
  const [changes = [], keys = []] = ["instrument", "key"].map((key) =>
    commands.filter(({ command }) => command.get(key) !== undefined),
  );
  const [first] = changes;
  const opening = first && first.at.numerator > 0 ? [{ ...first, at: NO_TIME, settings }] : [];
  return [...unfolded([...opening, ...changes], passes), ...unfolded(keys, passes)];
}

/** A MIDI file has no partial bars, but it can have a bar with a signature of its own. */
function withOwnSignature({ firstBar, ...meter }: MeterChange): MeterChange {
  const unit = Math.max(meter.unit, Number(firstBar?.denominator ?? 1));
  const beats = (firstBar?.toNumber() ?? NaN) * unit;
  return isMeter(beats, unit) ? { ...meter, beats, unit } : meter;
}

function sungOn(step: Step, pass: number): string | undefined {
  const verses = step.marks.filter(({ name }) => name === "lyric");
  const text = (verses.find(({ verse }) => verse === pass) ?? verses.find(({ verse }) => verse === 1))?.value;
  return text === undefined ? text : withQuotes(`${text} `.replace(/^-|- $/g, ""));
}

export function performed<Settings>(music: Music<Settings>): PlayedLine<Settings>[] {
  const { call, score, lines } = music;
  const passes = passesOf(music.runs);
  const holds = holdsOf(lines);
  const keysByLine = score.lines().map(keysOf);
  let count = 0;
  return lines.map((line, index) => {
    const tempos = tempoMap([line.tempos[0] as Tempo, ...unfolded(withHolds(line.tempos, holds), passes)]);
    const momentAt = (at: Time): Moment => ({ at, start: secondsAt(tempos, at) });
    const named = [keysByLine[index] ?? [], ...keysByLine].find((keys) => keys.length > 0) ?? [];
    const keys = [{ at: NO_TIME, signature: score.key }, ...named].map(({ at, signature }) => ({
      at,
      fifths: signature?.fifths ?? 0,
    }));
    const strokesOf = expressionOf(line, keys, isOn(call.config, "partDynamics"));
    const strokes: Played<Settings>[] = [];
    const signs: Sign[] = [];
    const heard: PlayedLine<Settings>["heard"] = new Map();
    passes.forEach((pass, number) => {
      for (const step of within(line.steps, pass)) {
        const moment = momentAt(step.at.plus(pass.shift));
        const length = secondsAt(tempos, endOf(step).plus(pass.shift)) - moment.start;
        getOrInsert(heard, step, () => ({ passes: [], length })).passes.push(moment.start);
        const lyric = sungOn(step, pass.pass);
        if (lyric) signs.push({ ...moment, lyric });
        for (const stroke of strokesOf(step)) {
          if (++count > MAX_MIDI_EVENTS) fail(problems.tooLarge("performance", MAX_MIDI_EVENTS, "notes"));
          strokes.push(inPass(stroke, pass, passes[number + 1]));
        }
      }
    });
    // A synthesiser has no pedal, so its notes are held instead.
    const pedals = passes.flatMap((pass) => pedalsIn(line.pedals, pass));
    const notes = joined(strokes).map((stroke) => eventOf(stroke, tempos, call.changes ? [] : pedals));
    const pedal = { channel: call.rules.channelOf(index), controller: SUSTAIN_PEDAL };
    const events = (call.changes ? pedals : []).flatMap(({ at, to }) => [
      { ...momentAt(at), ...pedal, value: 127 },
      { ...momentAt(to), ...pedal, value: 0 },
    ]);
    const last = passes.findLast(({ from }) => from.compare(line.end.at) < 0);
    const end = momentAt(last ? (last.to.compare(line.end.at) < 0 ? last.to : line.end.at).plus(last.shift) : NO_TIME);
    return {
      items: [],
      notes: notes.sort((a, b) => a.start - b.start),
      commands: commandsIn(line, call.settings, passes).map((command) => ({ ...command, ...momentAt(command.at) })),
      meters: index === 0 ? unfolded(music.meters.map(withOwnSignature), passes) : [],
      end,
      frames: notes.reduce(
        (most, note) => Math.max(most, note.frame + note.frames),
        Math.round(end.start * SAMPLE_RATE),
      ),
      tempos,
      signs,
      events,
      heard,
    };
  });
}
