import type { Problem, StackFrame } from "../core/diagnostics/diagnostic.js";
import { scriptFrames } from "../errors/places.js";
import { host, perRun } from "./run.js";

const MOST_OF_A_KIND = 20;

/** The messages so far, by their code. */
const given = perRun(() => new Map<string, Set<string>>());

/** At `place`, or else where the script is running. Music repeats and may go to several files, but its warnings should not. */
export function warnOnce(problem: Problem, place?: StackFrame): void {
  const messages = given().get(problem.code) ?? new Set();
  if (messages.size >= MOST_OF_A_KIND || messages.has(problem.message)) return;
  given().set(problem.code, messages.add(problem.message));
  host.warn({ ...problem, ...(place ?? scriptFrames()[0]) });
}
