/** What a staff compiles to. */
import { Fraction } from "../../../runtime/core/fraction.js";
import { fail } from "../../../runtime/errors/script-error.js";
import { tie } from "../../../runtime/operators/chords.js";
import { isMeter, type StaffSignature } from "../../../runtime/score/score.js";
import { isGrace, isNotes } from "../../../runtime/values/chord.js";
import { type Dict, isMap } from "../../../runtime/values/collections/dict.js";
import { isList, type List, list } from "../../../runtime/values/collections/list.js";
import { type Integer, isInteger, type Value } from "../../../runtime/values/value.js";
import { helper } from "../../declare.js";
import { flattened } from "../../mus/collections.js";
import { movedBack } from "../../mus/sound/signs.js";
import * as problems from "../../shared/messages.js";
import { command, fraction } from "./items.js";

const NO_TIME = Fraction.of(0);

function lengthOf(item: Value): Fraction {
  if (isGrace(item)) return NO_TIME;
  return isNotes(item) ? item.fullLength : isInteger(item) ? fraction(1, item) : NO_TIME;
}

function totalLength(items: List): Fraction {
  let length = NO_TIME;
  for (const item of flattened([items])) length = length.plus(lengthOf(item));
  return length;
}

const isPartial = (item: Value): boolean => isMap(item) && item.get("partial") === true;

/** A `partial()` is told how long the rest of its bar lasts, since a staff is a plain list that has no bar lines. */
const measured = (items: Value[]): Value[] =>
  items.map((item, index) =>
    isPartial(item) ? command("partial", totalLength(list(items.slice(index))).toString()) : item,
  );

export const bar = helper(
  "bar(items: list, numerator: int, denominator: int) -> list",
  (items: List, numerator: Integer, denominator: Integer) => {
    const length = totalLength(items);
    // One of only commands, as before a first repeat sign, is no bar.
    const isRight =
      length.equals(Fraction.of(numerator, denominator)) || length.numerator === 0 || items.findIndex(isPartial) >= 0;
    return isRight ? items : fail(problems.wrongBar(numerator, denominator, length));
  },
  { gives: "first" },
);

/**
 * Ties the last note of `items` to the first note of `next`, takes that one out, and gives its length. The commands
 * between the two keep their moment. A tuplet is a list inside the bar.
 */
function tieOver(items: Value[], next: Value[]): Fraction {
  const last = items.findLastIndex((item) => !isMap(item));
  const first = next.findIndex((item) => !isMap(item));
  const left = items[last];
  const right = next[first];
  if (left === undefined || right === undefined) return fail(problems.tieToNothing());
  const opened = (item: Value): Value[] => (isList(item) ? item.toArray() : [item]);
  const isNested = isList(left) || isList(right);
  const [ending, beginning] = isNested ? [opened(left), opened(right)] : [[tie(left, right) as Value], []];
  const length = isNested ? tieOver(ending, beginning) : lengthOf(right);
  const kept = (commands: Value[]): Value[] => commands.map((command) => movedBack(command as Dict, length));
  items.splice(last, Infinity, ...(isList(left) ? [list(ending)] : ending), ...kept(items.slice(last + 1)));
  next.splice(0, first + 1, ...kept(next.slice(0, first)), ...(isList(right) ? [list(beginning)] : []));
  return length;
}

/** The first note or chord carries them all, since what comes before it may be rests, which can carry nothing. */
function signed(items: List, signatures: readonly StaffSignature[]): List {
  let position: Fraction | undefined = NO_TIME;
  const visit = (item: Value): Value => {
    const before = position;
    if (!before) return item;
    if (isList(item)) return item.map(visit);
    position = isNotes(item) ? undefined : before.plus(lengthOf(item));
    if (!isNotes(item)) return item;
    return item.lasting(
      item.length,
      item.dot,
      signatures.map((sign) => ({ ...sign, offset: sign.offset.minus(before) })),
    );
  };
  return items.map(visit);
}

export const staff = helper(
  "staff(...parts: <list, string>) -> list",
  (parts: (List | string)[]) => {
    const items: Value[] = [];
    const signatures: StaffSignature[] = [];
    /** The bars since the last signature. They are measured only if another follows. */
    let bars: List[] = [];
    let offset = NO_TIME;
    let isTied = false;
    for (const part of parts) {
      if (part === "~") isTied = true;
      else if (typeof part === "string") {
        const [beats = 0, unit = 0] = part.split("/").map(Number);
        offset = offset.plus(totalLength(list(bars)));
        bars = [];
        if (isMeter(beats, unit)) signatures.push({ beats, unit, offset });
      } else {
        const next = measured(part.toArray());
        if (isTied) tieOver(items, next);
        for (const item of next) items.push(item);
        bars.push(part);
        isTied = false;
      }
    }
    if (isTied) fail(problems.tieToNothing());
    return signatures.length > 0 ? signed(list(items), signatures) : list(items);
  },
  { gives: "concatenated", takesRows: true },
);
