/** How far a call can be settled from the types of its arguments. */
import type { Problem } from "../../runtime/core/diagnostics/diagnostic.js";
import {
  type ArgumentBinding,
  bind,
  explainMismatch,
  isAsNarrow,
  isBinding,
  mostSpecific,
} from "../../runtime/core/signatures/binding.js";
import { overlap } from "../../runtime/core/signatures/type-pattern.js";
import type * as R from "../resolve/tree.js";
import type { Call, Overload } from "../resolve/tree.js";
import { ANYTHING, describe, fits, type Type } from "../types.js";

export interface Candidate extends ArgumentBinding {
  readonly overload: Overload;
  readonly isCertain: boolean;
}

export type Plan =
  /** Straight to the overload. */
  | { readonly kind: "direct"; readonly candidates: readonly [Candidate] }
  /** To the first of these whose patterns match when the call runs. */
  | { readonly kind: "choose"; readonly candidates: readonly Candidate[] }
  /** Through the runtime's dispatcher. Without candidates any overload may be meant, or none. */
  | { readonly kind: "dispatch"; readonly candidates: readonly Candidate[] | undefined };

/** V8 refuses a call with more than 65,535 arguments, and they all take room on the stack. */
const MAX_ARGUMENTS = 2000;

export function argumentNames(call: Pick<Call, "args">): string[] {
  return call.args.flatMap(({ name }) => name ?? []);
}

export function planCall(call: Call, types: readonly Type[]): Plan {
  if (types.length > MAX_ARGUMENTS || call.args.some(({ isSpread }) => isSpread))
    return { kind: "dispatch", candidates: undefined };
  const names = argumentNames(call);
  const viable = call.overloads.flatMap((overload): Candidate[] => {
    const binding = bind(overload.signature, types.length, names);
    if (!isBinding(binding)) return [];
    const outcomes = binding.parameters.map(({ pattern, byReference = false }, index) => {
      if (byReference !== (call.args[index]?.byReference ?? false)) return "never";
      return fits(byReference ? ANYTHING : (types[index] as Type), pattern);
    });
    return outcomes.includes("never") ? [] : [{ ...binding, overload, isCertain: !outcomes.includes("maybe") }];
  });
  const own = viable.filter(({ overload }) => overload.origin === "user");
  if (own.some(({ isCertain }) => !isCertain) && !canBeOrdered(own)) return { kind: "dispatch", candidates: viable };
  const ordered = [...byPreference(own), ...viable.slice(own.length)];
  const candidates = ordered.slice(0, ordered.findIndex(({ isCertain }) => isCertain) + 1 || ordered.length);
  const [first] = candidates;
  if (first?.isCertain) return { kind: "direct", candidates: [first] };
  const isPositional = names.length === 0 && !call.args.some(({ byReference }) => byReference);
  return { kind: first && isPositional && types.length <= 12 ? "choose" : "dispatch", candidates };
}

/** Trying them in one fixed order is right only if, of any two that can both match, one is the narrower. */
function canBeOrdered(candidates: readonly Candidate[]): boolean {
  const canBothMatch = (a: Candidate, b: Candidate): boolean =>
    a.parameters.every(({ pattern }, index) => overlap(pattern, b.parameters[index]?.pattern ?? pattern));
  return candidates.every((a) => candidates.every((b) => isAsNarrow(a, b) || isAsNarrow(b, a) || !canBothMatch(a, b)));
}

function byPreference(candidates: readonly Candidate[]): Candidate[] {
  const best = mostSpecific(candidates);
  return best ? [best, ...byPreference(candidates.filter((other) => other !== best))] : [];
}

export function mismatchOf(call: Call, types: readonly Type[]): Problem {
  const signatures = call.overloads.map(({ signature }) => signature);
  const described = types.map((type, index) =>
    call.args[index]?.byReference ? "Reference" : describe(type, call.vocabulary),
  );
  const receiverFits = ({ pattern }: ArgumentBinding["parameters"][number]): boolean =>
    fits(types[0] as Type, pattern) !== "never";
  return explainMismatch(call.overloads[0].signature.name, signatures, described, argumentNames(call), receiverFits);
}

/** Code that can call a function. */
export interface CallSite {
  /** The function that it stands in, unless that is the top level. */
  readonly owner: R.UserFunction | undefined;
  readonly targets: readonly R.Overload[];
  /** Whether it may call any function that is used as a value. */
  readonly isIndirect: boolean;
  /** Whether it may reach a method that the library calls. */
  readonly runsHooks: boolean;
  /** The types of its arguments, and whether any of those is spread. */
  readonly passed: readonly Type[];
  readonly isSpread: boolean;
}

/** The function that a value is sure to be. Types only compare it, and so do not know what it is. */
export const calleeOf = (type: Type): R.Overload | undefined => type.callee as R.Overload | undefined;
