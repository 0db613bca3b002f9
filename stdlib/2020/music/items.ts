/** The items of a line: notes, rests and commands. */
import { SAMPLE_RATE } from "../../../runtime/audio/piece.js";
import { Fraction } from "../../../runtime/core/fraction.js";
import { Kind } from "../../../runtime/core/kinds.js";
import { fail } from "../../../runtime/errors/script-error.js";
import type { LineRules } from "../../../runtime/sequencer/lines.js";
import { isNotes } from "../../../runtime/values/chord.js";
import { Dict, isMap } from "../../../runtime/values/collections/dict.js";
import { List } from "../../../runtime/values/collections/list.js";
import { describeValue } from "../../../runtime/values/describe.js";
import { type Integer, isInteger, type Value } from "../../../runtime/values/value.js";
import { flattened } from "../../mus/collections.js";
import { anyNumber, type Check } from "../../mus/sound/settings.js";
import * as problems from "../../shared/messages.js";

export const ITEM = "<note, chord, int, map<string><>>";
export const FLAT_LINE = "list<note, chord, int, map<string><>>";
export const LINE = "list<note, chord, int, map<string><>, list>";

export function fraction(numerator: Integer, denominator: Integer): Fraction {
  return denominator === 0 ? fail(problems.zeroDuration()) : Fraction.of(numerator, denominator);
}

/** The part of a whole note that a note or a rest lasts. */
function playableLength(item: Value): Fraction {
  const length = isNotes(item) ? item.fullLength : Fraction.of(1, item as Integer);
  if (length.numerator > 0 && length.denominator > 0) return length;
  return fail(problems.unplayableDuration(isNotes(item) ? length.toString() : `${item as Integer}`));
}

export const PLAIN_RULES: Omit<LineRules<{ readonly velocity: number }>, "obey" | "channelOf"> = {
  valueOf: playableLength,
  secondsOf: (_, value, bpm) => (240 * value.toNumber()) / bpm,
  framesOf: (seconds) => Math.round(SAMPLE_RATE * seconds),
  velocityOf: ({ velocity }) => Math.floor(127 * velocity + 1e-6),
};

export const velocityLevel: Check<number> = (value, key) => Math.max(0, Math.min(1, anyNumber(value, key)));

export function lengthOf(duration: Integer, dot: boolean): Fraction {
  return dot ? fraction(3, duration).times(Fraction.of(1, 2)) : fraction(1, duration);
}

export const command = (key: string, value: Value): Dict => Dict.of([[key, value]]);

/** A line may hold lists, such as tuplets, and only their being lists has been checked. */
export function flatLine(line: Iterable<Value>): Iterable<Value> {
  if (!(line instanceof List && line.itemKinds & Kind.List)) return line;
  const items = flattened([line as List]);
  const stranger = items.findIndex((item) => !isNotes(item) && !isInteger(item) && !isMap(item));
  return stranger < 0 ? items : fail(problems.notInLine(describeValue(items.at(stranger))));
}
