import type { Note } from "../../runtime/values/note.js";
import { decimalParts, plainDecimal, textOf, type TextStyle } from "../../runtime/values/text.js";
import type { Value } from "../../runtime/values/value.js";
import { helper } from "../declare.js";
import { echoIn } from "../mus/echo.js";

export const PITCH_NAMES = ["C", "CIS", "D", "DIS", "E", "F", "FIS", "G", "GIS", "A", "AIS", "H"];

export function pitchName(note: Note): string {
  return PITCH_NAMES[note.pitch] ?? "";
}

function floatText(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
  const { sign, digits, exponent } = decimalParts(value);
  if (exponent >= -4 && exponent < 16) return plainDecimal(value, ".0");
  const mantissa = digits.replace(/^(.)(?=.)/, "$1.");
  return `${sign}${mantissa}e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

const style: TextStyle = { float: floatText, note: pitchName, entry: (key, value) => `'${key}' -> '${value}'` };

export function text(value: Value): string {
  return textOf(value, style);
}

export const echo = helper("echo(value = …)", (value?: Value) => echoIn(style, value));
