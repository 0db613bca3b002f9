/** How one line is played, before any repeat is unfolded: its levels, lengths, grace notes and ornaments. */
import { latest, latestIndex } from "../../runtime/core/arrays.js";
import { Fraction } from "../../runtime/core/fraction.js";
import { pitchOf } from "../../runtime/core/spelling.js";
import { DYNAMICS } from "../../runtime/score/marks/dynamics.js";
import { rowOf } from "../../runtime/score/marks/table.js";
import type { ScriptNote, Time } from "../../runtime/score/score.js";
import type { Surroundings } from "./music.js";
import { endOf, has, inOrder, NO_TIME, type ReadLine, type Step } from "./reading.js";
import { isTiedOn } from "./spans.js";

/** One sounding of a note, at its place on the page. */
export interface Stroke<Settings> {
  readonly note: ScriptNote<Settings>;
  readonly at: Time;
  readonly value: Time;
  readonly semitones: number;
  /** The part of its value that it sounds for, and a factor of its level. */
  readonly lasts: number;
  readonly level: number;
  readonly isTied: boolean;
}

/** The length of a quick note, and the delay of each note of a spread chord, in whole notes. */
const QUICK = Fraction.of(1, 32);
const SPREAD = Fraction.of(1, 96);
/** How far a hairpin leads, if no dynamic says where to. */
const SWELL = 0.15;
const SOFTEST = 0.1;
const MOST_STROKES = 4096;

const least = (a: Time, b: Time): Time => (a.compare(b) < 0 ? a : b);
const timesOf = (time: Time, count: number): Time => time.times(Fraction.of(count));

/** Gives the velocity that the dynamics and hairpins ask for at a place, where the settings say `usual`. */
function levelsOf({ dynamics, hairpins }: Surroundings, areShared: boolean): (at: Time, usual: number) => number {
  const rows = dynamics.map(({ at, value }) => ({ at, ...DYNAMICS[value as string] }));
  const marks = rows.filter(({ level }) => level !== undefined);
  const forced = new Map(rows.map(({ at, forced }) => [at.toString(), forced]));
  const swells = hairpins.filter(({ isSilent }) => !isSilent);
  const lastBefore = <Item extends { at: Time }>(items: readonly Item[], time: Time): number => {
    const index = latestIndex(items, ({ at }) => at.compare(time) <= 0);
    return items[index] && items[index].at.compare(time) <= 0 ? index : -1;
  };
  return (time, usual) => {
    const index = lastBefore(marks, time);
    const [mark, next] = [marks[index], marks[index + 1]];
    let level = (areShared ? mark?.level : undefined) ?? usual;
    const last = lastBefore(swells, time);
    let first = last + 1;
    while (first > 0 && (swells[first - 1]?.at.compare(mark?.at ?? NO_TIME) ?? 0) >= 0) first--;
    swells.slice(first, last + 1).forEach(({ at, to, grows }, step) => {
      const leadsToNext = next && (swells[first + step + 1]?.at.compare(next.at) ?? 1) >= 0;
      const way = leadsToNext ? (next.level ?? level) - level : 0;
      const change = way !== 0 && way > 0 === grows ? way : grows ? SWELL : -SWELL;
      const share = to.equals(at) ? 1 : Math.min(1, time.minus(at).over(to.minus(at)).toNumber());
      level = Math.max(Math.min(level, SOFTEST), Math.min(1, level + change * share));
    });
    const strike = forced.get(time.toString());
    return strike === undefined
      ? level
      : strike < (mark?.level ?? 0) && mark?.at.equals(time)
        ? strike
        : Math.max(strike, level);
  };
}

/** The semitones to the next note of the key, above or below. */
function neighbourOf(key: number, direction: number, fifths: number): number {
  return pitchOf(key + direction - pitchOf(fifths - 1)) < 7 ? direction : 2 * direction;
}

function ornamented<Settings>(stroke: Stroke<Settings>, step: Step, fifths: number): Stroke<Settings>[] {
  const { note, at, value } = stroke;
  const row = note.written?.marks?.map(({ name }) => rowOf(name)).find(({ figure }) => figure);
  const strokes = step.marks.find(({ name }) => name === "tremolo")?.value;
  const figure = row?.figure ?? (strokes ? [0] : []);
  if (figure.length === 0) return [stroke];
  const wanted = row
    ? least(QUICK, value.over(Fraction.of(figure.length + 1)))
    : least(Fraction.of(1, 4), step.value).over(Fraction.of(2 ** Number(strokes)));
  const room = Math.min(MOST_STROKES, value.over(wanted).floor());
  // A trill ends on its own note.
  const count = row ? (row.isRepeated ? 2 * Math.floor((room - 1) / 2) : figure.length) : room - 1;
  const quick = Array.from({ length: Math.max(0, count) }, (_, index) => {
    const direction = figure[index % figure.length] as number;
    const semitones = direction && neighbourOf(note.key, direction, fifths);
    return { ...stroke, at: at.plus(timesOf(wanted, index)), value: wanted, semitones, lasts: 1, isTied: false };
  });
  const spent = timesOf(wanted, quick.length);
  return [...quick, { ...stroke, at: at.plus(spent), value: value.minus(spent) }];
}

/** Grace notes take their time from the step, and at most half of it. One without a stroke leans for its whole value. */
function graceLength({ value }: Step, graces: readonly Step[]): Time {
  const [only] = graces;
  const wanted = only && graces.length === 1 && !has(only, "slashedGrace") ? only.value : QUICK;
  return least(wanted, value.over(Fraction.of(2 * Math.max(1, graces.length))));
}

/** `keys` are the line's key signatures, in order. */
export function expressionOf<Settings>(
  line: ReadLine<Settings> & Surroundings,
  keys: readonly { readonly at: Time; readonly fifths: number }[],
  areShared: boolean,
): (step: Step<Settings>) => Stroke<Settings>[] {
  const levelAt = levelsOf(line, areShared);
  const signatures = inOrder(keys);
  function strokesOf(step: Step<Settings>, at: Time, value: Time): Stroke<Settings>[] {
    const rows = step.marks.map(({ name }) => rowOf(name));
    const lasts = Math.min(...rows.map((row) => row.lasts ?? 1), 1);
    const stress = Math.max(...rows.map((row) => row.level ?? 1), 1);
    const spread = has(step, "arpeggio") ? least(SPREAD, value.over(Fraction.of(2 * step.notes.length || 1))) : NO_TIME;
    const { fifths } = latest(signatures, (key) => key.at.compare(step.at) <= 0);
    return step.notes.flatMap((note, index) => {
      const usual = (note.controls as { velocity?: number }).velocity ?? note.velocity / 127;
      const level = usual > 0 ? Math.min(1, stress * levelAt(step.at, usual)) / usual : 0;
      const delay = timesOf(spread, index);
      const stroke = {
        note,
        at: at.plus(delay),
        value: value.minus(delay),
        semitones: 0,
        lasts,
        level,
        isTied: isTiedOn(note),
      };
      return ornamented(stroke, step, fifths);
    });
  }
  return (step) => {
    const { graces, afterGraces } = step;
    const each = graceLength(step, [...graces, ...afterGraces]);
    const [start, end] = [
      step.at.plus(timesOf(each, graces.length)),
      endOf(step).minus(timesOf(each, afterGraces.length)),
    ];
    const quickly = (all: readonly Step<Settings>[], from: Time): Stroke<Settings>[] =>
      all.flatMap((grace, index) => strokesOf(grace, from.plus(timesOf(each, index)), each));
    return [...quickly(graces, step.at), ...strokesOf(step, start, end.minus(start)), ...quickly(afterGraces, end)];
  };
}
