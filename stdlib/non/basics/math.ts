import { hashedFraction } from "../../../runtime/core/hashing.js";
import { fail } from "../../../runtime/errors/script-error.js";
import { randomFraction } from "../../../runtime/run/random.js";
import { checkListSize, type List, list } from "../../../runtime/values/collections/list.js";
import { isNote, type Note } from "../../../runtime/values/note.js";
import { narrowBigInt, numeric } from "../../../runtime/values/numbers/integer.js";
import { raised } from "../../../runtime/values/numbers/power.js";
import { isInteger, type Value } from "../../../runtime/values/value.js";
import { define } from "../../declare.js";
import { chosen, refuse } from "../../shared/checks.js";
import { SCALES } from "../../shared/scales.js";
import * as problems from "../messages.js";
import { above, below, product, sum } from "../operators.js";
import { checkedNote, keyOf, type Num } from "../values.js";

function counted(start: Num, end: Num, step: Num): List {
  if (step === 0) refuse("range", "a step that is not 0", step);
  checkListSize((Number(end) - Number(start)) / Number(step));
  const items: Value[] = [];
  for (let item = start; step > 0 ? item < end : item > end; item = sum(start, product(step, items.length)) as Num)
    items.push(item);
  return list(items);
}

export const rangeTo = define(
  "range(end: Number) -> Array<integer>",
  "From 0 up to but without `end`: `range(3)` gives `[0, 1, 2]`.",
  (end: Num) => counted(0, end, 1),
  { counts: "below" },
);

export const range = define(
  "range(start: Number, end: Number, step: Number = 1) -> Array<Number>",
  "From `start` towards `end`, which is left out: `range(6, 0, -2)` gives `[6, 4, 2]`.",
  (start: Num, end: Num, step: Num = 1) => counted(start, end, step),
  { counts: "below" },
);

export const round = define(
  "round(x: Number) -> integer",
  "The nearest whole number. Halves go away from zero: `round(-2.5)` gives `-3`.",
  (x: Num) => (typeof x === "number" ? (x < 0 ? 0 - Math.round(-x) : Math.round(x)) : x),
);

export const floor = define("floor(x: Number) -> integer", "Rounded down.", (x: Num) =>
  typeof x === "number" ? Math.floor(x) : x,
);
export const ceil = define("ceil(x: Number) -> integer", "Rounded up.", (x: Num) =>
  typeof x === "number" ? Math.ceil(x) + 0 : x,
);
export const abs = define("abs(x: Number) -> Number", "Without its sign.", (x: Num) => (x < 0 ? -x : x));
export const sqrt = define("sqrt(x: Number) -> Number", "The square root.", (x: Num) => numeric(Math.sqrt(Number(x))));
export const sin = define(
  "sin(x: Number) -> Number",
  "The sine of an angle in radians. `PI` is half a turn.",
  (x: Num) => numeric(Math.sin(Number(x))),
);
export const cos = define("cos(x: Number) -> Number", "The cosine.", (x: Num) => numeric(Math.cos(Number(x))));
export const tan = define("tan(x: Number) -> Number", "The tangent.", (x: Num) => numeric(Math.tan(Number(x))));
export const exp = define("exp(x: Number) -> Number", "e to the power of `x`.", (x: Num) =>
  numeric(Math.exp(Number(x))),
);
export const log = define("log(x: Number) -> Number", "The natural logarithm.", (x: Num) =>
  numeric(Math.log(Number(x))),
);
export const log2 = define("log2(x: Number) -> Number", "The logarithm to the base 2.", (x: Num) =>
  numeric(Math.log2(Number(x))),
);

export const pow = define(
  "pow(x: Number, y: Number) -> Number",
  "`x` to the power of `y`: `pow(2, 10)` gives `1024`.",
  (x: Num, y: Num) => {
    const estimate = numeric(raised(Number(x), Number(y)));
    // A float has too few digits for a large whole number.
    return isInteger(x) && isInteger(y) && (estimate > 2 ** 48 || estimate < -(2 ** 48))
      ? narrowBigInt(BigInt(x) ** BigInt(y))
      : estimate;
  },
);

function extreme(name: string, xs: readonly Value[], beats: (a: Value, b: Value) => boolean): Value {
  if (xs.length === 0) fail(problems.badArgument(name, "at least one value", "none"));
  let best = xs[0] as Value;
  for (const next of xs) if (next !== best && beats(next, best)) best = next;
  return best;
}

export const min = define(
  "min(...xs: <Number, Note>) -> <Number, Note>",
  "The smallest.",
  (xs: Value[]) => extreme("min", xs, below),
  { gives: "any-argument" },
);
export const max = define(
  "max(...xs: <Number, Note>) -> <Number, Note>",
  "The largest.",
  (xs: Value[]) => extreme("max", xs, above),
  { gives: "any-argument" },
);

export const clamp = define(
  "clamp(x: <Number, Note>, lo: <Number, Note>, hi: <Number, Note>) -> <Number, Note>",
  "`x`, but no less than `lo` and no more than `hi`.",
  (x: Value, lo: Value, hi: Value) => (below(x, lo) ? lo : above(x, hi) ? hi : x),
  { gives: "any-argument" },
);

export const rand = define(
  "rand(seed: Number = none) -> Number",
  "A number from 0 up to but without 1. The same seed always gives the same one, and no seed a fresh one.",
  (seed?: Num) => (seed === undefined ? randomFraction() : hashedFraction(Number(seed))),
);

export const scale = define(
  "scale(root: <Note, Number>, name: String) -> Array<Note>",
  'One octave of a scale: `scale(A3, "pentatonic_minor")` gives `[A3, C4, D4, E4, G4]`. The others are `major`, `minor`, the seven modes by name, `harmonic_minor`, `melodic_minor`, `pentatonic_major`, `blues`, `whole_tone` and `chromatic`.',
  (root: Note | Num, name: string) => {
    const steps = chosen("scale", name, SCALES);
    return list(steps.map((step) => checkedNote((isNote(root) ? keyOf(root) : Number(root)) + step)));
  },
);
