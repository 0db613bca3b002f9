/** What a library function gives, and what it passes to a callback: its signature, made narrower by its traits. */
import { ALL_KINDS, Kind } from "../../runtime/core/kinds.js";
import { wordPattern } from "../../runtime/core/signatures/type-pattern.js";
import { modulo, remainder } from "../operators/rules.js";
import type * as R from "../resolve/tree.js";
import type { LibraryOverload, Node } from "../resolve/tree.js";
import {
  ANYTHING,
  COUNT,
  counter,
  COUNTER_LIMIT,
  integer,
  is,
  itemsOf,
  join,
  joinAll,
  keysOf,
  listOf,
  mapOf,
  may,
  mayCount,
  narrowed,
  NEVER,
  NO_VALUE,
  ofKinds,
  ofPattern,
  only,
  type Type,
  VOID,
} from "../types.js";
import { literalText } from "./assets.js";
import type { Plan } from "./plans.js";

/** With steps of 1 the items are a counter. */
function rangeOf(types: readonly Type[]): Type | undefined {
  const [start = NEVER, end = NEVER, step] = types.length === 1 ? [integer(0, 0), ...types] : types;
  if (!is(start, Kind.Integer) || (step && !is(step, Kind.Integer))) return undefined;
  if (step || !mayCount(start)) return listOf(ofKinds(Kind.Integer));
  return listOf(counter(start.min, Math.max(start.min, is(end, Kind.Integer) ? end.max : Infinity)));
}

/** What is left when lists are opened at every depth. */
function leavesOf(type: Type): Type {
  const others = only(type, ALL_KINDS & ~Kind.List);
  return may(type, Kind.List) ? join(others, type.items ? leavesOf(type.items) : only(ANYTHING, ~Kind.List)) : others;
}

/** What is known of a call's arguments, in the order of the parameters. */
export interface Given {
  readonly types: readonly Type[];
  readonly nodes: readonly Node[];
  /** What the function that is among them gives. */
  readonly returned: Type;
}

/** The items that a loop or `map` collects from code of this type. */
export const collected = (type: Type): Type =>
  join(only(type, ALL_KINDS), may(type, VOID) ? ofKinds(Kind.Nothing) : NEVER);

/** What `reduce` carries along, if its callback gives `returned`. */
const totalOf = (initial: Type | undefined, returned: Type): Type =>
  join(initial ?? ofKinds(Kind.Nul), only(returned, ALL_KINDS));

export function libraryResult({ signature, entry }: LibraryOverload, given?: Given): Type {
  if (!signature.result) return NO_VALUE;
  const declared = ofPattern(signature.result);
  if (!given) return declared;
  const { types, nodes, returned } = given;
  if (entry.counts) return rangeOf(types) ?? declared;
  if (!entry.gives) return declared;
  const [a = NEVER, b = NEVER] = types;
  switch (entry.gives) {
    case "count":
      return COUNT;
    case "small":
      return integer(-COUNTER_LIMIT, COUNTER_LIMIT);
    case "first":
      return a;
    case "like-last":
      return types.at(-1) ?? declared;
    case "item":
      return only(itemsOf(a), ALL_KINDS & ~Kind.Nothing);
    case "keys":
      return listOf(keysOf(a));
    case "values":
    case "same-items":
      return listOf(itemsOf(a));
    case "modulo":
      return modulo(b);
    case "remainder":
      return remainder(a, b);
    case "element": {
      const others = (may(a, Kind.Map) ? Kind.Nul : 0) | (a.kinds & (Kind.String | Kind.Object));
      return join(itemsOf(a), ofKinds(others));
    }
    case "with-last": {
      const items = join(itemsOf(a), types.at(-1) ?? NEVER);
      return join(
        may(a, Kind.List) ? listOf(items) : NEVER,
        may(a, Kind.Map) ? mapOf(join(keysOf(a), b), items) : NEVER,
      );
    }
    case "arguments":
      return listOf(joinAll(types));
    case "pairs": {
      const side = (parity: number): Type => joinAll(types.filter((_, index) => index % 2 === parity));
      return mapOf(side(0), side(1));
    }
    case "leaves":
      return listOf(leavesOf(joinAll(types)));
    case "mapped":
      return listOf(collected(returned));
    case "total":
      return totalOf(types[2], returned);
    case "concatenated":
      return listOf(joinAll(types.map(itemsOf)));
    case "command":
      return { ...declared, knownKeys: [signature.name] };
    case "any-argument":
      return types.length > 0 ? joinAll(types) : declared;
    case "named-object":
      return { ...ofKinds(Kind.Object), typeName: literalText(nodes[0]) };
    case "named-type": {
      const word = nodes.at(-1);
      return word?.kind === "literal" && word.constant.type === "type"
        ? narrowed(declared, wordPattern(word.constant.value))
        : declared;
    }
  }
}

const passesOf = (overload: R.Overload) => (overload.origin === "library" ? overload.entry.passes : undefined);

/** A function that is written inside a call of `map` or its like gets nothing but what that passes to it. */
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
