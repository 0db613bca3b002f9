/** Reading a command line, and its help. */
import type { Diagnostic } from "../../../core/diagnostics/diagnostic.js";
import * as problems from "../messages.js";
import { util } from "../system/builtins.js";

export class UsageError extends Error {
  readonly exitCode = 2;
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
  /** The heading that the help lists it under. */
  readonly group?: string;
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

export function inGroup<Given extends Flags>(group: string, flags: Given): Given {
  return Object.fromEntries(Object.entries(flags).map(([name, flag]) => [name, { ...flag, group }])) as Given;
}

export const HELP_FLAG = { help: { short: "h", help: "show this help" } } as const satisfies Flags;

export function flagsHelp(flags: Flags): string {
  const groups = new Map<string, string[]>();
  const isGrouped = Object.values(flags).some(({ group }) => group);
  for (const [name, { value, short, help, group = isGrouped ? "Other options" : "Options" }] of Object.entries(flags)) {
    const form = `${short ? `-${short}, ` : ""}--${name}${value ? ` ${value}` : ""}`;
    if (help) groups.set(group, [...(groups.get(group) ?? []), `  ${form.padEnd(29)} ${help}`]);
  }
  return [...groups].map(([group, lines]) => `${group}:\n${lines.join("\n")}`).join("\n\n");
}
