/** From a part's voices and commands to lines, in each of which one item follows another. */
import { latestIndex } from "../../../runtime/core/arrays.js";
import { addTo } from "../../../runtime/core/maps.js";
import type { Time } from "../../../runtime/score/score.js";
import {
  type Bar,
  type Command,
  comparePlaces,
  type Item,
  type Losses,
  newItem,
  NO_TIME,
  type Part,
  type Place,
} from "../piece.js";
import type { Entry } from "./items.js";

const MOST_VOICES = 4;

const endOf = ({ bar, offset, length }: Item): Place => ({ bar, offset: offset.plus(length) });

export class Line {
  /** By bar, and in order. */
  private readonly items = new Map<number, Item[]>();
  private readonly commands = new Map<number, Command[]>();
  /** Where its latest hairpin, and its latest octave line, end. */
  readonly busyUntil = new Map<boolean, Place>();

  constructor(
    readonly staff: number,
    /** Whether it is the first of its staff, whose rests are printed. */
    readonly isMain: boolean,
  ) {}

  get all(): Item[] {
    return [...this.items.values()].flat().sort(comparePlaces);
  }

  get lastBar(): number {
    return [...this.items.keys(), ...this.commands.keys()].reduce((last, bar) => Math.max(last, bar), 0);
  }

  /** Gives false if there is no room. */
  add(item: Item): boolean {
    const own = this.items.get(item.bar) ?? [];
    const index = own.length > 0 ? latestIndex(own, ({ offset }) => offset.compare(item.offset) <= 0) : 0;
    const overlaps = (other: Item): boolean =>
      comparePlaces(other, endOf(item)) < 0 && comparePlaces(item, endOf(other)) < 0;
    if (own.slice(index, index + 2).some(overlaps)) return false;
    own.splice(own[index] && comparePlaces(own[index], item) < 0 ? index + 1 : index, 0, item);
    this.items.set(item.bar, own);
    return true;
  }

  /** 2 if an item starts or ends there, 1 in a silence, and 0 within a note. */
  roomAt(place: Place): number {
    const own = this.items.get(place.bar) ?? [];
    const around = own.find((item) => comparePlaces(item, place) < 0 && comparePlaces(place, endOf(item)) < 0);
    if (around) return Number(isBareRest(around));
    return place.offset.numerator === 0 ||
      own.some((item) => [item, endOf(item)].some((edge) => comparePlaces(edge, place) === 0))
      ? 2
      : 1;
  }

  addCommand(command: Command): void {
    addTo(this.commands, command.bar, command);
  }

  /** With rests in its gaps, which are parted where a command stands. */
  entriesIn(bar: number, length: Time): Entry[] {
    const commands = (this.commands.get(bar) ?? []).toSorted(
      (a, b) => comparePlaces(a, b) || Number(!a.isClosing) - Number(!b.isClosing),
    );
    const entries: Entry[] = [];
    let now = NO_TIME;
    const restUntil = (end: Time, marks: string[]): void => {
      if (end.compare(now) > 0) entries.push({ ...newItem({ bar, offset: now }, end.minus(now)), marks });
      if (end.compare(now) > 0) now = end;
    };
    const advance = (end: Time, marks: string[], isInclusive = true): void => {
      while (commands[0] && commands[0].offset.compare(end) < Number(isInclusive)) {
        restUntil(commands[0].offset, marks);
        entries.push((commands.shift() as Command).code);
      }
      restUntil(end, marks);
    };
    const gap = this.isMain ? [] : ["hidden"];
    for (const item of this.items.get(bar) ?? []) {
      advance(item.offset, gap);
      if (isBareRest(item)) advance(endOf(item).offset, item.marks, false);
      else entries.push(item);
      now = endOf(item).offset;
    }
    advance(length, gap);
    return entries;
  }
}

const isBareRest = ({ heads, marks, graces, syllables }: Item): boolean =>
  heads.length + graces.length + syllables.length === 0 && marks.every((mark) => mark === "hidden");

/** A tie that leads to no note of its pitch, and not into a repeat, would only get a warning. */
function dropLooseTies(items: readonly Item[], bars: readonly Bar[], losses: Losses): void {
  const keyOf = ({ bar, offset }: Place, key: number): string =>
    bars[bar]?.length.equals(offset) ? `${bar + 1} 0 ${key}` : `${bar} ${offset.toString()} ${key}`;
  const starts = new Set(items.flatMap((item) => item.heads.map(({ key }) => keyOf(item, key))));
  for (const item of items) {
    const loose = (one: Item, index: number): Item["heads"] => {
      const next = item.graces[index + 1] ?? item;
      return one.heads.filter(({ key }) =>
        one === item ? !starts.has(keyOf(endOf(item), key)) : !next.heads.some((head) => head.key === key),
      );
    };
    for (const head of [...item.graces, item].flatMap(loose).filter(({ marks }) => marks.includes("tie"))) {
      head.marks = head.marks.filter((mark) => mark !== "tie");
      losses.add("ties that lead to no note", item.bar);
    }
  }
}

export function linesOf(part: Part, bars: readonly Bar[], losses: Losses): Line[] {
  const lines: Line[] = [];
  const on = (staff: number): Line[] => lines.filter((line) => line.staff === staff);
  const newLine = (staff: number): Line => {
    // A fifth voice needs a staff of its own.
    if (on(staff).length >= MOST_VOICES) return newLine(staff + 0.25);
    return lines[lines.push(new Line(staff, on(staff).length === 0)) - 1] as Line;
  };
  dropLooseTies(
    part.voices.flatMap(({ items }) => items),
    bars,
    losses,
  );
  const spilled: [Item, number][] = [];
  for (const { staff, items } of part.voices) {
    if (on(staff).length > 0 && items.every(isBareRest)) continue;
    const line = on(staff).length < MOST_VOICES - 1 ? newLine(staff) : undefined;
    for (const item of items) if (!line?.add(item) && !isBareRest(item)) spilled.push([item, staff]);
  }
  for (const [item, staff] of spilled) {
    const others = lines.filter((line) => Math.floor(line.staff) === staff);
    if (!others.reverse().some((line) => line.add(item))) newLine(staff).add(item);
  }
  if (lines.length === 0) newLine(1);

  for (const command of part.commands.toSorted(comparePlaces)) {
    const { code, end } = command;
    const staff = on(command.staff).length > 0 ? command.staff : (lines[0] as Line).staff;
    const isOctave = code.startsWith("octave");
    const roomIn = (line: Line): number => {
      const busy = end && line.busyUntil.get(isOctave);
      return busy && comparePlaces(busy, command) > 0 ? 0 : Math.min(line.roomAt(command), end ? line.roomAt(end) : 2);
    };
    // A clef and an octave line belong to their staff. All else may stand on another of the part.
    const choices = isOctave || code.startsWith("clef") ? on(staff) : [...on(staff), ...lines];
    const spare = (): Line | undefined => (on(staff).length < MOST_VOICES ? newLine(staff) : undefined);
    const line = choices.find((other) => roomIn(other) === 2) ?? choices.find(roomIn) ?? spare();
    if (!line) losses.add("signs in the middle of a note", command.bar);
    line?.addCommand(command);
    if (!end) continue;
    line?.addCommand({
      bar: end.bar,
      offset: end.offset,
      staff,
      code: isOctave ? "octave(0)" : "endHairpin()",
      isClosing: true,
    });
    line?.busyUntil.set(isOctave, end);
  }
  return lines.sort((a, b) => a.staff - b.staff);
}
