/** A function that is written inside a call of `map` or its like gets nothing but what that passes to it. */
import type * as R from "../resolve/tree.js";
import { itemsOf, narrowed, NEVER, ofPattern, type Type } from "../types.js";
import type { Plan } from "./plans.js";
import { totalOf } from "./results.js";

const passesOf = (overload: R.Overload) => (overload.origin === "library" ? overload.entry.passes : undefined);

export function callbackOf({ overloads, args }: R.Call): R.UserFunction | undefined {
  const closure = args[1]?.value;
  if (closure?.kind !== "closure" || closure.self || !overloads.some(passesOf)) return undefined;
  const isPlain =
    args.every(({ name, isSpread }) => name === undefined && !isSpread) &&
    closure.definition.signature.parameters.every(({ isRest, byReference }) => !isRest && !byReference);
  return isPlain ? closure.definition : undefined;
}

/** The types of its parameters. `given` are those of the call's arguments, and `returned` is what the callback gives. */
export function passedTo(callback: R.UserFunction, plan: Plan, given: readonly Type[], returned: Type): Type[] {
  const [items = NEVER, , initial] = given;
  const roles = plan.kind === "direct" ? passesOf(plan.candidates[0].overload) : undefined;
  const types = { item: itemsOf(items), total: totalOf(initial, returned) };
  return callback.signature.parameters.map(({ pattern }, index) => {
    const role = roles?.[index];
    return role ? narrowed(types[role], pattern) : ofPattern(pattern);
  });
}
