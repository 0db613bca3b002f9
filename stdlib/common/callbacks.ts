/** Walking a list with a function that may or may not wait. Only a promise makes the walk asynchronous. */
import { callable } from "../../runtime/dispatch/dispatcher.js";
import type { Eventually, Func, Result } from "../../runtime/dispatch/function.js";
import { valueOf } from "../../runtime/program.js";
import { type List, list } from "../../runtime/values/list.js";
import { NOTHING, type Value } from "../../runtime/values/value.js";

interface Walk<Outcome> {
  visit(item: Value): Eventually<Result>;
  /** Returns true to stop. */
  take(result: Result, item: Value): unknown;
  end(): Outcome;
}

export function walk<Outcome>(items: List, steps: Walk<Outcome>): Eventually<Outcome> {
  for (let index = 0; index < items.size; index++) {
    const item = items.at(index);
    const result = steps.visit(item);
    if (result instanceof Promise) return walkWaiting(items, steps, index, result);
    if (steps.take(result, item) === true) break;
  }
  return steps.end();
}

async function walkWaiting<Outcome>(
  items: List,
  steps: Walk<Outcome>,
  first: number,
  pending: Promise<Result>,
): Promise<Outcome> {
  for (let index = first; index < items.size; index++) {
    const item = items.at(index);
    if (steps.take(await (index === first ? pending : steps.visit(item)), item) === true) break;
  }
  return steps.end();
}

export function mapped(items: List, f: Func): Eventually<List> {
  const results: Value[] = [];
  const take = (result: Result): unknown => results.push(result ?? NOTHING);
  return walk(items, { visit: callable(f, "f", 1), take, end: () => list(results) });
}

export function filtered(items: List, f: Func, holds: (result: Value) => boolean): Eventually<List> {
  const kept: Value[] = [];
  const take = (result: Result, item: Value): unknown => holds(valueOf(result)) && kept.push(item);
  return walk(items, { visit: callable(f, "f", 1), take, end: () => list(kept) });
}

export function reduced(items: List, f: Func, initial: Value): Eventually<Value> {
  const combine = callable(f, "f", 2);
  let total = initial;
  const take = (result: Result): void => void (total = valueOf(result));
  return walk(items, { visit: (item) => combine(total, item), take, end: () => total });
}
