/** The score of one call's lines. */
import { latest } from "../../../runtime/core/arrays.js";
import type { Line, Moment, Passage, Score, ScoreEvent, Tempo } from "../../../runtime/score/score.js";
import { BEGINNING, secondsAt, timeAt } from "../../../runtime/score/tempo-map.js";
import type { TimedLine } from "../../../runtime/sequencer/lines.js";
import type { Dict } from "../../../runtime/values/collections/dict.js";
import * as problems from "../../shared/messages.js";
import { warnOnce } from "../../../runtime/run/warnings.js";
import { headingIn, keyIn, meterIn, signsIn } from "./signs.js";

export interface Scoring<Settings> {
  readonly config: Dict | undefined;
  readonly bpm: number;
  changes?(line: TimedLine<Settings>, index: number): ScoreEvent[];
}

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
  if (sets(upper, "dynamic") && isAtFullStrength) warnOnce(problems.handWithoutDynamic(number));
  const isOutOfStep = lower.meters.some(({ at, beats, unit }) => {
    const above = upper.meters[0] && latest(upper.meters, (meter) => meter.at.compare(at) <= 0);
    return above && above.at.compare(at) <= 0 && beats * above.unit !== above.beats * unit;
  });
  if (isOutOfStep) warnOnce(problems.handOutOfStep(number));
}

export function passageOf<Settings>(
  timed: readonly TimedLine<Settings>[],
  scoring: Scoring<Settings>,
): Passage & { readonly score: Score } {
  const { config, bpm } = scoring;
  const tempos = timed[0]?.tempos ?? [{ ...BEGINNING, bpm }];
  const lines = timed.map((line) => against(tempos, line));
  const { at: duration, start: seconds } = lines.reduce(
    (last, { end }) => (end.start > last.start ? end : last),
    BEGINNING,
  );
  const { parts, staffs, ...heading } = headingIn(config, lines.length);
  const key = keyIn(config);
  const signs = lines.map(({ commands }) => commands.flatMap(signsIn));
  lines.forEach((line, index) => {
    const upper = lines[index - 1];
    if (upper && parts[index] !== undefined && parts[index] === parts[index - 1])
      checkHands(upper, line, index + 1, config);
  });
  const lineOf = (line: TimedLine<Settings>, index: number): Line => {
    const events = [...(scoring.changes?.(line, index) ?? []), ...line.notes.filter(({ velocity }) => velocity > 0)];
    const sharesStaff = index < staffs.length && staffs[index] === staffs[index - 1];
    return { name: parts[index], sharesStaff, events, signs: signs[index] ?? [] };
  };
  const meters = metersOf(lines, config, { tempos, duration });
  return { seconds, score: { ...heading, duration, tempos, meters, key, lines: () => lines.map(lineOf) } };
}
