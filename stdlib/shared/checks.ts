import { fail } from "../../runtime/errors/script-error.js";
import type { Dict } from "../../runtime/values/collections/dict.js";
import { describeValue } from "../../runtime/values/describe.js";
import { charactersOf } from "../../runtime/values/strings.js";
import type { Integer, Value } from "../../runtime/values/value.js";
import * as problems from "./messages.js";

export function refuse(name: string, expected: string, found: Value): never {
  return fail(problems.badArgument(name, expected, describeValue(found)));
}

export function outOfRange(index: Integer, size: number): never {
  return fail(problems.indexOutOfRange(String(index), size));
}

export function missingKey(map: Dict, key: Value, text: (value: Value) => string): never {
  return fail(problems.missingKey(text(key), map.keys.slice(0, 1000).map(text)));
}

/** One of a fixed set of named things. */
export function chosen<Choice>(what: string, name: string, choices: Readonly<Record<string, Choice>>): Choice {
  return Object.hasOwn(choices, name)
    ? (choices[name] as Choice)
    : fail(problems.unknownChoice(what, name, Object.keys(choices)));
}

export function indexIn(index: Integer, size: number): number {
  return typeof index === "number" && index >>> 0 === index && index < size ? index : outOfRange(index, size);
}

export function characterAt(text: string, index: Integer): string {
  const characters = charactersOf(text);
  return characters[indexIn(index, characters.length)] as string;
}
