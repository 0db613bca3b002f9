/** The run options, which `smnp run` and a built module share. */
import type { RunOptions } from "../../../run/options.js";
import type { Arguments, Flags } from "./arguments.js";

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
