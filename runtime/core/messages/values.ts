/** Mistakes that the compiler reports if it can prove them, and else the running program. */
import type { Problem } from "../diagnostics/diagnostic.js";
import { counted, grouped, problem } from "../diagnostics/phrases.js";
import { Fraction } from "../fraction.js";
import type { Integer } from "../integer.js";

function operandHint(operator: string, [left = "", right = ""]: readonly string[]): string | undefined {
  if (operator === "+" && [left, right].includes("string"))
    return "To join a value to a string, turn it into one with `.toString()`.";
  if (/^[-+]$/.test(operator) && /^list.*note/.test(left) && right.startsWith("int"))
    return "To move a tune by semitones, write `transpose(2, line)`. To add a rest, write `line + [4]`.";
  if (operator === "+" && left.startsWith("list")) return "To add one item to a list, write `line + [item]`.";
  if (operator === "+" && left === "note" && right === "note") return "A chord is `@c & @e`, and a tune `[@c, @e]`.";
  if (operator === "~" && right.startsWith("map")) return 'To tie over a command, write `@g.tie harmony("C") @g`.';
  if (operator === "+" && left === "Pattern")
    return right === "Pattern"
      ? "For one bar after the other, write `cat(a, b)`, and for both at once `a.stack(b)`."
      : "To move a pattern by semitones, write `.transpose(2)`.";
  if (operator === "*" && left === "Sample")
    return "`*` repeats a step only inside a pattern. Its layers share one pair of brackets: `[bd sd, hh*8]`.";
  if (operator === "&" && left.startsWith("list")) return "To play two lists together, write `synth(first, second)`.";
  if (left.endsWith("Track") || (operator === "-" && left === "Pattern" && !right))
    return "A track gets its pattern with `<<`.";
  if (operator === "/" && left === "note")
    return "A duration is one number: `@c:2` is a half, and `@c:2d` three quarters.";
  if (!right.startsWith("int")) return undefined;
  if (operator === "*") return left.startsWith("list") ? "To repeat a list, write `flat(2 ^ line)`." : undefined;
  return left === "note" ? "To move a note by semitones, use `.transpose(n)`." : undefined;
}

export const badOperands = (operator: string, types: readonly string[]): Problem =>
  problem("bad-operands", `\`${operator}\` does not work on ${types.join(" and ")}.`, operandHint(operator, types));

export const notACondition = (type: string): Problem =>
  problem("not-a-condition", `This must be \`true\` or \`false\`, but is of type ${type}.`);

export const divisionByZero = (): Problem => problem("division-by-zero", "This divides by zero.");

export const noSuchNumber = (what: string): Problem =>
  problem("no-such-number", `${what} has no result that a float can hold.`);

export const noValue = (): Problem =>
  problem(
    "no-value",
    "This gives no value, but one is needed here.",
    "Playing and printing give none. Your own function gives one with `return`.",
  );

export const notLoopable = (type: string): Problem =>
  problem(
    "not-loopable",
    `A loop cannot run over a value of type ${type}.`,
    type === "float" ? "A count must be an integer: round it with `Integer(…)`." : undefined,
  );

export const tooManyLoopNames = (type: string, most: number): Problem =>
  problem("too-many-loop-names", `A loop over a value of type ${type} takes ${counted(most, "name")} at most.`);

export const unsetVariable = (name: string): Problem =>
  problem(
    "unset-variable",
    `The variable \`${name}\` has no value yet.`,
    "Give it one before this line, on every path that leads here.",
  );

export const assignsExport = (name: string): Problem =>
  problem("assigns-export", `\`${name}\` belongs to a module, and only that can change it.`);

export const unsupported = (name: string): Problem =>
  problem(
    "unsupported",
    `\`${name}\` is not supported.`,
    "smnp has Resonon's language, patterns, kits and effects, but no recording, plug-ins or MIDI input.",
  );

function noteHint(text: string): string {
  if (/^@b[b#]/i.test(text)) return "Note names are German: `@b` is B flat already, and `@h` is B natural.";
  if (/^@[a-h](?:[ie]?s|\db)/i.test(text))
    return "A sharp is `#` and a flat `b`, straight after the letter: `@f#5`, `@eb5`.";
  return "A note is `@`, a letter of c d e f g a b h, then perhaps `#` or `b`, an octave and a duration: `@c#5:8`.";
}

export const badNote = (text: string): Problem => problem("bad-note", `\`${text}\` is not a note.`, noteHint(text));

export const zeroDuration = (): Problem => problem("zero-duration", "A duration cannot have the denominator 0.");

/** The length found is shown over the signature's denominator where it can be. */
export const wrongBar = (numerator: Integer, denominator: Integer, found: Fraction): Problem => {
  const beats = found.times(Fraction.of(denominator));
  const shown =
    beats.denominator === 1 && found.denominator !== denominator ? ` (${beats.numerator}/${denominator})` : "";
  const excess = found.minus(Fraction.of(numerator, denominator));
  return problem(
    "wrong-bar",
    `This bar lasts ${found.toString()}${shown}, but the time signature is ${numerator}/${denominator}.`,
    `It is ${excess.toString().replace("-", "")} too ${excess.numerator < 0 ? "short." : "long. A note with no duration of its own is a quarter."}`,
  );
};

export const tooLarge = (what: string, limit: number, unit: string): Problem =>
  problem("too-large", `This ${what} would pass the limit of ${grouped(limit)} ${unit}.`);
