/** The lines of `.mus` put in time, as events. Each way to play them says only how it measures, rounds and routes. */
import type { Frames } from "../audio/piece.js";
import { latest } from "../core/arrays.js";
import { MIDI_OFFSET, type MidiKey } from "../core/spelling.js";
import {
  DRUM_CHANNEL,
  type Meter,
  type MeterChange,
  type Moment,
  type ScriptNote,
  type Seconds,
  type Tempo,
  type Time,
} from "../score/score.js";
import { after, BEGINNING, secondsAt, tempoAt, tempoMap } from "../score/tempo-map.js";
import { isNotes, notesIn } from "../values/chord.js";
import { type Dict, isMap } from "../values/collections/dict.js";
import type { Value } from "../values/value.js";

/** What a command does. */
export interface Obeyed<Settings> {
  readonly settings: Settings;
  /** A tempo for its line alone, and one for all lines. */
  readonly ownBpm?: number | undefined;
  readonly sharedBpm: number | undefined;
  readonly meter: Meter | undefined;
  /** If it was written inside a tie, how long before that ends. */
  readonly lead: Time | undefined;
}

/** One way to play lines. */
export interface LineRules<Settings> {
  obey?(settings: Settings, command: Dict): Obeyed<Settings>;
  /** The length on paper of a note, a chord or a rest. It fails for one that cannot be played. */
  valueOf(item: Value): Time;
  secondsOf(item: Value, value: Time, bpm: number): Seconds;
  framesOf(seconds: Seconds, isRest: boolean): Frames;
  /** How the notes go over MIDI. */
  channelOf(line: number): number;
  velocityOf(settings: Settings): number;
  /** Undefined unless a drum is heard for this key. */
  drumKeyOf?(settings: Settings, key: MidiKey): MidiKey | undefined;
}

/** A command has no value. */
export interface PlacedItem<Settings> {
  readonly item: Value;
  readonly at: Time;
  readonly value?: Time;
  readonly settings: Settings;
  readonly isInsideTie?: boolean;
}

export interface TimedLine<Settings> {
  readonly items: readonly PlacedItem<Settings>[];
  /** Their controls are the settings that hold for them. */
  readonly notes: readonly ScriptNote<Settings>[];
  readonly commands: readonly (Moment & { readonly command: Dict; readonly settings: Settings })[];
  readonly meters: readonly Omit<MeterChange, "start">[];
  readonly end: Moment;
  readonly frames: Frames;
  readonly tempos: readonly Tempo[];
}

type TempoChange = Pick<Tempo, "at" | "bpm">;

/** A line on paper. Its seconds have to wait until the tempos of all lines are known. */
interface WrittenLine<Settings> {
  readonly items: PlacedItem<Settings>[];
  readonly meters: (Meter & { at: Time })[];
  readonly ownTempos: TempoChange[];
  readonly sharedTempos: TempoChange[];
  end: Time;
}

/** A command that was written inside a tie stands there, as long as it still follows that tie. */
function addCommand<Settings>(line: WrittenLine<Settings>, item: Dict, obeyed: Obeyed<Settings>): void {
  const { settings, ownBpm, sharedBpm, meter, lead } = obeyed;
  const before = line.items.at(-1);
  const at = lead && before && line.end.minus(lead).compare(before.at) >= 0 ? line.end.minus(lead) : line.end;
  if (ownBpm) line.ownTempos.push({ at, bpm: ownBpm });
  if (sharedBpm) line.sharedTempos.push({ at, bpm: sharedBpm });
  if (meter) line.meters.push({ at, ...meter });
  line.items.push({ item, at, settings, isInsideTie: lead !== undefined });
}

function written<Settings>(
  items: Iterable<Value>,
  settings: Settings,
  rules: LineRules<Settings>,
): WrittenLine<Settings> {
  const line: WrittenLine<Settings> = { items: [], meters: [], ownTempos: [], sharedTempos: [], end: BEGINNING.at };
  for (const item of items) {
    if (rules.obey && isMap(item)) {
      const obeyed = rules.obey(settings, item);
      addCommand(line, item, obeyed);
      settings = obeyed.settings;
      continue;
    }
    const at = line.end;
    const value = rules.valueOf(item);
    line.end = after(at, value);
    if (isNotes(item) && item.signatures)
      for (const { offset, ...meter } of item.signatures) line.meters.push({ at: at.plus(offset), ...meter });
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
  channel: number,
  rules: LineRules<Settings>,
): TimedLine<Settings> {
  const notes: ScriptNote<Settings>[] = [];
  const commands: (Moment & { command: Dict; settings: Settings })[] = [];
  let start = 0;
  let frame = 0;
  for (const { item, at, value, settings, isInsideTie } of items) {
    if (!value) {
      commands.push({ start: isInsideTie ? secondsAt(tempos, at) : start, at, command: item as Dict, settings });
      continue;
    }
    const sounding = notesIn(item);
    const length = rules.secondsOf(item, value, bpmOver(tempos, at, value));
    const frames = rules.framesOf(length, sounding.length === 0);
    for (const { number, written } of sounding) {
      const sound = number + MIDI_OFFSET;
      const drumKey = rules.drumKeyOf?.(settings, sound);
      notes.push({
        start,
        at,
        length,
        value,
        key: drumKey ?? sound,
        velocity: rules.velocityOf(settings),
        channel: drumKey === undefined ? channel : DRUM_CHANNEL,
        written,
        sound,
        frame,
        frames,
        gain: 1 / sounding.length,
        controls: settings,
      });
    }
    start += length;
    frame += frames;
  }
  return { items, notes, commands, meters, end: { start, at: end }, frames: frame, tempos };
}

export function timedLines<Settings extends { readonly bpm: number }>(
  lines: readonly Iterable<Value>[],
  settings: Settings,
  rules: LineRules<Settings>,
): TimedLine<Settings>[] {
  const all = lines.map((items) => written(items, settings, rules));
  const shared = [{ at: BEGINNING.at, bpm: settings.bpm }, ...all.flatMap(({ sharedTempos }) => sharedTempos)];
  return all.map((line, index) => timed(line, tempoMap([...shared, ...line.ownTempos]), rules.channelOf(index), rules));
}
