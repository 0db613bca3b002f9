import { checkListSize, list } from "../../../runtime/values/collections/list.js";
import { checkStringLength, joinAll, lengthOf, positionOf } from "../../../runtime/values/strings.js";
import { refuse } from "../../shared/checks.js";
import { define } from "../../declare.js";
import type { Num } from "../values.js";

function parts(text: string, separator: string): string[] {
  if (separator === "") checkListSize(text.length);
  return separator === "" ? Array.from(text) : text.split(separator);
}

export const textLength = define(
  ".length(this: String) -> integer",
  "How many characters it has.",
  (text: string) => lengthOf(text),
  { gives: "count" },
);
export const upper = define(".upper(this: String) -> String", "In capitals.", (text: string) => text.toUpperCase());
export const lower = define(".lower(this: String) -> String", "In small letters.", (text: string) =>
  text.toLowerCase(),
);
export const trim = define(".trim(this: String) -> String", "Without the spaces at its ends.", (text: string) =>
  text.trim(),
);

export const containsText = define(
  ".contains(this: String, text: String) -> Boolean",
  "Whether the text is in it.",
  (whole: string, text: string) => whole.includes(text),
);

export const startsWith = define(
  ".starts_with(this: String, text: String) -> Boolean",
  "Whether it starts so.",
  (whole: string, text: string) => whole.startsWith(text),
);

export const endsWith = define(
  ".ends_with(this: String, text: String) -> Boolean",
  "Whether it ends so.",
  (whole: string, text: string) => whole.endsWith(text),
);

export const indexOfText = define(
  ".index_of(this: String, text: String) -> integer",
  "Where the text first stands in it, or -1.",
  (whole: string, text: string) => positionOf(whole, text),
  { gives: "small" },
);

export const replace = define(
  ".replace(this: String, old: String, new: String) -> String",
  "With every `old` replaced.",
  (text: string, old: string, replacement: string) => joinAll(parts(text, old), replacement),
);

export const split = define(
  ".split(this: String, separator: String) -> Array<String>",
  'The parts between the separators: `"a,b".split(",")` gives `["a", "b"]`.',
  (text: string, separator: string) => list(parts(text, separator)),
);

export const repeat = define(
  ".repeat(this: String, count: Number) -> String",
  "So many times over.",
  (text: string, count: Num) => {
    if (count < 0) refuse("repeat", "a count that is not negative", count);
    checkStringLength(text.length * Number(count));
    return text && text.repeat(Number(count));
  },
);
