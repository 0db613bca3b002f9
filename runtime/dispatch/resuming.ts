/**
 * JavaScript may hand a function that waits to one that was compiled not to. The latter then runs in its generator form,
 * which yields the result of each call. That gives a promise only once something has really waited.
 */
import * as problems from "../errors/messages.js";
import { getOrInsert } from "../core/maps.js";
import { fail } from "../errors/script-error.js";
import type { Value } from "../values/value.js";
import { canWait, withoutWaiting } from "./dispatcher.js";
import { type Code, type Eventually, Func, type Overload, signed, waits } from "./function.js";

type Steps = Generator<unknown, unknown, unknown>;

function resumed(steps: Steps, step: IteratorResult<unknown>): Eventually<unknown> {
  while (!step.done && !(step.value instanceof Promise)) step = steps.next(step.value);
  if (step.done) return step.value;
  return canWait() ? awaited(steps, step) : fail(problems.cannotWait(""));
}

async function awaited(steps: Steps, step: IteratorResult<unknown>): Promise<unknown> {
  while (!step.done) {
    const { value } = step;
    step =
      value instanceof Promise ? await value.then(steps.next.bind(steps), steps.throw.bind(steps)) : steps.next(value);
  }
  return step.value;
}

const generatorForms = new WeakMap<Code, Code>();

/** Gives `code`, and notes `generator` as its other form. Without `code`, that is the only one. */
export function resumable(generator: (...args: unknown[]) => Steps, code?: Code): Code {
  const run = (...args: unknown[]): Eventually<unknown> => {
    const steps = generator(...args);
    return resumed(steps, steps.next());
  };
  const isAsync = code !== undefined && waits(code);
  generatorForms.set(code ?? run, isAsync ? async (...args: unknown[]): Promise<unknown> => await run(...args) : run);
  return code ?? run;
}

function awaitableOverload(overload: Overload): Overload {
  const generatorForm = generatorForms.get(overload);
  if (!generatorForm && (overload.isLibrary || waits(overload))) return overload;
  const code = generatorForm ?? ((...args: never[]): unknown => withoutWaiting(() => overload(...args)));
  return signed(overload.signature, code, overload.doc);
}

const awaitables = new WeakMap<Func, Func>();

/** The function for a caller that can wait. Where it has no generator form, it refuses to call one that waits. */
export function awaitable<Callee extends Value>(callee: Callee): Callee | Func {
  if (!(callee instanceof Func)) return callee;
  const [first, ...others] = callee.overloads;
  return getOrInsert(awaitables, callee, () => new Func([awaitableOverload(first), ...others.map(awaitableOverload)]));
}
