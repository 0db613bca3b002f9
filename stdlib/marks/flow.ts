/** Repeats, endings and jumps: the way that a player takes through the page. */
import { type Jump, jumpNamed } from "../../runtime/score/marks/jumps.js";
import type { Time } from "../../runtime/score/score.js";
import type { List } from "../../runtime/values/collections/list.js";
import { type Complain, type Instruction, NO_TIME } from "./reading.js";

export const MOST_PASSES = 99;

/** MusicXML's style for each. */
// prettier-ignore
export const BAR_STYLES: Readonly<Record<string, string>> = {
  double: "light-light", final: "light-heavy", single: "regular", dashed: "dashed", dotted: "dotted", heavy: "heavy",
  none: "none", fermata: "regular", "|:": "heavy-light", ":|": "light-heavy", ":|:": "light-heavy",
};

/** The words that are printed for one that has no sign of its own. */
export const SIGNS: Readonly<Record<string, string>> = {
  segno: "segno",
  coda: "coda",
  "to coda": "To Coda",
  fine: "Fine",
};

export interface Ending {
  readonly at: Time;
  readonly to: Time;
  readonly passes: readonly number[];
  /** Whether a `:|` ends it. */
  readonly goesBack: boolean;
}

/** A place at which the way may fork. */
interface Point {
  readonly at: Time;
  readonly line: number;
  readonly signs: Set<string>;
  jump?: Jump | undefined;
  passes?: number[];
}

/** A stretch of the page that is played in one go, on the `pass` of its repeat. */
export interface Run {
  readonly from: Time;
  to: Time;
  readonly pass: number;
}

export const isOfFlow = ({ name, value }: Instruction): boolean =>
  ["ending", "sign", "jump"].includes(name) || (name === "barline" && typeof value === "string" && value.includes(":"));

function pointsOf(instructions: readonly Instruction[], end: Time): Point[] {
  const points: Point[] = [{ at: NO_TIME, line: 0, signs: new Set() }];
  const pointAt = (at: Time, line: number): Point => {
    if (!points.at(-1)?.at.equals(at)) points.push({ at, line, signs: new Set() });
    return points.at(-1) as Point;
  };
  for (const { at, line, name, value } of instructions) {
    const text = typeof value === "string" ? value : "";
    if (name === "jump") pointAt(at, line).jump = jumpNamed(text);
    if (name === "ending") pointAt(at, line).passes = (value as List<number>).toArray();
    if (name === "sign") pointAt(at, line).signs.add(text.toLowerCase());
    if (name === "barline")
      for (const sign of ["barline", ":|", "|:"])
        if (sign === name || text.includes(sign)) pointAt(at, line).signs.add(sign);
  }
  pointAt(end, 0);
  return points;
}

export class Flow {
  readonly endings = new Map<Point, Ending>();
  private readonly points: Point[];

  /** The instructions are those of all lines, in order. */
  constructor(instructions: readonly Instruction[], end: Time, complain: Complain) {
    const points = (this.points = pointsOf(instructions, end));
    let open: Point | undefined;
    for (const point of points) {
      if (open?.passes && (point.signs.has("barline") || point.passes || point === points.at(-1))) {
        this.endings.set(open, { at: open.at, to: point.at, passes: open.passes, goesBack: point.signs.has(":|") });
        open = undefined;
      }
      if (point.passes) open = point;
    }
    this.check(complain);
  }

  /** Whether the first `:|` has no `|:` before it. */
  get repeatsFromStart(): boolean {
    const first = this.points.find(({ signs }) => signs.has(":|") || signs.has("|:"));
    return first?.signs.has(":|") ?? false;
  }

  /** A repeat is taken only so often, and a jump only once, so this ends. */
  runs(): Run[] {
    const { points } = this;
    const runs: Run[] = [];
    const taken = new Set<Point>();
    let [index, start, pass] = [0, 0, 1];
    let jump: Jump | undefined;
    let playing: Ending | undefined;
    while (index < points.length - 1) {
      const point = points[index] as Point;
      if (point.signs.has("|:") && index !== start) [start, pass] = [index, 1];
      const ending = this.endings.get(point);
      playing = ending ?? playing;
      const isSkipped = ending && !this.isPlayed(ending, jump ? Infinity : pass);
      index = isSkipped ? points.findIndex(({ at }) => at.equals(ending.to)) : index + 1;
      const next = points[index] as Point;
      const last = runs.at(-1);
      if (!isSkipped && last?.pass === pass && last.to.equals(point.at)) last.to = next.at;
      else if (!isSkipped) runs.push({ from: point.at, to: next.at, pass });
      const left = playing?.to.equals(next.at) ? playing : undefined;
      if (left) playing = undefined;
      if (!isSkipped && next.signs.has(":|") && !jump && pass < this.passesOf(left)) {
        [index, pass] = [start, pass + 1];
        continue;
      }
      if ((next.signs.has(":|") || left) && !next.passes) [start, pass] = [index, 1];
      if (isSkipped) continue;
      if (jump && jump.until !== "coda" && next.signs.has("fine")) break;
      const target = this.targetOf(index, jump, taken.has(next));
      if (target < 0) continue;
      // From a coda on, all is as at first. Its sign is passed by on any later way through.
      jump = target > index ? undefined : next.jump;
      taken.add(next);
      [index, start, pass, playing] = [target, target, jump ? 2 : 1, undefined];
    }
    return runs;
  }

  /** The endings that follow one another with this one. */
  private groupOf(ending: Ending): Ending[] {
    const all = [...this.endings.values()];
    let [first, last] = [all.indexOf(ending), all.indexOf(ending)];
    const joins = (at: number): boolean =>
      all[at - 1]?.to.equals(all[at]?.at ?? NO_TIME) === true && all[at]?.passes[0] !== 1;
    while (joins(first)) first--;
    while (joins(last + 1)) last++;
    return all.slice(first, last + 1);
  }

  /** A first ending that has no second is followed by one more pass. */
  private passesOf(ending: Ending | undefined): number {
    const group = ending ? this.groupOf(ending) : [];
    return Math.max(2, ...group.flatMap(({ passes }) => passes.map((pass) => pass + Number(group.length === 1))));
  }

  /** After a jump, the pass is the last. */
  private isPlayed(ending: Ending, pass: number): boolean {
    if (!this.groupOf(ending).some(({ goesBack }) => goesBack)) return true;
    return ending.passes.includes(Math.min(pass, this.passesOf(ending)));
  }

  /** Where the point at this index leads, or -1. */
  private targetOf(index: number, jump: Jump | undefined, isTaken: boolean): number {
    const { points } = this;
    const { signs, jump: own } = points[index] as Point;
    if (isTaken) return -1;
    const leavesForCoda = jump?.until === "coda" && (signs.has("to coda") || signs.has("coda"));
    if (leavesForCoda) return points.findIndex((point, at) => at > index && point.signs.has("coda"));
    if (!own) return -1;
    return own.isToSegno ? points.findLastIndex((point, at) => at < index && point.signs.has("segno")) : 0;
  }

  private check(complain: Complain): void {
    const { points } = this;
    const isBefore = (sign: string, index: number): boolean =>
      points.slice(0, index).some(({ signs }) => signs.has(sign));
    const isAfter = (sign: string, index: number): boolean => points.slice(index).some(({ signs }) => signs.has(sign));
    points.forEach((point, index) => {
      const { at, line, signs, jump } = point;
      const ending = this.endings.get(point);
      if (signs.has("|:") && !isAfter(":|", index + 1)) complain("openRepeat", at, line);
      if (ending && !this.groupOf(ending).some(({ goesBack }) => goesBack)) complain("ending", at, line);
      if (jump?.isToSegno && !isBefore("segno", index)) complain("segno", at, line);
      if (jump?.until === "fine" && !isBefore("fine", index + 1)) complain("fine", at, line);
      const hasCoda = (isBefore("to coda", index) || isBefore("coda", index)) && isAfter("coda", index);
      if (jump?.until === "coda" && !hasCoda) complain("coda", at, line);
    });
  }
}
