import type { Problem } from "../../core/diagnostics/diagnostic.js";
import { choices, counted, problem } from "../../core/diagnostics/phrases.js";

function operandHint(operator: string, [left = "", right = ""]: readonly string[]): string | undefined {
  if (operator === "+" && [left, right].includes("string"))
    return "To join a value to a string, turn it into one with `.toString()`.";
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
  problem("no-value", "This gives no value, but one is needed here.", "A function gives one with `return`.");

export const itemWithoutValue = (): Problem =>
  problem("item-without-value", "This list comes from a loop whose body gives no value, so its items cannot be used.");

export const notLoopable = (type: string): Problem =>
  problem(
    "not-loopable",
    `A loop cannot run over a value of type ${type}.`,
    type === "float" ? "A count must be an integer: round it with `Integer(…)`." : undefined,
  );

export const tooManyLoopNames = (type: string, most: number): Problem =>
  problem("too-many-loop-names", `A loop over a value of type ${type} takes ${counted(most, "name")} at most.`);

export const indexOutOfRange = (index: string, size: number): Problem =>
  problem(
    "index-out-of-range",
    `There is nothing at index ${index}.`,
    size === 0 ? "It is empty." : `It holds ${counted(size, "item")}, at 0 to ${size - 1}.`,
  );

export const missingKey = (key: string, known: readonly string[]): Problem =>
  problem("missing-key", `The map has no key \`${key}\`.`, choices(key, known));

export const duplicateKey = (key: string): Problem =>
  problem("duplicate-key", `The key \`${key}\` stands twice in this map.`);

export const unreadableAs = (text: string, what: string): Problem =>
  problem("unreadable-as", `${text} cannot be read as ${what}.`);

export const thrown = (message: string): Problem => problem("thrown", message);

/** A problem that the compiler found and wrote into the module. */
export const foreseen = problem;
