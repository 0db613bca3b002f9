/** Walking a list with a function that may or may not wait. Only a promise makes the rest of a walk asynchronous. */
import { callable } from "../../runtime/dispatch/dispatcher.js";
import type { Eventually, Func, Result } from "../../runtime/dispatch/function.js";
import { valueOf } from "../../runtime/modules/program.js";
import { type List, list } from "../../runtime/values/collections/list.js";
import { NOTHING, type Value } from "../../runtime/values/value.js";

const isPending = (result: Eventually<Result>): result is Promise<Result> =>
  typeof result === "object" && result instanceof Promise;

/** Goes on from the item at `first`, whose result is `pending`. */
async function walkOn(
  items: List,
  first: number,
  pending: Promise<Result>,
  visit: (item: Value) => Eventually<Result>,
  take: (result: Result, item: Value) => unknown,
): Promise<void> {
  take(await pending, items.at(first));
  for (let index = first + 1; index < items.size; index++) take(await visit(items.at(index)), items.at(index));
}

async function after<Outcome>(walk: Promise<void>, outcome: () => Outcome): Promise<Outcome> {
  await walk;
  return outcome();
}

export function mapped(items: List, f: Func): Eventually<List> {
  const visit = callable(f, "f", 1);
  const results: Value[] = [];
  for (let index = 0; index < items.size; index++) {
    const result = visit(items.at(index));
    if (isPending(result))
      return after(
        walkOn(items, index, result, visit, (next) => results.push(next ?? NOTHING)),
        () => list(results),
      );
    results.push(result ?? NOTHING);
  }
  return list(results);
}

export function filtered(items: List, f: Func, holds: (result: Value) => boolean): Eventually<List> {
  const visit = callable(f, "f", 1);
  const kept: Value[] = [];
  const take = (result: Result, item: Value): unknown =>
    (result === true || (result !== false && holds(valueOf(result)))) && kept.push(item);
  for (let index = 0; index < items.size; index++) {
    const item = items.at(index);
    const result = visit(item);
    if (isPending(result)) return after(walkOn(items, index, result, visit, take), () => list(kept));
    take(result, item);
  }
  return list(kept);
}

export function reduced(items: List, f: Func, initial: Value): Eventually<Value> {
  const combine = callable(f, "f", 2);
  let total = initial;
  for (let index = 0; index < items.size; index++) {
    const result = combine(total, items.at(index));
    if (isPending(result)) {
      let later = total;
      return after(
        walkOn(
          items,
          index,
          result,
          (item) => combine(later, item),
          (next) => (later = valueOf(next)),
        ),
        () => later,
      );
    }
    total = valueOf(result);
  }
  return total;
}

/** What `outcome` makes of the index of the first item whose result `isWanted`, or of -1. */
export function found<Outcome>(
  items: List,
  f: Func,
  isWanted: (result: Value) => boolean,
  outcome: (index: number) => Outcome,
): Eventually<Outcome> {
  const visit = callable(f, "f", 1);
  const from = (first: number): Eventually<Outcome> => {
    for (let index = first; index < items.size; index++) {
      const result = visit(items.at(index));
      if (isPending(result)) return result.then((late) => (isWanted(valueOf(late)) ? outcome(index) : from(index + 1)));
      if (isWanted(valueOf(result))) return outcome(index);
    }
    return outcome(-1);
  };
  return from(0);
}
