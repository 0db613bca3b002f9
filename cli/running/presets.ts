/** `--preset`: the small programs that the 2020 interpreter had built in. */
import { ScriptExit, writeOutput } from "#process";
import { leadingLiteral } from "../../runtime/core/spelling.js";
import type { RunOptions } from "../../runtime/run/options.js";
import { Failure } from "../terminal/failure.js";
import * as problems from "../terminal/messages.js";

/** Each kind of value is written into the program only once it is known to be nothing else. */
const KINDS = {
  number: (text: string) => (/^-?\d+$/.test(text) ? text : undefined),
  note: (text: string) => (leadingLiteral(text)?.size === text.length ? text : undefined),
  word: (text: string) => (/^\w+$/.test(text) ? `"${text}"` : undefined),
};

interface Preset {
  readonly parameters: Readonly<Record<string, readonly [kind: keyof typeof KINDS, byDefault?: string]>>;
  call(args: string, given: ReadonlyMap<string, unknown>): string;
}

const PRESETS: Readonly<Record<string, Preset>> = {
  metronome: {
    parameters: { bpm: ["number", "120"], beats: ["number", "4"], accent: ["note", "@A#2"], beat: ["note", "@F#2"] },
    call: (args) => `metronome(${args})`,
  },
  alert: { parameters: { cycles: ["number"], melody: ["word", "beep"] }, call: (args) => `alert(${args})` },
  midi: {
    parameters: {
      instrument: ["number"],
      bpm: ["number", "120"],
      begin: ["note", "@C1"],
      end: ["note", "@C9"],
      channel: ["number", "1"],
    },
    call: (args, given) => `midiHelp(${given.has("instrument") ? args : '"instruments"'})`,
  },
  mic: { parameters: {}, call: () => "micLevel()" },
};

export function presetSource(name: string, parameters: RunOptions["parameters"]): string {
  const preset = Object.hasOwn(PRESETS, name) ? PRESETS[name] : undefined;
  if (!preset) throw new Failure(problems.unknownChoice("preset", name, Object.keys(PRESETS)));
  const given = new Map(parameters);
  const known = Object.entries(preset.parameters);
  if (given.has("help")) {
    const options = known.map(([key, [kind, byDefault]]) => ` [-P ${key}=${byDefault ?? kind.toUpperCase()}]`);
    writeOutput(`Usage: smnp --preset ${name}${options.join("")}\n`);
    throw new ScriptExit(1);
  }
  const args = known.flatMap(([key, [kind, byDefault]]) => {
    const text = given.get(key) ?? byDefault;
    const value = typeof text === "string" ? KINDS[kind](text) : undefined;
    if (text !== undefined && value === undefined)
      throw new Failure(problems.badSetting(key, `a ${kind}`, `"${text}"`));
    return value ?? [];
  });
  return `import smnp.lang; ${preset.call(args.join(", "), given)}`;
}
