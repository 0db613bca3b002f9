import { host } from "#host";
import type { Problem } from "../../runtime/core/diagnostics/diagnostic.js";
import { scriptFrames } from "../../runtime/errors/places.js";
import { perRun } from "../../runtime/run/run.js";

const MOST_WARNINGS = 20;

const given = perRun(() => new Set<string>());

/** At the place in the script that is running. Music repeats, and its warnings should not. */
export function warnOnce(problem: Problem): void {
  if (given().size >= MOST_WARNINGS || given().has(problem.message)) return;
  given().add(problem.message);
  host.warn({ ...problem, ...scriptFrames()[0] });
}
