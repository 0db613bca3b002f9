/** The score of one call's lines. */
import { latest } from "../../../runtime/core/arrays.js";
import type {
  Line,
  Meter,
  Moment,
  Passage,
  Score,
  ScoreEvent,
  Sign,
  Tempo,
  Time,
} from "../../../runtime/score/score.js";
import { BEGINNING, secondsAt, timeAt } from "../../../runtime/score/tempo-map.js";
import { type LineRules, type TimedLine, timedLines } from "../../../runtime/sequencer/lines.js";
import type { Dict } from "../../../runtime/values/collections/dict.js";
import type { Value } from "../../../runtime/values/value.js";
import * as problems from "../../shared/messages.js";
import { warnOnce } from "../../../runtime/run/warnings.js";
import { perRun } from "../../../runtime/run/run.js";
import { headingIn, isOn, keyIn, meterIn, signsIn, tempoIn } from "./signs.js";

/** One call of a function that plays lines. */
export interface Call<Settings> {
  readonly lines: readonly Iterable<Value>[];
  readonly config: Dict | undefined;
  /** As they are at the start. */
  readonly settings: Settings;
  readonly rules: LineRules<Settings>;
  /** For MIDI: the events of a line that are no notes. Only then is there a pedal to press. */
  readonly changes?: (line: TimedLine<Settings>, index: number) => ScoreEvent[];
}

export interface Scored<Settings> {
  /** As they are played. */
  readonly lines: readonly TimedLine<Settings>[];
  readonly passage: Passage & { readonly score: Score };
}

export type Scorer = <Settings extends { readonly bpm: number }>(call: Call<Settings>) => Scored<Settings>;

/** The code of marks is large, so it plugs itself in here only in a program that makes one. */
export const markSupport = perRun((): { score?: Scorer } => ({}));

export const scoredPlainly: Scorer = (call) => {
  const lines = timedLines(call.lines, call.settings, call.rules);
  return { lines, passage: passageOf(lines, call) };
};

export const scored: Scorer = (call) => {
  const { score = scoredPlainly } = markSupport();
  if (score === scoredPlainly && isOn(call.config, "accompany")) warnOnce(problems.nothingToAccompany());
  return score(call);
};

const areSame = (a: readonly Tempo[], b: readonly Tempo[]): boolean =>
  a.length === b.length && a.every(({ at, bpm }, index) => bpm === b[index]?.bpm && at.equals(b[index].at));

/** A score has one tempo at a time, the first line's. A line that keeps another is written as it sounds against that. */
function against<Settings>(tempos: readonly Tempo[], line: TimedLine<Settings>): TimedLine<Settings> {
  if (areSame(tempos, line.tempos)) return line;
  const placed = <Item extends Moment>(item: Item): Item => ({ ...item, at: timeAt(tempos, item.start) });
  const notes = line.notes
    .map(placed)
    .map((note) => ({ ...note, value: timeAt(tempos, note.start + note.length).minus(note.at) }));
  return { ...line, notes, commands: line.commands.map(placed), meters: [], end: placed(line.end) };
}

/** A staff's 4/4 does not take away the C that a command or a setting has asked for. */
const isSameMeterAt = (a: Meter & { at: Time }, b: (Meter & { at: Time }) | undefined): boolean =>
  a.beats === b?.beats && a.unit === b.unit && a.at.equals(b.at);

/** Those of the first line that has any, and from its end on those of the next. Of several at one place, the last counts. */
function metersOf<Settings>(
  lines: readonly TimedLine<Settings>[],
  config: Dict | undefined,
  { tempos, duration }: Pick<Score, "tempos" | "duration">,
): NonNullable<Score["meters"]> {
  const first = meterIn(config);
  let covered = BEGINNING.at;
  const written = lines.flatMap(({ meters, end }) => {
    const heard = meters.filter(({ at }) => at.compare(covered) >= 0);
    if (meters.length > 0 && end.at.compare(covered) > 0) covered = end.at;
    return heard;
  });
  return [...(first ? [{ at: BEGINNING.at, ...first, isSetting: true }] : []), ...written]
    .filter(({ at }) => at.numerator >= 0 && at.compare(duration) <= 0)
    .sort((a, b) => a.at.compare(b.at))
    .map((meter, index, all) =>
      isSameMeterAt(meter, all[index - 1]) ? { ...meter, symbol: meter.symbol ?? all[index - 1]?.symbol } : meter,
    )
    .filter(({ at }, index, all) => !all[index + 1]?.at.equals(at))
    .map((meter) => ({ ...meter, start: secondsAt(tempos, meter.at) }));
}

/** Neighbouring lines of one player are read together, but each is played by itself. `number` is the lower one's. */
function checkHands<Settings>(
  upper: TimedLine<Settings>,
  lower: TimedLine<Settings>,
  number: number,
  config: Dict | undefined,
): void {
  const sets = ({ commands }: TimedLine<Settings>, key: string): boolean =>
    commands.some(({ command }) => command.get(key) !== undefined);
  const isAtFullStrength = lower.notes.length > 0 && !sets(lower, "velocity") && config?.get("velocity") === undefined;
  if (sets(upper, "dynamic") && isAtFullStrength && !isOn(config, "partDynamics"))
    warnOnce(problems.handWithoutDynamic(number));
  const isOutOfStep = lower.meters.some(({ at, beats, unit }) => {
    const above = upper.meters[0] && latest(upper.meters, (meter) => meter.at.compare(at) <= 0);
    return (
      above && above.at.compare(at) <= 0 && at.compare(upper.end.at) < 0 && beats * above.unit !== above.beats * unit
    );
  });
  if (isOutOfStep) warnOnce(problems.handOutOfStep(number));
}

/** `extras` are further signs and events for each line. */
export function passageOf<Settings extends { readonly bpm: number }>(
  timed: readonly TimedLine<Settings>[],
  { config, settings, changes }: Call<Settings>,
  extras: readonly { readonly signs: readonly Sign[]; readonly events?: readonly ScoreEvent[] }[] = [],
): Scored<Settings>["passage"] {
  const setsTempo = ({ at, command }: TimedLine<Settings>["commands"][number]): boolean =>
    at.numerator === 0 && (tempoIn(command) ?? command.get("bpm")) !== undefined;
  const isGiven = config?.get("bpm") !== undefined || timed.some(({ commands }) => commands.some(setsTempo));
  const [first = { ...BEGINNING, bpm: settings.bpm }, ...others] = timed[0]?.tempos ?? [];
  const tempos = [isGiven ? first : { ...first, isImplied: true }, ...others];
  const lines = timed.map((line) => against(tempos, line));
  const { at: duration, start: seconds } = lines.reduce(
    (last, { end }) => (end.start > last.start ? end : last),
    BEGINNING,
  );
  const { parts, staffs, ...heading } = headingIn(config, lines.length);
  const key = keyIn(config);
  const isSequenced = config?.get("ppq") !== undefined;
  const isEachPrinted = isOn(config, "partDynamics");
  const signs = lines.map(({ commands }, index) => [
    ...commands.flatMap((command) => signsIn(command, isEachPrinted)),
    ...(extras[index]?.signs ?? []),
  ]);
  lines.forEach((line, index) => {
    const upper = lines[index - 1];
    if (upper && parts[index] !== undefined && parts[index] === parts[index - 1])
      checkHands(upper, line, index + 1, config);
  });
  const lineOf = (line: TimedLine<Settings>, index: number): Line => {
    const events = [
      ...(changes?.(line, index) ?? []),
      ...(extras[index]?.events ?? []),
      ...line.notes.filter(({ velocity }) => velocity > 0),
    ];
    const sharesStaff = index < staffs.length && staffs[index] === staffs[index - 1];
    return { name: parts[index], sharesStaff, isNotated: !isSequenced, isSequenced, events, signs: signs[index] ?? [] };
  };
  const meters = metersOf(lines, config, { tempos, duration });
  return { seconds, score: { ...heading, duration, tempos, meters, key, lines: () => lines.map(lineOf) } };
}
