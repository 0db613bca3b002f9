/** The marks that have two ends: slurs, ties, hairpins and the pedal. */
import { addTo } from "../../runtime/core/maps.js";
import type { ScriptNote, Time } from "../../runtime/score/score.js";
import { type Complain, endOf, has, inOrder, type Instruction, type ReadLine, type Step } from "./reading.js";

export interface Span {
  readonly at: Time;
  readonly to: Time;
  /** That of its start. */
  readonly line: number;
}

export interface Slur {
  readonly first: Step;
  readonly last: Step;
  readonly line: number;
  /** How many others of its line were open as it began. */
  readonly depth: number;
}

export interface Hairpin extends Span {
  readonly grows: boolean;
  /** Whether it is only drawn. */
  readonly isSilent: boolean;
}

/** A part's lines, by their numbers in the call. */
export type PartLines = ReadonlyMap<number, ReadLine>;

const withGraces = (steps: readonly Step[]): Step[] =>
  steps.flatMap((step) => [...step.graces, step, ...step.afterGraces]);

/** An end closes the latest slur of its line. One that is left over may close a slur of another line of the part. */
export function slursOf(lines: PartLines, complain: Complain): Slur[] {
  const slurs: Slur[] = [];
  const starts: (Omit<Slur, "last"> & { at: Time })[] = [];
  const ends: { last: Step; at: Time; line: number }[] = [];
  for (const [line, { steps }] of lines) {
    const open: typeof starts = [];
    for (const step of withGraces(steps)) {
      const { at, marks } = step;
      for (let count = marks.filter(({ name }) => name === "endSlur").length; count > 0; count--) {
        const start = open.pop();
        if (start) slurs.push({ ...start, last: step });
        else ends.push({ last: step, at, line });
      }
      for (const { name } of marks) if (name === "slur") open.push({ first: step, at, line, depth: open.length });
    }
    starts.push(...open);
  }
  const open = inOrder(starts);
  for (const { last, at, line } of inOrder(ends)) {
    const index = open.findLastIndex((start) => start.at.compare(at) <= 0 && start.line !== line);
    if (index < 0) complain("unopenedSlur", at, line);
    else slurs.push(...open.splice(index, 1).map((start) => ({ ...start, last })));
  }
  for (const { at, line } of open) complain("openSlur", at, line);
  return slurs;
}

export const isTiedOn = (note: ScriptNote): boolean => has({ marks: note.written?.marks ?? [] }, "tie");

/**
 * The note that each tie leads to: that of the next item, or else of another line of the part. One that leads only
 * into a repeat or a later ending, where `next` says that the music goes on, has its start alone.
 */
export function tiesOf(
  lines: PartLines,
  next: (at: Time) => Time[],
  complain: Complain,
): Map<ScriptNote, ScriptNote | undefined> {
  const starting = new Map<string, ScriptNote[]>();
  for (const { steps } of lines.values())
    for (const { at, notes } of steps) for (const note of notes) addTo(starting, `${at.toString()} ${note.key}`, note);
  const ties = new Map<ScriptNote, ScriptNote | undefined>();
  for (const [line, { steps }] of lines) {
    const all = withGraces(steps);
    all.forEach((step, index) => {
      for (const note of step.notes.filter(isTiedOn)) {
        const at = (time: Time): ScriptNote | undefined => starting.get(`${time.toString()} ${note.key}`)?.[0];
        const target = all[index + 1]?.notes.find(({ key }) => key === note.key) ?? at(endOf(note));
        if (target && target !== note) ties.set(note, target);
        else if (next(endOf(note)).some(at)) ties.set(note, undefined);
        else complain("tie", step.at, line);
      }
    });
  }
  return ties;
}

/** Without an `endHairpin` before the next one starts, a hairpin ends at the next dynamic. */
export function hairpinsOf(
  instructions: readonly Instruction[],
  dynamics: readonly Instruction[],
  end: Time,
  complain: Complain,
): Hairpin[] {
  return ["hairpin", "drawnHairpin"].flatMap((kind) => {
    const all = instructions.filter(({ name }) => name === kind);
    const isSilent = kind !== "hairpin";
    return all.flatMap(({ at, line, value }, index) => {
      const [before, after] = [all[index - 1], all[index + 1]];
      if (value === "stop" && !isSilent && (!before || before.value === "stop")) complain("unopenedHairpin", at, line);
      if (value === "stop" || (isSilent && after?.value !== "stop")) return [];
      const dynamic = after?.value === "stop" ? undefined : dynamics.find((other) => other.at.compare(at) > 0);
      const [to] = inOrder([dynamic ?? [], after ?? []].flat());
      if (!to) complain("openHairpin", at, line);
      return { at, to: to?.at ?? end, line, grows: value === "crescendo", isSilent };
    });
  });
}

/** One that `isOpen` is ended by the next, or by the end, and has no sign there. */
export function pedalsOf(
  instructions: readonly Instruction[],
  end: Time,
  complain: Complain,
): (Span & { isOpen: boolean })[] {
  const isRepeat = (one: Instruction, other: Instruction | undefined): boolean =>
    one.value === other?.value && one.at.equals(other.at);
  const all = instructions
    .filter(({ name }) => name === "pedal")
    .sort((a, b) => a.at.compare(b.at) || Number(a.value) - Number(b.value))
    .filter((one, index, sorted) => !isRepeat(one, sorted[index - 1]));
  return all.flatMap(({ at, line, value }, index) => {
    if (!value && !all[index - 1]?.value) complain("unpressedPedal", at, line);
    return value ? { at, to: all[index + 1]?.at ?? end, line, isOpen: all[index + 1]?.value !== false } : [];
  });
}
