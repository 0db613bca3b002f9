/** Notes, chords and rests as a script writes them. */
import { Fraction } from "../../../runtime/core/fraction.js";
import { germanSpelling } from "../../../runtime/core/spelling.js";
import type { Time } from "../../../runtime/score/score.js";
import { type Head, type Item, NO_TIME } from "../piece.js";

const isPowerOfTwo = (count: number | bigint): boolean => Number.isInteger(Math.log2(Number(count)));

export const isPlain = ({ denominator }: Time): boolean => isPowerOfTwo(denominator);

/** What follows a literal, if one can have this length. */
function suffixOf({ numerator, denominator }: Time): string | undefined {
  if (numerator === 1) return denominator === 4 ? "" : `:${denominator}`;
  return numerator === 3 && Number(denominator) % 2 === 0 ? `:${Number(denominator) / 2}d` : undefined;
}

const lasting = ({ numerator, denominator }: Time): string => `withDuration(${numerator}, ${denominator})`;

const chained = (code: string, marks: readonly string[]): string => [code, ...marks].join(".");

export function restCode(length: Time): string {
  const suffix = suffixOf(length);
  return suffix === undefined ? `@r.${lasting(length)}` : `@r${suffix}`;
}

/** A spelling that no literal has, or that crosses the octave, is reached with `.sharp` or `.flat`. */
function headCode({ key, spelling }: Head, suffix: string): string {
  const steps = spelling > 11 ? Math.ceil((spelling - 11) / 7) : spelling < -6 ? -Math.ceil((-6 - spelling) / 7) : 0;
  const number = key - 12 - steps;
  if (number < 0) return headCode({ key, spelling: spelling + (steps > 0 ? -12 : 12), marks: [] }, suffix);
  const octave = Math.floor(number / 12);
  const literal = `@${germanSpelling(spelling - 7 * steps)}${octave === 4 ? "" : octave}${suffix}`;
  return chained(literal, Array<string>(Math.abs(steps)).fill(steps > 0 ? "sharp" : "flat"));
}

/** A chord has the marks of its notes, so its last note carries them. */
function itemCode(item: Item, length: Time): string {
  const marks = [...new Set(item.marks.filter((mark) => !/^(endS|s)lur$/.test(mark)))];
  marks.push(...item.marks.filter((mark) => mark === "endSlur"), ...item.marks.filter((mark) => mark === "slur"));
  const heads = item.heads.toSorted((a, b) => a.key - b.key);
  if (heads.length === 0) return chained(restCode(length), marks);
  const suffix = suffixOf(length);
  const codes = heads.map((head, index) => {
    const isLast = index === heads.length - 1;
    const added = isLast ? [...(suffix === undefined ? [lasting(length)] : []), ...head.marks, ...marks] : head.marks;
    return chained(headCode(head, isLast ? (suffix ?? "") : ""), added);
  });
  return codes.join("&");
}

/** A command is its code. */
export type Entry = Item | string;

const codesOf = (entry: Entry, factor = Fraction.of(1)): string[] =>
  typeof entry === "string"
    ? [entry]
    : [...entry.graces.map((grace) => itemCode(grace, grace.length)), itemCode(entry, entry.length.times(factor))];

function tupletCode(entries: readonly Entry[]): string | undefined {
  const lengths = entries.flatMap((entry) => (typeof entry === "string" ? [] : entry.length));
  const within = (factor: Fraction): string => entries.flatMap((entry) => codesOf(entry, factor)).join(", ");
  const count = lengths.length;
  if (count > 1 && lengths.every((length) => isPlain(length.times(Fraction.of(3, 2)))))
    return `triplet(${within(Fraction.of(3, 2))})`;
  const span = 2 ** Math.floor(Math.log2(count));
  const factor = Fraction.of(count, span);
  const isEven = lengths.every((length) => length.equals(lengths[0] as Time) && isPlain(length.times(factor)));
  return isEven ? `tuplet(${span}, ${within(factor)})` : undefined;
}

/** Notes that need a tuplet are gathered until they add up to a plain length. */
export function barCodes(entries: readonly Entry[]): string[] {
  const codes: string[] = [];
  let [group, total]: [Entry[], Time] = [[], NO_TIME];
  for (const entry of entries) {
    group.push(entry);
    if (typeof entry !== "string") total = total.plus(entry.length);
    if (!isPlain(total)) continue;
    const tuplet = group.length > 1 ? tupletCode(group) : undefined;
    codes.push(...(tuplet ? [tuplet] : group.flatMap((one) => codesOf(one))));
    [group, total] = [[], NO_TIME];
  }
  return [...codes, ...group.flatMap((one) => codesOf(one))];
}
