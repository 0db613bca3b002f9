/** The one way to run a program. Generated code calls free functions, which find the current run here. */
import { CYCLES_IN_A_FILE } from "../core/limits.js";
import { diagnosticsOf } from "../errors/reporting.js";
import { asScriptError, ScriptExit } from "../errors/script-error.js";
import { type RunState, useState } from "../per-run.js";
import { Clock } from "./clock.js";
import type { Host } from "./host.js";
import type { RunOptions } from "./options.js";
import { type Output, Outputs } from "./outputs.js";

export { perRun } from "../per-run.js";

/** All that one way of running differs in from another. */
export interface RunSetup {
  readonly host: Host;
  /** Called at the first music, so that a silent program loads no output. */
  readonly outputs: (run: Run) => Promise<readonly Output[]> | readonly Output[];
  readonly options: RunOptions;
}

const isFailure = (ending: unknown): boolean => ending !== undefined && !(ending instanceof ScriptExit);

/** An error may name its own, as wrong usage does. */
function exitCodeOf(ending: unknown): number | undefined {
  if (ending === undefined) return undefined;
  return ending instanceof Error && "exitCode" in ending ? Number(ending.exitCode) : 1;
}

export class Run {
  readonly host: Host;
  readonly options: RunOptions;
  readonly outputs: Outputs;
  readonly clock: Clock;
  state: RunState = new Map();
  /** The patterns that play on after the program has run, at a prompt or in an imported module. */
  backgroundMusic: Promise<void> | undefined;
  stopBackground: (() => void) | undefined;
  /** JavaScript's calls of scripts that have not ended yet. */
  readonly calls = new Set<Promise<unknown>>();
  /** At a prompt, the number of the input that is running. */
  input: number | undefined;
  private ending: Promise<number | undefined> | undefined;

  constructor({ host, outputs, options }: RunSetup) {
    const isToFiles = Boolean(options.files?.length);
    const patternCycles = isToFiles && options.duration === undefined ? CYCLES_IN_A_FILE : undefined;
    this.host = host;
    this.options = { endsWithScript: true, patternCycles, ...options };
    this.outputs = new Outputs(async () => await outputs(this), isToFiles, host);
    this.clock = new Clock(host.checkpoint);
  }

  /** For a command's next program, whose sound follows this one's. */
  nextProgram(): void {
    this.state = new Map([...this.state].filter(([slot]) => slot.isCarriedOver));
    useState(this.state);
  }

  /**
   * Lets the music end, closes the outputs, and reports what went wrong if anything did. Gives the exit code, if the
   * program has one. Only the first call counts.
   */
  end(cause?: unknown): Promise<number | undefined> {
    return (this.ending ??= this.close(asScriptError(cause)));
  }

  private async close(ending: unknown): Promise<number | undefined> {
    const closings = (await this.outputs.toClose()).map((output) => () => output.close(Boolean(exitCodeOf(ending))));
    for (const step of [...closings, () => this.host.flush?.()]) {
      try {
        await step();
      } catch (error) {
        // The first failure stands, and an exit gives way only to a failure.
        if (ending === undefined || (isFailure(error) && !isFailure(ending))) ending = error;
      }
    }
    if (isFailure(ending)) diagnosticsOf(ending).forEach(this.host.report);
    return exitCodeOf(ending);
  }
}

/** The first is the one that `#host` starts, for the modules that a JavaScript program imports. */
let current: Run;

/** The current run's. */
export let host: Host;

export const currentRun = (): Run => current;

/** The first half of `runProgram`, for a program that is loading already or comes in many parts. */
export function startRun(setup: RunSetup): Run {
  current = new Run(setup);
  host = current.host;
  useState(current.state);
  return current;
}

/** `load` runs the program, as a rule by importing its module. Gives the exit code, if it has one. */
export async function runProgram(load: (run: Run) => unknown, setup: RunSetup): Promise<number | undefined> {
  const run = startRun(setup);
  try {
    await load(run);
  } catch (error) {
    return await run.end(error);
  }
  return await run.end();
}

/**
 * Runs `act` with other outputs, while the current run waits. Both share the scripts' state. As there is only one
 * current run, it starts in a task of its own, when whatever the other was doing has come to a wait.
 */
export async function runAside(act: (run: Run) => Promise<void>, setup: Omit<RunSetup, "host">): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve));
  const outer = current;
  await outer.outputs.holding(async () => {
    current = new Run({ ...setup, host });
    useState(current.state, outer.state);
    try {
      await act(current);
    } finally {
      current = outer;
      useState(outer.state);
    }
  });
}
