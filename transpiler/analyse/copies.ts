/**
 * JavaScript may call an exported function with anything, so an untyped parameter says nothing.
 * Where that would leave a hot loop on generic arithmetic, the script's own calls go to a copy of
 * the function whose parameters have the types that those calls pass.
 */
import { ALL_KINDS, Kind } from "../../runtime/core/kinds.js";
import { isBareFloat, wordPattern } from "../../runtime/core/signatures/pattern.js";
import { cloneBody } from "../resolve/cloning.js";
import type { Call, UserFunction } from "../resolve/tree.js";
import type { Scope } from "../resolve/variables.js";
import { isBare, isNumeric, itemsOf, narrowed, ofPattern, type Type } from "../types/types.js";
import type { Candidate } from "./plans.js";

const MOST_COPIES = 6;

export class Copies {
  private readonly made = new Map<UserFunction, Map<string, UserFunction>>();

  constructor(private readonly globals: Scope) {}

  /** The candidate, redirected to a copy if that pays. `caller` is the function that holds the call. */
  redirect(candidate: Candidate, call: Call, types: readonly Type[], caller: UserFunction | undefined): Candidate {
    const { overload: original } = candidate;
    if (original.origin !== "user" || original.isClosure || !original.body.computes) return candidate;
    const isHot = original.body.loops || call.isInLoop || caller?.original !== undefined || caller === original;
    const { parameters } = original.signature;
    const given = parameters.map((parameter) => {
      const type =
        parameter.isRest || parameter.byReference ? undefined : types[candidate.parameters.indexOf(parameter)];
      return type && narrowed(type, parameter.pattern);
    });
    const keys = parameters.map(({ pattern }, index) => {
      const key = keyOf(given[index]);
      return key === keyOf(ofPattern(pattern)) ? "" : key;
    });
    if (!isHot || keys.every((key) => key === "")) return candidate;
    const copies = this.made.get(original) ?? new Map<string, UserFunction>();
    this.made.set(original, copies);
    let copy = copies.get(keys.join());
    if (!copy && copies.size < MOST_COPIES) {
      const narrower = parameters.map((parameter, index) => {
        const takesBare =
          !isBareFloat(parameter.pattern) && keys[index] === `${Kind.Float}` && isBare(given[index] as Type);
        return takesBare ? { ...parameter, pattern: wordPattern("float") } : parameter;
      });
      copy = {
        ...original,
        signature: { ...original.signature, parameters: narrower },
        body: cloneBody(original.body, this.globals),
        original,
      };
      copies.set(keys.join(), copy);
    }
    if (!copy) return candidate;
    const own = copy.signature.parameters;
    return {
      ...candidate,
      overload: copy,
      parameters: candidate.parameters.map((parameter) => own[parameters.indexOf(parameter)] ?? parameter),
    };
  }
}

/** Only numbers, and lists of them, make code faster by being known. */
function keyOf(type: Type | undefined): string {
  if (!type || type.kinds === ALL_KINDS) return "";
  if (isNumeric(type)) return `${type.kinds}`;
  const inner = type.kinds === Kind.List ? keyOf(itemsOf(type)) : "";
  return inner && `[${inner}]`;
}
