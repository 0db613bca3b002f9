/** One render, as it goes to its process and comes back. */
import { fs, isFolder, path } from "#process";
import type { Diagnostic } from "../../runtime/core/diagnostics/diagnostic.js";
import { CYCLES_IN_A_FILE } from "../../runtime/core/limits.js";
import { FORMATS, type RunOptions } from "../../runtime/run/options.js";
import type { Rendered, RenderOptions } from "./options.js";

export interface Job {
  readonly source: string;
  readonly filename: string;
  readonly edition: 2019 | 2020 | undefined;
  readonly input: string;
  /** Its real path. */
  readonly directory: string | undefined;
  readonly options: RunOptions;
}

export type Outcome =
  { readonly rendered: Rendered } | { readonly errors: readonly Diagnostic[]; readonly isFromCompiler?: boolean };

export type ToProcess = { readonly job: Job } | { readonly text: string | undefined };
/** A process that has grown is not used again. */
export type FromProcess = { readonly wanted: string } | (Outcome & { readonly isSpent?: boolean });

type Rule = readonly [expected: string, holds: (value: unknown) => boolean];

const oneOf = (...values: unknown[]): Rule => [`one of ${values.join(", ")}`, (value) => values.includes(value)];
const ofType = (type: string): Rule => [`a ${type}`, (value) => typeof value === type];
const isPositive = (value: unknown): boolean => typeof value === "number" && value > 0;
const areParameters = (value: unknown): boolean =>
  Object.getPrototypeOf(value ?? 0) === Object.prototype &&
  Object.values(value as object).every((entry) => entry === true || typeof entry === "string");

const RULES: Readonly<Record<keyof RenderOptions, Rule>> = {
  filename: ofType("string"),
  edition: ["2019 or 2020", (value) => [2019, 2020].includes(Number(value))],
  readFile: ofType("function"),
  format: oneOf(...FORMATS, "midi"),
  input: ofType("string"),
  seed: ["a whole number", Number.isSafeInteger],
  cycles: ["a whole number above 0", (value) => Number.isSafeInteger(value) && isPositive(value)],
  duration: ["a number of seconds above 0", (value) => Number.isFinite(value) && isPositive(value)],
  tail: ofType("boolean"),
  channels: oneOf(1, 2),
  soundfont: ofType("string"),
  parameters: ["an object whose values are strings or true", areParameters],
  signal: ["an AbortSignal", (value) => value instanceof AbortSignal],
  timeout: ["a number of milliseconds above 0", isPositive],
  directory: ["the path of a folder", (value) => typeof value === "string" && isFolder(value)],
};

export function jobOf(source: string, given: RenderOptions): Job {
  if (typeof source !== "string") throw new TypeError("render takes the text of a script.");
  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(RULES, name)) throw new TypeError(`render has no option "${name}".`);
    const [expected, holds] = RULES[name as keyof RenderOptions];
    if (value !== undefined && !holds(value)) throw new TypeError(`The option ${name} must be ${expected}.`);
  }
  const { filename = "script.mus", edition, format, input = "", directory, soundfont, parameters = {} } = given;
  const { seed, cycles, duration, tail, channels } = given;
  return {
    source,
    filename,
    edition: edition && (Number(edition) as 2019 | 2020),
    input,
    directory: directory && fs.realpathSync(directory),
    options: {
      seed,
      cycles,
      duration,
      tail,
      channels,
      files: format ? [{ path: "", format: format === "midi" ? "mid" : format }] : [],
      patternCycles: duration === undefined ? CYCLES_IN_A_FILE : undefined,
      soundfont: soundfont === undefined || soundfont === "none" ? soundfont : path.resolve(soundfont),
      parameters: Object.entries(parameters),
    },
  };
}
