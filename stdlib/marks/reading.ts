/** A call's lines as a musician reads them: steps with their marks and grace notes, and the directions between. */
import { Fraction } from "../../runtime/core/fraction.js";
import type { Mark, ScriptNote, Time } from "../../runtime/score/score.js";
import { type LineRules, type TimedLine, timedLines } from "../../runtime/sequencer/lines.js";
import { isGrace, isNotes, marksOf, type Notes, notesIn, remarked } from "../../runtime/values/chord.js";
import type { Dict } from "../../runtime/values/collections/dict.js";
import type { Value } from "../../runtime/values/value.js";
import type { Call } from "../mus/sound/scoring.js";
import type { Misplacement } from "./messages.js";

export const NO_TIME = Fraction.of(0);

/** The first and the last command of each `cresc`. */
export const drawnHairpins = new WeakMap<Dict, "crescendo" | "diminuendo" | "stop">();

/** A note, a chord or a rest. */
export interface Step<Settings = unknown> {
  readonly at: Time;
  /** That of a grace note is only drawn. */
  readonly value: Time;
  readonly notes: readonly ScriptNote<Settings>[];
  readonly marks: readonly Mark[];
  readonly graces: readonly Step<Settings>[];
  /** Only the last step of a line has any. */
  readonly afterGraces: Step<Settings>[];
}

/** One entry of a command. */
export interface Instruction {
  readonly at: Time;
  readonly name: string;
  readonly value: Value;
  readonly command: Dict;
  /** The number of its line, from 0. */
  readonly line: number;
}

export interface ReadLine<Settings = unknown> extends TimedLine<Settings> {
  readonly steps: readonly Step<Settings>[];
  readonly instructions: readonly Instruction[];
}

/** Warns of a mark in the wrong place. */
export type Complain = (what: Misplacement, at: Time, line: number) => void;

export const has = ({ marks }: Pick<Step, "marks">, name: string): boolean => marks.some((mark) => mark.name === name);

export const endOf = ({ at, value }: Pick<Step, "at" | "value">): Time => at.plus(value);

export const inOrder = <Item extends { readonly at: Time }>(items: readonly Item[]): Item[] =>
  items.toSorted((a, b) => a.at.compare(b.at));

/** Takes an item that `~` has joined apart again, where a later part has marks. */
function untied(item: Value): Value[] {
  const shares = isNotes(item) ? marksOf(item).flatMap(({ share }) => share ?? []) : [];
  if (shares.length === 0) return [item];
  const whole = item as Notes;
  const cuts = [NO_TIME, ...shares].sort((a, b) => a.compare(b)).filter((cut, at, all) => !all[at + 1]?.equals(cut));
  return cuts.map((cut, index) => {
    const next = cuts[index + 1];
    const length = whole.fullLength.times((next ?? Fraction.of(1)).minus(cut));
    const part = whole.lasting(length, false, index === 0 ? whole.signatures : undefined);
    const tie = next && notesIn(whole).length > 0 ? [{ name: "tie" }] : [];
    return remarked(part, (marks) => [...marks.filter(({ share = NO_TIME }) => share.equals(cut)), ...tie]);
  });
}

const withoutTimeForGraces = <Settings>(rules: LineRules<Settings>): LineRules<Settings> => ({
  ...rules,
  valueOf: (item) => (isGrace(item) ? NO_TIME : rules.valueOf(item)),
  secondsOf: (item, value, bpm) => (isGrace(item) ? 0 : rules.secondsOf(item, value, bpm)),
});

/** Marks that say the same count once, but two slurs are two. */
function distinct(marks: readonly Mark[]): Mark[] {
  const keyOf = (mark: Mark): unknown =>
    /slur/i.test(mark.name) ? mark : JSON.stringify([mark.name, mark.verse ?? mark.value]);
  return [...new Map(marks.map((mark) => [keyOf(mark), mark])).values()];
}

function stepsOf<Settings>({ items, notes }: TimedLine<Settings>, onLoneGrace: () => void): Step<Settings>[] {
  const steps: Step<Settings>[] = [];
  let graces: Step<Settings>[] = [];
  let taken = 0;
  for (const { item, at, value } of items) {
    if (!value) continue;
    const own = notes.slice(taken, (taken += notesIn(item).length));
    const step = {
      at,
      value,
      notes: own,
      marks: isNotes(item) ? distinct(marksOf(item)) : [],
      graces: [],
      afterGraces: [],
    };
    if (isGrace(item)) graces.push({ ...step, value: (item as Notes).fullLength });
    else {
      steps.push({ ...step, graces });
      graces = [];
    }
  }
  if (graces.length > 0 && steps.length === 0) onLoneGrace();
  steps.at(-1)?.afterGraces.push(...graces);
  return steps;
}

function instructionsOf({ items, commands }: TimedLine<unknown>, line: number): Instruction[] {
  const hairpins = items.flatMap(({ item, at }, index) => {
    const value = drawnHairpins.get(item as Dict);
    // The last command of a `cresc` stands before its last item.
    const end = value === "stop" && items[index + 1]?.value;
    return value ? { at: end ? at.plus(end) : at, name: "drawnHairpin", value, command: item as Dict, line } : [];
  });
  const entries = commands.flatMap(({ at, command }) =>
    command.entries().map(([name, value]) => ({ at, name: name as string, value, command, line })),
  );
  return inOrder([...entries, ...hairpins]);
}

export function readLines<Settings extends { readonly bpm: number }>(
  { lines, settings, rules }: Call<Settings>,
  onLoneGrace: (line: number) => void,
): ReadLine<Settings>[] {
  const items = lines.map((line) => [...line].flatMap(untied));
  return timedLines(items, settings, withoutTimeForGraces(rules)).map((line, index) => ({
    ...line,
    steps: stepsOf(line, () => onLoneGrace(index)),
    instructions: instructionsOf(line, index),
  }));
}
