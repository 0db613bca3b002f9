/** One run of the process: its options, where its music goes, and how it ends. */
import type { Piece } from "../../../audio/piece.js";
import { diagnosticsOf } from "../../../errors/reporting.js";
import { asScriptError, ScriptExit } from "../../../errors/script-error.js";
import { CYCLES_IN_A_FILE } from "../../../core/limits.js";
import type { RunOptions } from "../../host.js";
import { path } from "../system/builtins.js";
import { watchEngine } from "../system/engine.js";
import { protectSources } from "../system/files.js";
import { UsageError } from "./arguments.js";
import type { Output } from "../outputs/output.js";
import { clearStatus, flushOutput, report, takeTerminal } from "../system/terminal.js";
import { WavFile } from "../outputs/wav-file.js";

export const options: RunOptions = {};

let outputs: Output[] = [];
/** Whether the files may be written: none of them is a script. */
let hasStarted = false;
let opening: Promise<void> | undefined;

async function openOutputs(): Promise<void> {
  const { wav, midi } = options;
  const files = [
    ...(wav === undefined ? [] : [new WavFile(wav)]),
    ...(midi === undefined ? [] : [new (await import("../outputs/midi-file.js")).MidiFile(midi)]),
  ];
  outputs = files.length > 0 ? files : [new (await import("../speakers/index.js")).Speakers()];
}

const filesToWrite = (): string[] => [options.wav ?? [], options.midi ?? []].flat();

export async function play(piece: Piece): Promise<void> {
  await (opening ??= openOutputs());
  flushOutput();
  for (const output of outputs) await output.play(piece);
}

export const isRealTime = (): boolean => filesToWrite().length === 0 && outputs.every((output) => output.isRealTime);

/** Lets the music so far end and the text appear, before the user's turn. */
export async function settle(): Promise<void> {
  for (const output of outputs) await output.settle?.();
  flushOutput();
  clearStatus();
}

/** Takes over the process: from here on any uncaught error is reported as the program's. */
export function ownProcess(): void {
  takeTerminal();
  watchEngine();
  process.on("uncaughtException", (error) => void finish(error));
  process.once("beforeExit", () => void finish());
}

/** Refuses to go on if a file that the run would write is one of these. */
export function protectOutputs(sources: readonly string[]): void {
  hasStarted = false;
  for (const file of filesToWrite()) protectSources(file, sources);
  hasStarted = true;
}

export function configure(chosen: RunOptions, sources: () => string[]): void {
  Object.assign(options, chosen);
  if (filesToWrite().length === 0) return;
  if (new Set(filesToWrite().map((file) => path.resolve(file))).size < filesToWrite().length) {
    throw new UsageError("--wav and --midi name the same file.");
  }
  if (chosen.duration === undefined) options.patternCycles = CYCLES_IN_A_FILE;
  protectOutputs([...sources(), ...[chosen.micInput ?? [], chosen.soundfont ?? []].flat()]);
}

let isFinishing = false;

/** Leaves the ending to another thread. Whatever is thrown here afterwards is ignored. */
export function retire(): void {
  flushOutput();
  isFinishing = true;
}

/** Lets the music end, closes the files, says what went wrong if anything did, and exits. */
export async function finish(cause?: unknown): Promise<void> {
  if (isFinishing) return;
  isFinishing = true;
  let ending = asScriptError(cause);
  const hasFailed = (): boolean => ending !== undefined && !(ending instanceof ScriptExit);
  // A program without sound still leaves its files, empty.
  if (filesToWrite().length > 0 && hasStarted) await (opening ??= openOutputs());
  const steps: (() => Promise<void> | void)[] = [
    ...outputs.map((output) => () => output.close(hasFailed())),
    flushOutput,
    clearStatus,
  ];
  for (const step of steps) {
    try {
      await step();
    } catch (error) {
      if (!hasFailed() && (ending === undefined || !(error instanceof ScriptExit))) ending = error;
    }
  }
  if (hasFailed()) diagnosticsOf(ending).forEach(report);
  if (ending === undefined) process.exit();
  process.exit(ending instanceof ScriptExit ? ending.exitCode : ending instanceof UsageError ? 2 : 1);
}
