/** The run options, which `smnp run` and a built module share. */
import { FORMATS, type OutputFile, type RunOptions } from "../../../run/options.js";
import * as problems from "../messages.js";
import { warn } from "../system/terminal.js";
import { type Arguments, type Flags, inGroup, UsageError } from "./arguments.js";

const EXTENSIONS = FORMATS.map((format) => `.${format}`).join(", ");

export const RUN_FLAGS = {
  ...inGroup("Writing files instead of playing", {
    output: { value: "FILE", short: "o", help: `one of ${EXTENSIONS}; may be repeated` },
    wav: { value: "FILE", help: "a WAV file, whatever its name" },
    midi: { value: "FILE", help: "a MIDI file, whatever its name" },
    channels: { value: "1|2", help: "without this, two if anything is panned or reverberated" },
    plots: { value: "DIR", help: "write plots to this folder instead of showing them" },
  }),
  ...inGroup("Playing other instruments", {
    "midi-port": { value: "NAME", help: "send MIDI notes to this port, by a part of its name, or to this device" },
  }),
  ...inGroup("Ending the music", {
    duration: { value: "SECONDS", help: "end the program after this much music" },
    cycles: { value: "N", help: "end patterns, a metronome or an alert after so many rounds" },
    tail: { help: "let the music ring out after such an end" },
  }),
  ...inGroup("What the script is given", {
    soundfont: { value: "FILE", help: 'the instruments for MIDI notes; "none" for the built-in ones' },
    seed: { value: "N", help: "the same random numbers on every run" },
    "mic-input": { value: "FILE", help: "this recording instead of the microphone" },
    parameter: { value: "KEY[=VALUE]", short: "P", help: "an entry of the map __param__" },
    params: { value: "KEY[=VALUE]", short: "p" },
  }),
} as const satisfies Flags;

function formatOf(path: string): OutputFile["format"] | undefined {
  const extension = /\.(\w+)$/.exec(path)?.[1]?.toLowerCase();
  return FORMATS.find((format) => format === (extension === "midi" ? "mid" : extension));
}

function byExtension(path: string): OutputFile {
  const format = formatOf(path);
  if (!format)
    throw new UsageError(`-o cannot tell what to write to "${path}".`, `Its name must end in one of ${EXTENSIONS}.`);
  return { path, format };
}

function inFormat(path: string | undefined, format: OutputFile["format"], flag: string): OutputFile[] {
  if (path === undefined) return [];
  if ((formatOf(path) ?? format) !== format) warn(problems.otherExtension(flag, path));
  return [{ path, format }];
}

type RunArguments<Name extends string> = Arguments<Name | keyof typeof RUN_FLAGS>;

export function runOptions<Name extends string>(args: RunArguments<Name>): RunOptions {
  const files = [
    ...inFormat(args.get("wav"), "wav", "--wav"),
    ...inFormat(args.get("midi"), "mid", "--midi"),
    ...args.all("output").map(byExtension),
  ];
  const midiPort = args.get("midi-port");
  if (midiPort !== undefined && files.length > 0) warn(problems.portWithFiles());
  return { ...musicOptions(args), files, midiPort };
}

/** Those that do not say where the music goes. */
export function musicOptions<Name extends string>(args: RunArguments<Name>): RunOptions {
  return {
    channels: args.number("channels", "1 or 2", (value) => value === 1 || value === 2) as 1 | 2 | undefined,
    tail: args.has("tail"),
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
