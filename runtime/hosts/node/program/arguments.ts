/** Reading a command line, and its help. */
import type { Diagnostic } from "../../../core/diagnostics/diagnostic.js";
import * as problems from "../messages.js";
import { util } from "../system/builtins.js";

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

export function flagsHelp(flags: Flags): string {
  const lines = Object.entries(flags).flatMap(([name, { value, short, help }]) => {
    const form = `${short ? `-${short}, ` : ""}--${name}${value ? ` ${value}` : ""}`;
    return help ? [`  ${form.padEnd(29)} ${help}`] : [];
  });
  return lines.join("\n");
}
