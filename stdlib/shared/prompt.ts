/** What the inputs of a prompt compile to, in any dialect. */
import { isSameSignature } from "../../runtime/core/signatures/binding.js";
import { parseSignature } from "../../runtime/core/signatures/signature.js";
import { Func, type Overload, type Result } from "../../runtime/dispatch/function.js";
import { helper } from "../declare.js";

const haveSameSignature = (a: Overload, b: Overload): boolean =>
  isSameSignature(parseSignature(a.signature), parseSignature(b.signature));

/**
 * A name's overloads, with those of a new input. A function that only gains some stays the same value, as it would in
 * a file. One that has an overload replaced is new, so that it may call the old one through a variable.
 */
export const overloaded = helper(
  "overloaded(added: function, earlier = …) -> function",
  (added: Func, earlier?: Func) => {
    if (!earlier) return added;
    const own = added.overloads.filter(({ isLibrary }) => !isLibrary);
    if (own.length === 0) return earlier;
    const before = earlier.overloads.filter(({ isLibrary }) => !isLibrary);
    const kept = before.filter((overload) => !own.some((other) => haveSameSignature(overload, other)));
    const joined = new Func([...kept, ...added.overloads] as [Overload, ...Overload[]]);
    return kept.length < before.length ? joined : Object.assign(earlier, joined);
  },
);

export const isSet = helper("isSet(variable = …) -> bool", (variable: Result) => variable !== undefined);
