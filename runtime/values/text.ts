/** The walk that every dialect's text form shares. */
import * as problems from "../errors/messages.js";
import { fail } from "../errors/script-error.js";
import { Chord } from "./chord.js";
import { Dict } from "./collections/dict.js";
import { List } from "./collections/list.js";
import { Note } from "./note.js";
import { Sound } from "./sound.js";
import { checkStringLength } from "./strings.js";
import { type Boxed, isFloat, NOTHING, toNumber, TypeValue, type Value } from "./value.js";

export interface TextStyle {
  float(value: number): string;
  note: (note: Note) => string;
  /** The chord of no notes. */
  rest?(chord: Chord): string;
  entry(key: string, value: string): string;
  /** A value inside a list or map, if that differs from the value alone. */
  item?(value: Value): string;
  other?(value: Boxed): string;
}

/** The common cases stand apart, so that V8 can inline them. */
export function textOf(value: Value, style: TextStyle): string {
  if (typeof value === "string") return value;
  return typeof value === "number" && Number.isInteger(value) ? `${value}` : otherTextOf(value, style);
}

function otherTextOf(value: Exclude<Value, string>, style: TextStyle): string {
  if (isFloat(value)) return style.float(toNumber(value));
  if (typeof value !== "object") return String(value);
  if (value instanceof Note) return style.note(value);
  if (value instanceof Chord) return value.notes.map(style.note).join("&") || (style.rest?.(value) ?? "R");
  const inner = (item: Value): string => style.item?.(item) ?? textOf(item, style);
  if (value instanceof List) return `[${listed(value as List, inner)}]`;
  if (value instanceof Dict) {
    return `{${listed(value.entries(), ([key, item]) => style.entry(inner(key), inner(item)))}}`;
  }
  if (value instanceof TypeValue) return value.word;
  if (value instanceof Sound) return value.file;
  if (value === NOTHING) fail(problems.itemWithoutValue());
  return style.other?.(value) ?? "<function>";
}

function listed<Item>(items: Iterable<Item>, text: (item: Item) => string): string {
  const texts: string[] = [];
  let length = 0;
  for (const item of items) {
    const next = text(item);
    length += next.length + 2;
    checkStringLength(length);
    texts.push(next);
  }
  return texts.join(", ");
}

/** A finite number as sign, shortest digits and the power of ten of the first digit. */
export function decimalParts(value: number): { sign: string; digits: string; exponent: number } {
  const [mantissa = "", exponent] = Math.abs(value).toExponential().split("e");
  const sign = value < 0 || Object.is(value, -0) ? "-" : "";
  return { sign, digits: mantissa.replace(".", ""), exponent: Number(exponent) };
}

/** A finite number without an exponent, and with `wholeSuffix` if it has no decimals. */
export function plainDecimal(value: number, wholeSuffix: string): string {
  const { sign, digits, exponent } = decimalParts(value);
  if (exponent < 0) return `${sign}0.${"0".repeat(-exponent - 1)}${digits}`;
  const decimals = digits.slice(exponent + 1);
  const whole = digits.slice(0, exponent + 1).padEnd(exponent + 1, "0");
  return sign + whole + (decimals ? `.${decimals}` : wholeSuffix);
}
