/** The run options, which `smnp run` and a built module share. */
import * as problems from "../../errors/catalogue/index.js";
import type { Diagnostic } from "../../errors/diagnostic.js";
import type { RunOptions } from "../host.js";
import { util } from "./builtins.js";

export class UsageError extends Error {
  readonly diagnostics: readonly Diagnostic[];

  constructor(message: string, hint?: string) {
    super(message);
    this.diagnostics = [{ severity: "error", ...problems.wrongUsage(message, hint) }];
  }
}

export interface Flag {
  /** What the help calls its value. Without one the flag is a switch. */
  readonly value?: string;
  readonly short?: string;
  /** Without this the flag is left out of the help. */
  readonly help?: string;
}

export type Flags = Readonly<Record<string, Flag>>;

export const RUN_FLAGS = {
  wav: { value: "FILE", help: "write the sound to a WAV file instead of playing it" },
  midi: { value: "FILE", help: "write the notes to a MIDI file instead of playing them" },
  soundfont: { value: "FILE", help: 'the instruments for MIDI notes; "none" for the built-in ones' },
  duration: { value: "SECONDS", help: "end the program after this much music" },
  cycles: { value: "N", help: "end patterns, a metronome or an alert after so many rounds" },
  seed: { value: "N", help: "make the random functions repeat" },
  plots: { value: "DIR", help: "write plots to this folder instead of showing them" },
  "mic-input": { value: "FILE", help: "listen to this recording instead of the microphone" },
  parameter: { value: "KEY[=VALUE]", short: "P", help: "add an entry to __param__" },
  params: { value: "KEY[=VALUE]", short: "p" },
  help: { short: "h", help: "show this help" },
} as const satisfies Flags;

/** A command line, with its flags in the order given. */
export class Arguments<Name extends string> {
  readonly positionals: string[] = [];
  readonly given: [name: Name, value: string][] = [];

  constructor(args: string[], flags: Readonly<Record<Name, Flag>>) {
    if (args.length === 0) return;
    const options = Object.fromEntries(
      Object.entries<Flag>(flags).map(([name, { value, short }]) => {
        return [name, { type: value ? ("string" as const) : ("boolean" as const), ...(short && { short }) }];
      }),
    );
    for (const token of util().parseArgs({ args, options, strict: false, tokens: true }).tokens) {
      if (token.kind === "positional") this.positionals.push(token.value);
      if (token.kind !== "option") continue;
      const { name, rawName, value, inlineValue } = token;
      if (!Object.hasOwn(flags, name)) {
        const known = Object.keys(flags).map((flag) => `--${flag}`);
        throw new UsageError(`There is no option ${rawName}.`, problems.didYouMean(rawName, known));
      }
      const wanted = flags[name as Name].value;
      if (wanted && (value === undefined || (!inlineValue && /^--[a-z]/.test(value)))) {
        throw new UsageError(`${rawName} needs a value: ${rawName} ${wanted}`);
      }
      if (!wanted && value !== undefined) throw new UsageError(`${rawName} takes no value.`);
      this.given.push([name as Name, value ?? ""]);
    }
  }

  all(...names: Name[]): string[] {
    return this.given.filter(([name]) => names.includes(name)).map(([, value]) => value);
  }

  get(name: Name): string | undefined {
    return this.all(name).at(-1);
  }

  has(name: Name): boolean {
    return this.get(name) !== undefined;
  }

  number(name: Name, expected: string, isValid: (value: number) => boolean): number | undefined {
    const text = this.get(name);
    if (text === undefined || (text.trim() !== "" && isValid(Number(text))))
      return text === undefined ? text : Number(text);
    throw new UsageError(`--${name} needs ${expected}, but got "${text}".`);
  }
}

export function runOptions<Name extends string>(args: Arguments<Name | keyof typeof RUN_FLAGS>): RunOptions {
  return {
    wav: args.get("wav"),
    midi: args.get("midi"),
    soundfont: args.get("soundfont"),
    plots: args.get("plots"),
    micInput: args.get("mic-input"),
    duration: args.number("duration", "a number of seconds above 0", (value) => value > 0 && value < Infinity),
    cycles: args.number("cycles", "a whole number above 0", (value) => Number.isSafeInteger(value) && value > 0),
    seed: args.number("seed", "a whole number", Number.isSafeInteger),
    parameters: args.all("parameter", "params").map((entry) => {
      const split = entry.indexOf("=");
      return split < 0 ? [entry, true] : [entry.slice(0, split), entry.slice(split + 1)];
    }),
  };
}

export function flagsHelp(flags: Flags): string {
  const lines = Object.entries(flags).flatMap(([name, { value, short, help }]) => {
    const form = `${short ? `-${short}, ` : ""}--${name}${value ? ` ${value}` : ""}`;
    return help ? [`  ${form.padEnd(29)} ${help}`] : [];
  });
  return lines.join("\n");
}
