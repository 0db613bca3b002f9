import { type Diagnostic, type StackFrame, placeText, type Problem } from "../core/diagnostics/diagnostic.js";
import { isStackOverflow } from "../core/limits.js";
import * as problems from "./messages.js";
import { scriptFrames } from "./places.js";

const KEPT_FRAMES = 100;

/** A mistake of the running script, as opposed to a bug of ours. */
export class ScriptError extends Error {
  override readonly name = "ScriptError";
  private readonly frames: StackFrame[] = [];

  constructor(
    private readonly problem: Problem,
    frames: readonly StackFrame[],
  ) {
    super(problem.message);
    for (const frame of frames) this.addFrame(frame);
  }

  get diagnostics(): Diagnostic[] {
    const [place] = this.frames;
    return [{ severity: "error", ...this.problem, ...place, stack: this.frames }];
  }

  /** The same mistake, with a place further in. */
  at(place: StackFrame): ScriptError {
    return new ScriptError(this.problem, [place, ...this.frames]);
  }

  /** Adds the next call outwards. The first one is the error's place. */
  addFrame(frame: StackFrame): void {
    if (this.frames.length >= KEPT_FRAMES || this.frames.push(frame) > 1) return;
    this.message = `${placeText(frame)}: ${this.problem.message}`;
    // Deno takes an error whose own stack it never saw for a failure to find the module.
    if ("Deno" in globalThis) void this.stack;
    this.stack = `${this.name}: ${this.message}`;
  }
}

/** Ends a program early: its own `exit`, or the end of `--duration`. */
export class ScriptExit extends Error {
  override readonly name = "ScriptExit";

  constructor(readonly exitCode: number) {
    super(`The script ended with exit code ${exitCode}.`);
  }
}

/** Ends a call from JavaScript whose sound has been stopped. */
export class Stopped extends ScriptExit {
  constructor() {
    super(0);
  }
}

export function fail(problem: Problem): never {
  throw new ScriptError(problem, scriptFrames());
}

/** Turns the engine's own limits into the script's errors, and leaves all else as it is. */
export function asScriptError(error: unknown): unknown {
  if (!(error instanceof Error) || error instanceof ScriptError) return error;
  if (isStackOverflow(error)) {
    const isFirefox = error.name === "InternalError";
    return new ScriptError(isFirefox ? problems.tooDeepForFirefox() : problems.tooDeep(), scriptFrames(error));
  }
  if (error instanceof RangeError && /length|allocation failed|maximum size|too big/i.test(error.message)) {
    return new ScriptError(problems.outOfMemory(), scriptFrames(error));
  }
  return error;
}

/** For a mistake in a file that the script has opened. */
export function failIn(problem: Problem, place: StackFrame): never {
  throw new ScriptError(problem, [place, ...scriptFrames()]);
}
