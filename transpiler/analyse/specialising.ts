/**
 * JavaScript may call an exported function with anything, so an untyped parameter says nothing.
 * Where that would leave a hot loop on generic arithmetic, the script's own calls go to a
 * specialisation: a clone whose parameters have the types that those calls pass.
 */
import { ALL_KINDS, Kind } from "../../runtime/core/kinds.js";
import { getOrInsert } from "../../runtime/core/maps.js";
import { isBareFloat, wordPattern } from "../../runtime/core/signatures/type-pattern.js";
import { cloneBody } from "../resolve/cloning.js";
import type { Call, UserFunction } from "../resolve/tree.js";
import type { Scope } from "../resolve/variables.js";
import { isBare, isNumeric, isSmall, may, narrowed, NEVER, ofPattern, type Type } from "../types.js";
import type { Candidate } from "./plans.js";

const MAX_SPECIALISATIONS = 8;

export class Specialiser {
  private readonly specialisations = new Map<UserFunction, Map<string, UserFunction>>();

  constructor(private readonly globals: Scope) {}

  /** The candidate, redirected to a specialisation if that pays. `caller` is the function that holds the call. */
  redirect(candidate: Candidate, call: Call, types: readonly Type[], caller: UserFunction | undefined): Candidate {
    const { overload: original } = candidate;
    if (original.origin !== "user" || original.isClosure || original.memberOf) return candidate;
    const isCalledOften = call.isInLoop || caller?.original !== undefined || caller?.isClosure === true;
    const computesInLoop = original.body.loops && original.body.computes;
    if (!isCalledOften && !computesInLoop) return candidate;
    const keyOf = isCalledOften ? fullKey : numericKey;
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
    // That an integer is small saves only a check for overflow, which shows nowhere but in an inner loop.
    const savesChecks = isCalledOften && computesInLoop && given.some((type) => type && isSmall(type));
    if (!savesChecks && keys.every((key) => key === "")) return candidate;
    const byTypes = getOrInsert(this.specialisations, original, () => new Map());
    let specialised = byTypes.get(keys.join());
    if (!specialised && byTypes.size < MAX_SPECIALISATIONS) {
      const narrower = parameters.map((parameter, index) => {
        const takesBare = !isBareFloat(parameter.pattern) && isBare(given[index] ?? NEVER);
        return takesBare ? { ...parameter, pattern: wordPattern("float") } : parameter;
      });
      specialised = {
        ...original,
        signature: { ...original.signature, parameters: narrower },
        body: cloneBody(original.body, this.globals),
        original,
      };
      byTypes.set(keys.join(), specialised);
    }
    if (!specialised) return candidate;
    const own = specialised.signature.parameters;
    return {
      ...candidate,
      overload: specialised,
      parameters: candidate.parameters.map((parameter) => own[parameters.indexOf(parameter)] ?? parameter),
    };
  }
}

/** The same for types that share a specialisation. */
function fullKey(type: Type | undefined): string {
  if (!type || (type.kinds & ALL_KINDS) === ALL_KINDS) return "";
  const items = may(type, Kind.List | Kind.Map) ? fullKey(type.items) : "";
  return `${type.kinds}${type.typeName ?? ""}${items && `[${items}]`}`;
}

/** Numbers, and lists of them, gain the most by being known. */
function numericKey(type: Type | undefined): string {
  const holdsNumbers = (inner: Type | undefined): boolean =>
    inner !== undefined && (isNumeric(inner) || (inner.kinds === Kind.List && holdsNumbers(inner.items)));
  return holdsNumbers(type) ? fullKey(type) : "";
}
