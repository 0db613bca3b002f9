/** One run of the process: its options, where its music goes, and how it ends. */
import type { Piece } from "../../audio/piece.js";
import * as problems from "../../errors/catalogue/index.js";
import type { Diagnostic } from "../../errors/diagnostic.js";
import { asScriptError, ScriptExit } from "../../errors/script-error.js";
import type { RunOptions } from "../host.js";
import { protectSources } from "./files.js";
import { UsageError } from "./options.js";
import type { Output } from "./output.js";
import { clearStatus, flushOutput, report, takeTerminal } from "./terminal.js";
import { WavFile } from "./wav-file.js";

export const options: RunOptions = {};

let outputs: Output[] = [];

export async function play(piece: Piece): Promise<void> {
  if (outputs.length === 0) {
    const { Speakers } = await import("./speakers/index.js");
    outputs[0] ??= new Speakers();
  }
  flushOutput();
  for (const output of outputs) await output.play(piece);
}

export const isRealTime = (): boolean => outputs.every((output) => output.isRealTime);

/** Lets the music so far end and the text appear, before the user's turn. */
export async function settle(): Promise<void> {
  for (const output of outputs) await output.settle?.();
  flushOutput();
  clearStatus();
}

/** Takes over the process: from here on any uncaught error is reported as the program's. */
export function ownProcess(): void {
  takeTerminal();
  process.on("uncaughtException", (error) => void finish(error));
  process.once("beforeExit", () => void finish());
}

/** Refuses to go on if a file that the run would write is one of these. */
export function protectOutputs(sources: readonly string[]): void {
  if (options.wav !== undefined) protectSources(options.wav, sources);
}

export function configure(chosen: RunOptions, sources: () => string[]): void {
  Object.assign(options, chosen);
  if (chosen.wav !== undefined) protectOutputs(sources());
  if (chosen.wav !== undefined) outputs = [new WavFile(chosen.wav)];
}

function diagnosticsOf(error: unknown): readonly Diagnostic[] {
  if (error instanceof UsageError) return [{ severity: "error", ...error.problem }];
  const { diagnostics, stack } = (error ?? {}) as { diagnostics?: Diagnostic[]; stack?: string };
  return diagnostics ?? [{ severity: "error", ...problems.ourBug(stack ?? String(error)) }];
}

export function reportError(error: unknown): void {
  diagnosticsOf(error).forEach(report);
}

let isFinishing = false;

/** Lets the music end, closes the files, says what went wrong if anything did, and exits. */
export async function finish(cause?: unknown): Promise<void> {
  if (isFinishing) return;
  isFinishing = true;
  let ending = asScriptError(cause);
  const hasFailed = (): boolean => ending !== undefined && !(ending instanceof ScriptExit);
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
  if (hasFailed()) reportError(ending);
  if (ending === undefined) process.exit();
  process.exit(ending instanceof ScriptExit ? ending.exitCode : ending instanceof UsageError ? 2 : 1);
}
