/** Mistakes in `dsp` blocks. */
import type { Problem } from "../../runtime/core/diagnostics/diagnostic.js";
import { choices, counted, problem } from "../../runtime/core/diagnostics/phrases.js";
import { unknownName } from "./names.js";

export { tooLarge } from "../../runtime/core/messages/index.js";

export const badRole = (word: string): Problem =>
  problem(
    "dsp-role",
    `There is no \`dsp ${word}\`.`,
    choices(word, ["effect", "instrument", "signal", "object", "fn"]),
  );

export const badMember = (): Problem =>
  problem(
    "dsp-member",
    "This is no member of a `dsp` block.",
    "Write `param x: 1 range(0, 2);`, `state x: 0;`, `voice state x: 0;`, `buffer x(100);` or `fn`.",
  );

export const declaredTwice = (name: string): Problem => problem("dsp-twice", `This block has \`${name}\` already.`);

export const badEntry = (role: string, entries: string): Problem =>
  problem("dsp-entry", `A \`dsp ${role}\` needs ${entries}.`);

export const voiceOutsideInstrument = (): Problem =>
  problem("dsp-voice", "Only an instrument has voices.", "Write `state` alone.");

export const scriptVariable = (name: string): Problem =>
  problem(
    "dsp-outside",
    `A \`dsp\` block cannot see the script's \`${name}\`.`,
    `Give the block a \`param ${name}: 0;\` for a number, and write \`dsp fn\` for a function.`,
  );

export const unknown = (name: string, known: Iterable<string>): Problem =>
  unknownName("dsp-unknown", `There is no \`${name}\` in this \`dsp\` block.`, name, known);

export const misused = (name: string, usage: string): Problem =>
  problem("dsp-misused", `\`${name}\` cannot be used like this.`, usage);

export const notInDsp = (): Problem =>
  problem(
    "not-in-dsp",
    "A `dsp` block cannot hold this.",
    "It has numbers, `let`, `if`, `for i in range(n)`, `return` and calls. Do all else outside, and pass it in as a `param`.",
  );

export const wrongCount = (wanted: number, given: number): Problem =>
  problem(
    "dsp-values",
    `This must give ${wanted === 1 ? "a number" : "a pair"}, but ${given === 0 ? "may give nothing" : given === 1 ? "gives one number" : "gives a pair"}.`,
    given === 0
      ? "Every way through a function needs a `return`, and an `if` that gives a value needs an `else`."
      : given === 2
        ? "Take it apart with `let (a, b) = …;`."
        : undefined,
  );

export const wrongArguments = (name: string, wanted: number, given: number): Problem =>
  problem("dsp-arguments", `\`${name}\` takes ${counted(wanted, "argument")}, but got ${given}.`);

export const recursion = (name: string): Problem =>
  problem(
    "dsp-recursion",
    `\`${name}\` calls itself, which a \`dsp\` block cannot.`,
    "Use `for i in range(n)`, or a `state` for what feeds back.",
  );

export const notConstant = (): Problem =>
  problem("dsp-constant", "This must be known when compiling.", "Use numbers, and constants such as `SR`.");

export const outOfRange = (what: string, min: number, max: number): Problem =>
  problem("dsp-range", `${what} must be from ${min} to ${max.toLocaleString("en")}.`);
