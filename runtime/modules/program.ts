/** What a generated module calls to start, and to report what the compiler could not rule out. */
import { currentRun } from "#host";
import { MAX_WAITING_DEPTH } from "../core/limits.js";
import type { Eventually, Result } from "../dispatch/function.js";
import * as problems from "../errors/messages.js";
import { frameOfSite, type Places, registerPlaces } from "../errors/places.js";
import { asScriptError, fail, ScriptError } from "../errors/script-error.js";
import type { EmbeddedFiles } from "../run/host.js";
import { perRun } from "../run/run.js";
import { describeType } from "../values/describe.js";
import type { Value } from "../values/value.js";

const noPlaces: Places = () => ({ files: [], functions: [], sites: "" });

/** `url` is the module's own. Without one it is inside a bundle, and never the main program. */
export function begin(places: Places = noPlaces, url?: string): void {
  // A main program starts a run of its own, so that comes first.
  currentRun().host.adopt?.(url, places);
  registerPlaces(url, places);
}

/** What the bundler plug-ins call for each file or kit that a script names. */
export function embed(files: EmbeddedFiles): void {
  currentRun().host.embed?.(files);
}

export function expectRecursion(): void {
  currentRun().host.expectRecursion?.();
}

/** At a prompt, every loop and function passes through it. */
export function checkpoint(): void {
  currentRun().host.checkpoint?.();
}

export function raise(code: string, message: string, hint?: string): never {
  return fail(problems.foreseen(code, message, hint));
}

export function unset(name: string): never {
  return fail(problems.unsetVariable(name));
}

export function valueOf(result: Result): Value {
  return result ?? fail(problems.noValue());
}

export function throwError(message: Value): never {
  if (typeof message === "string") return fail(problems.thrown(message));
  return fail(problems.wrongType("What is thrown", "string", describeType(message)));
}

/** For code that a bundler has moved: see `transpiler/lower/output/tracing.ts`. Adds the call at `site` to an error's stack. */
export function located(error: unknown, places: Places, site: number | undefined): unknown {
  const converted = asScriptError(error);
  const frame = converted instanceof ScriptError && site !== undefined && frameOfSite(places, site);
  if (frame) converted.addFrame(frame);
  return converted;
}

/** The function made here makes a call, and knows its site. */
export function tracer(places: Places) {
  return (site: number, code: (...args: unknown[]) => unknown, ...args: unknown[]): Eventually<unknown> => {
    try {
      const result = code(...args);
      return result instanceof Promise
        ? result.catch((error: unknown) => Promise.reject(located(error, places, site) as Error))
        : result;
    } catch (error) {
      throw located(error, places, site);
    }
  };
}

const waitingCalls = perRun(() => ({ depth: 0 }));

/** Recursion that waits grows the heap instead of the stack, so the engine would never stop it. */
export function descend(): void {
  if (waitingCalls().depth >= MAX_WAITING_DEPTH) fail(problems.tooDeep());
  waitingCalls().depth++;
}

export function ascend(): void {
  waitingCalls().depth--;
}
