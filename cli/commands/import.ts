import { type Flags, fs, replaceFile, report, uninterrupted, UsageError } from "#process";
import type { Diagnostic } from "../../runtime/core/diagnostics/diagnostic.js";
import { compiler } from "../compiling/compiler.js";
import { SCORE_EXTENSION, scriptFrom } from "../compiling/importing.js";
import { stemOf } from "../compiling/scripts.js";
import { Failure } from "../terminal/failure.js";
import { commandLine } from "../terminal/help.js";
import * as problems from "../terminal/messages.js";
import { say } from "../terminal/say.js";

const HELP = `Makes a script of a score: MusicXML (.musicxml, .xml, .mxl), ABC (.abc) or MIDI (.mid).

Examples:
  smnp import song.mxl
  smnp import song.mxl --transpose=-3m -o low.mus
  smnp import reels.abc --tune 12 -o reel.mus

Whatever the script lacks gets a warning. Other commands take these files as they are: smnp song.abc -o song.pdf`;

const FLAGS = {
  output: { short: "o", value: "NAME.mus", help: "where the script goes; only then may it replace one" },
  tune: { value: "N", help: "the tune of an ABC file with this X: number, instead of the first" },
  transpose: { value: "INTERVAL", help: "plays and prints it higher, as by 3m or 2M, or lower, as by -4P" },
} as const satisfies Flags;

export async function importScores(argv: string[]): Promise<void> {
  const args = commandLine(argv, HELP, FLAGS);
  const [filename, ...others] = args.positionals;
  const [named, tune, interval] = [args.get("output"), args.get("tune"), args.get("transpose")];
  if (filename === undefined || others.length > 0) throw new UsageError("Name one score to import.");
  if (!SCORE_EXTENSION.test(filename))
    throw new UsageError(`"${filename}" is not named like a score.`, "It takes .musicxml, .xml, .mxl, .abc and .mid.");
  if (tune !== undefined && !(/^\d+$/.test(tune) && /\.abc$/i.test(filename)))
    throw new UsageError("--tune takes the X: number of a tune in an ABC file.");
  if (interval !== undefined && !/^-?([1458][PAd]|[23679][MmAd])$/.test(interval))
    throw new UsageError("--transpose takes an interval: 2M is a tone higher, and -3m a minor third lower.");
  const output = named ?? `${stemOf(filename)}.mus`;
  if (!/\.mus$/i.test(output))
    throw new UsageError("The script's name must end in .mus.", `For other files: smnp ${filename} -o ${output}`);
  if (named === undefined && fs.existsSync(output)) throw new Failure(problems.scriptExists(output));
  const warnings: Diagnostic[] = [];
  let script: string;
  try {
    script = scriptFrom(
      { filename, plays: true, interval, tune: tune === undefined ? undefined : Number(tune) },
      warnings,
    );
  } catch (error) {
    throw error instanceof Failure ? error : new Failure(problems.cannotRead(filename, error));
  }
  warnings.forEach(report);
  const formatted = compiler().format(script, { filename: output });
  await uninterrupted(() => replaceFile(output, formatted));
  say(`Wrote ${output}.`);
}
