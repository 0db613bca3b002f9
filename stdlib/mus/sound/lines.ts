/** Lines of notes, rests and commands, put in time. Each way to play them says only how it measures and rounds. */
import type { Frames } from "../../../runtime/audio/piece.js";
import type { Fifths, NoteNumber } from "../../../runtime/core/spelling.js";
import type { Meter, Moment, Seconds, Tempo, Time } from "../../../runtime/score/score.js";
import { after, BEGINNING, latest, secondsAt, tempoAt, tempoMap } from "../../../runtime/score/tempo-map.js";
import { isNotes, notesIn } from "../../../runtime/values/chord.js";
import { type Dict, isMap } from "../../../runtime/values/collections/dict.js";
import type { Value } from "../../../runtime/values/value.js";
import { leadOf, meterIn, tempoIn } from "./signs.js";

export interface Timing<Settings> {
  /** The settings after a command. A `bpm` that it changes holds for this line alone. */
  obey?(settings: Settings, command: Dict): Settings;
  /** The length on paper of a note, a chord or a rest. It fails for one that cannot be played. */
  valueOf(item: Value): Time;
  secondsOf(item: Value, value: Time, bpm: number): Seconds;
  framesOf(seconds: Seconds, isRest: boolean): Frames;
}

export interface TimedNote<Settings> extends Moment {
  readonly number: NoteNumber;
  readonly spelling: Fifths | undefined;
  readonly value: Time;
  readonly length: Seconds;
  readonly frame: Frames;
  readonly frames: Frames;
  /** Its part of the line's level: less than 1 in a chord. */
  readonly share: number;
  readonly settings: Settings;
}

export interface TimedLine<Settings> {
  readonly notes: readonly TimedNote<Settings>[];
  readonly commands: readonly (Moment & { readonly command: Dict; readonly settings: Settings })[];
  readonly meters: readonly (Meter & { readonly at: Time })[];
  readonly end: Moment;
  readonly frames: Frames;
  readonly tempos: readonly Tempo[];
}

type TempoChange = Pick<Tempo, "at" | "bpm">;

interface Placed<Settings> {
  readonly item: Value;
  readonly at: Time;
  /** Undefined for a command. */
  readonly value: Time | undefined;
  readonly settings: Settings;
}

interface WrittenLine<Settings> {
  readonly items: Placed<Settings>[];
  readonly meters: (Meter & { at: Time })[];
  readonly ownTempos: TempoChange[];
  readonly sharedTempos: TempoChange[];
  end: Time;
}

/** A command that was written inside a tie stands there, as long as it still follows that tie. */
function placeOf<Settings>(item: Value, { items, end }: WrittenLine<Settings>): Time {
  const lead = isMap(item) && leadOf(item);
  const before = lead && items.at(-1);
  return before && end.minus(lead).compare(before.at) >= 0 ? end.minus(lead) : end;
}

function written<Settings extends { readonly bpm: number }>(
  items: Iterable<Value>,
  settings: Settings,
  timing: Timing<Settings>,
): WrittenLine<Settings> {
  const line: WrittenLine<Settings> = { items: [], meters: [], ownTempos: [], sharedTempos: [], end: BEGINNING.at };
  for (const item of items) {
    const at = placeOf(item, line);
    const value = isMap(item) ? undefined : timing.valueOf(item);
    if (value) line.end = after(at, value);
    if (isMap(item)) {
      const [bpm, meter] = [tempoIn(item), meterIn(item)];
      // With no tempo to start from, it shows whether the command names one.
      const obeyed = timing.obey?.({ ...settings, bpm: NaN }, item) ?? settings;
      if (obeyed.bpm > 0) line.ownTempos.push({ at, bpm: obeyed.bpm });
      if (bpm) line.sharedTempos.push({ at, bpm });
      if (meter) line.meters.push({ at, ...meter });
      settings = { ...obeyed, bpm: settings.bpm };
    }
    for (const { offset, ...meter } of (isNotes(item) && item.signatures) || [])
      line.meters.push({ at: at.plus(offset), ...meter });
    line.items.push({ item, at, value, settings });
  }
  return line;
}

/** A change of tempo may fall inside a note, which then goes by its average. */
function bpmOver(tempos: readonly Tempo[], at: Time, value: Time): number {
  const first = tempos.length === 1 ? (tempos[0] as Tempo) : tempoAt(tempos, at);
  if (first === tempos.at(-1)) return first.bpm;
  const end = at.plus(value);
  if (latest(tempos, (tempo) => tempo.at.compare(end) < 0) === first) return first.bpm;
  return (240 * value.toNumber()) / (secondsAt(tempos, end) - secondsAt(tempos, at));
}

function timed<Settings>(
  { items, meters, end }: WrittenLine<Settings>,
  tempos: readonly Tempo[],
  timing: Timing<Settings>,
): TimedLine<Settings> {
  const notes: TimedNote<Settings>[] = [];
  const commands: (Moment & { command: Dict; settings: Settings })[] = [];
  let [start, frame] = [0, 0];
  for (const { item, at, value, settings } of items) {
    if (!value) {
      const isInsideTie = leadOf(item as Dict) !== undefined;
      commands.push({ start: isInsideTie ? secondsAt(tempos, at) : start, at, command: item as Dict, settings });
      continue;
    }
    const sounding = notesIn(item);
    const length = timing.secondsOf(item, value, bpmOver(tempos, at, value));
    const frames = timing.framesOf(length, sounding.length === 0);
    for (const { number, spelling } of sounding)
      notes.push({ start, at, number, spelling, value, length, frame, frames, share: 1 / sounding.length, settings });
    start += length;
    frame += frames;
  }
  return { notes, commands, meters, end: { start, at: end }, frames: frame, tempos };
}

export function timedLines<Settings extends { readonly bpm: number }>(
  lines: readonly Iterable<Value>[],
  settings: Settings,
  timing: Timing<Settings>,
): TimedLine<Settings>[] {
  const all = lines.map((items) => written(items, settings, timing));
  const shared = [{ at: BEGINNING.at, bpm: settings.bpm }, ...all.flatMap(({ sharedTempos }) => sharedTempos)];
  return all.map((line) => timed(line, tempoMap([...shared, ...line.ownTempos]), timing));
}
