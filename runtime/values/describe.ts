/** Values as messages show them. */
import { withoutClassNumbers } from "../core/fields.js";
import { Kind, wordsFor } from "../core/kinds.js";
import { vocabulary } from "../errors/places.js";
import { isList } from "./collections/list.js";
import { isNumber, kindOf, toNumber, type Value, WholeFloat } from "./value.js";

export function describeType(value: Value): string {
  if (typeof value === "object" && value.typeName) return withoutClassNumbers(value.typeName);
  const words = vocabulary();
  const [word = ""] = wordsFor(kindOf(value), words);
  if (!isList(value) || value.size === 0 || value.itemKinds & Kind.Object) return word;
  return `${word}<${wordsFor(value.itemKinds, words).join(", ")}>`;
}

/** The value itself if it is short, otherwise its type. */
export function describeValue(value: Value): string {
  if (typeof value === "string") return `"${value.length > 60 ? `${value.slice(0, 60)}…` : value}"`;
  if (value instanceof WholeFloat) return toNumber(value).toFixed(1);
  return isNumber(value) || typeof value === "boolean" ? `${value as number}` : describeType(value);
}
