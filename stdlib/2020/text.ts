import type { Note } from "../../runtime/values/note.js";
import { decimalParts, plainDecimal, textOf, type TextStyle } from "../../runtime/values/text.js";
import type { Value } from "../../runtime/values/value.js";
import { helper } from "../declare.js";
import { echoIn } from "../mus/echo.js";

export const PITCH_NAMES = ["C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "H"];

/** The number with the fewest digits that is the same 32-bit float, if 32 bits can hold it at all. */
function shortened(value: number): number {
  const single = Math.fround(value);
  if (single === 0 || !Number.isFinite(single)) return value;
  for (let decimals = 0; ; decimals++) {
    const [mantissa = "", exponent] = single.toExponential(decimals).split("e");
    // Just above a power of two the gaps differ, so the next number up may fit where the nearest does not.
    const digits = Number(mantissa.replace(".", ""));
    const candidates = [digits, digits + Math.sign(digits)].map((whole) =>
      Number(`${whole}e${Number(exponent) - decimals}`),
    );
    const found = candidates.find((candidate) => Math.fround(candidate) === single);
    if (found !== undefined) return found;
  }
}

function floatText(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  const shown = shortened(value);
  const { sign, digits, exponent } = decimalParts(shown);
  return exponent >= -3 && exponent < 7
    ? plainDecimal(shown, ".0")
    : `${sign}${digits[0]}.${digits.slice(1) || "0"}E${exponent}`;
}

const noteText = (note: Note): string => `${PITCH_NAMES[note.pitch]}${note.octave}:(${note.fullLength.toString()})`;

const style: TextStyle = {
  float: floatText,
  note: noteText,
  rest: ({ fullLength }) => `R:(${fullLength.toString()})`,
  entry: (key, value) => `${key} -> ${value}`,
};

export function text(value: Value): string {
  return textOf(value, style);
}

export const echo = helper("echo(value = …)", (value?: Value) => echoIn(style, value));
