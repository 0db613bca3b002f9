/** The worker of a bundled page. Off the main thread, even an endless loop can be stopped. */
import { CYCLES_IN_A_FILE, MAX_FALLBACK_MINUTES } from "../../../core/limits.js";
import { diagnosticsOf } from "../../../errors/reporting.js";
import { asScriptError, ScriptExit } from "../../../errors/script-error.js";
import { Run, startRun } from "../../../run/run.js";
import { setStage } from "../index.js";
import { FileStage } from "./outputs.js";
import { liveStage, report, ringOut, send } from "./host.js";
import type { Job } from "./messages.js";

const LONGEST_FILE = 60 * MAX_FALLBACK_MINUTES;

async function perform({ options, files, render }: Job, program: () => Promise<unknown>): Promise<void> {
  const recorder = render && new FileStage(render, options);
  const forFile = recorder && {
    duration: options.duration ?? LONGEST_FILE,
    patternCycles: options.duration === undefined ? CYCLES_IN_A_FILE : undefined,
  };
  startRun(new Run({ ...options, ...forFile, endsWithScript: true }));
  setStage(recorder ?? liveStage, files);
  let exitCode = 0;
  try {
    await program();
  } catch (error) {
    exitCode = error instanceof ScriptExit ? error.exitCode : 1;
    if (!(error instanceof ScriptExit)) report(diagnosticsOf(asScriptError(error)));
  }
  if (!recorder) await ringOut();
  send({
    kind: "end",
    exitCode,
    rendered: recorder?.rendered(options.duration === undefined ? LONGEST_FILE : Infinity),
  });
}

export function serve(program: () => Promise<unknown>): void {
  onmessage = ({ data }: MessageEvent<Job>): void => void perform(data, program);
}
