/** The result type of a library function: its signature's, made narrower by its trait `gives`. */
import { ALL_KINDS, Kind, wordPattern } from "../../stdlib/signatures.js";
import type { LibraryOverload, Node } from "../resolve/tree.js";
import { modulo, remainder } from "./operators.js";
import {
  COUNT,
  COUNTER_LIMIT,
  integer,
  itemsOf,
  keysOf,
  listOf,
  narrowed,
  NEVER,
  NO_VALUE,
  ofPattern,
  only,
  type Type,
} from "./types.js";

/** `types` and `nodes` are the arguments in the order of the parameters, where they are known. */
export function libraryResult(
  { signature, entry }: LibraryOverload,
  types?: readonly Type[],
  nodes?: readonly Node[],
): Type {
  if (!signature.result) return NO_VALUE;
  const declared = ofPattern(signature.result);
  if (!types || !entry.gives) return declared;
  const [a = NEVER, b = NEVER] = types;
  switch (entry.gives) {
    case "count":
      return COUNT;
    case "small":
      return integer(-COUNTER_LIMIT, COUNTER_LIMIT);
    case "first":
      return a;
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
    case "named-type": {
      const word = nodes?.at(-1);
      return word?.kind === "literal" && word.constant.type === "type"
        ? narrowed(declared, wordPattern(word.constant.value))
        : declared;
    }
  }
}
