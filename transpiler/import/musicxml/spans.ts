/** MusicXML writes the two ends of a slur, hairpin, pedal or octave line apart. Here they find each other. */
import { type Command, comparePlaces, type Item, type Losses, type Place } from "../piece.js";

export interface SlurEnd {
  readonly item: Item;
  readonly number: string;
  readonly isStart: boolean;
}

export interface SpanEnd extends Place {
  readonly span: string;
  readonly number: string;
  readonly start?: string;
  readonly staff: number;
}

/** Numbers are used again in each voice, so an end closes the latest start of its number, or else any. */
export function pairSlurs(ends: SlurEnd[], losses: Losses): void {
  const open: SlurEnd[] = [];
  const isGrace = ({ marks }: Item): number => Number(marks.some((mark) => /^(slashedG|g)race$/.test(mark)));
  const order = (a: SlurEnd, b: SlurEnd): number =>
    comparePlaces(a.item, b.item) ||
    isGrace(b.item) - isGrace(a.item) ||
    (a.item === b.item ? Number(a.isStart) - Number(b.isStart) : 0);
  for (const slur of ends.sort(order)) {
    if (slur.isStart) {
      open.push(slur);
      continue;
    }
    const index = open.findLastIndex(({ number }) => number === slur.number);
    const [start] = open.splice(index, 1);
    start?.item.marks.push("slur");
    if (start) slur.item.marks.push("endSlur");
    else losses.add("slurs that have only one end", slur.item.bar);
  }
  for (const { item } of open) losses.add("slurs that have only one end", item.bar);
}

export function pairedSpans(ends: SpanEnd[], losses: Losses): Command[] {
  const commands: Command[] = [];
  const open: SpanEnd[] = [];
  let isPedalDown = false;
  const order = (a: SpanEnd, b: SpanEnd): number => comparePlaces(a, b) || Number(!!a.start) - Number(!!b.start);
  for (const end of ends.sort(order)) {
    const { span, number, start, bar, offset, staff } = end;
    const command = (code: string): Command => ({ code, bar, offset, staff, isClosing: !start });
    if (span === "pedal") {
      if (start ?? isPedalDown) commands.push(command(start ?? "endPedal()"));
      else losses.add("lifts of a pedal that is not down", bar);
      isPedalDown = start !== undefined;
    } else if (start) open.push(end);
    else {
      const own = open.findLastIndex((other) => other.span === span && other.number === number);
      const index = own < 0 ? open.findIndex((other) => other.span === span) : own;
      const [from] = index < 0 ? [] : open.splice(index, 1);
      if (from?.start) commands.push({ code: from.start, bar: from.bar, offset: from.offset, staff: from.staff, end });
      else losses.add("hairpins and octave lines that have only one end", bar);
    }
  }
  for (const { bar } of open) losses.add("hairpins and octave lines that have only one end", bar);
  return commands;
}
