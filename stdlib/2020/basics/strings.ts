import { narrowBigInt } from "../../../runtime/values/numbers/integer.js";
import { list } from "../../../runtime/values/collections/list.js";
import { leadingNote } from "../../../runtime/values/note.js";
import { lengthOf, positionOf, sliceOf } from "../../../runtime/values/strings.js";
import { float, type Integer } from "../../../runtime/values/value.js";
import { outOfRange, refuse } from "../../shared/checks.js";
import { define } from "../../declare.js";

export const find = define(
  ".find(this: string, char: string) -> int",
  "The first index of one character, or -1.",
  (text: string, char: string) => {
    if (lengthOf(char) > 1) refuse("find", "one character", char);
    return char === "" ? -1 : positionOf(text, char);
  },
  { gives: "small" },
);

export const substring = define(
  ".substring(this: string, begin: int, end: int) -> string",
  'From the index `begin` up to but without `end`: `"piano".substring(1, 3)` gives `ia`.',
  (text: string, begin: Integer, end: Integer) => {
    if (end <= begin) return "";
    const length = lengthOf(text);
    return begin < 0 || end > length
      ? outOfRange(begin < 0 ? begin : end, length)
      : sliceOf(text, Number(begin), Number(end));
  },
);

export const split = define(
  ".split(this: string, delimiter: string) -> list<string>",
  'The parts between one character, empty ones too: `"a,b".split(",")` gives `[a, b]`.',
  (text: string, delimiter: string) => list(lengthOf(delimiter) === 1 ? text.split(delimiter) : [text]),
);

export const toInt = define(
  ".toInt(this: string) -> <int, string>",
  "The int that it spells, or else the string itself.",
  (text: string) => (/^-?\d+$/.test(text) ? narrowBigInt(BigInt(text)) : text),
);

export const toFloat = define(
  ".toFloat(this: string) -> <float, string>",
  "The float that it spells, or else the string itself.",
  (text: string) => (/^-?(?:\d+(?:\.\d*)?|\.\d+)$/.test(text) ? float(Number(text)) : text),
);

export const toBool = define(
  ".toBool(this: string) -> <bool, string>",
  "The bool that it spells, or else the string itself.",
  (text: string) => text === "true" || (text === "false" ? false : text),
);

export const toNote = define(
  ".toNote(this: string) -> <note, string>",
  'The note that it spells, or else the string itself: `"@eb3:8".toNote()` gives `D#3:(1/8)`.',
  (text: string) => {
    const found = leadingNote(text);
    return found?.size === text.length && found.note.length.denominator !== 0 ? found.note.withoutDot() : text;
  },
);
