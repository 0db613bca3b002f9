import type { Problem } from "../core/diagnostics/diagnostic.js";
import { scriptFrames } from "../errors/places.js";
import { host, perRun } from "./run.js";

const MOST_WARNINGS = 20;

const given = perRun(() => new Set<string>());

/** At the place in the script that is running. Music repeats, and its warnings should not. */
export function warnOnce(problem: Problem): void {
  if (given().size >= MOST_WARNINGS || given().has(problem.message)) return;
  given().add(problem.message);
  host.warn({ ...problem, ...scriptFrames()[0] });
}
