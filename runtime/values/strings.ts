/** Strings are counted in code points, while JavaScript counts UTF-16 units. */
import { MAX_STRING_LENGTH } from "../core/limits.js";
import * as problems from "../errors/messages.js";
import { fail } from "../errors/script-error.js";
import { noteAllocation } from "./memory.js";

const SURROGATE = /[\ud800-\udfff]/;

/** Below this length, adding strings up takes less time than the engine's `join` needs to start. */
const SHORT_LENGTH = 32;

export function checkStringLength(length: number): void {
  if (length > MAX_STRING_LENGTH) fail(problems.tooLarge("string", MAX_STRING_LENGTH, "characters"));
}

export function limited(text: string): string {
  checkStringLength(text.length);
  return text;
}

export function joinStrings(left: string, right: string): string {
  checkStringLength(left.length + right.length);
  return left + right;
}

export function joinAll(texts: readonly string[], separator: string): string {
  let length = 0;
  for (let index = 0; index < texts.length; index++) length += (texts[index] as string).length + separator.length;
  checkStringLength(length);
  const joined = length < SHORT_LENGTH ? joinShort(texts, separator) : texts.join(separator);
  noteAllocation(joined.length >> 3);
  return joined;
}

function joinShort(texts: readonly string[], separator: string): string {
  let joined = texts[0] ?? "";
  for (let index = 1; index < texts.length; index++) joined += separator + (texts[index] as string);
  return joined;
}

let lastText = "";
let lastCharacters: string | readonly string[] = "";

/** Indexed by code point. The last long one is remembered, so that walking a string by index stays linear. */
export function charactersOf(text: string): string | readonly string[] {
  if (text.length <= 16) return hasSurrogate(text) ? Array.from(text) : text;
  if (text !== lastText) {
    lastText = text;
    lastCharacters = SURROGATE.test(text) ? Array.from(text) : text;
  }
  return lastCharacters;
}

function hasSurrogate(text: string): boolean {
  for (let unit = 0; unit < text.length; unit++) if ((text.charCodeAt(unit) & 0xf800) === 0xd800) return true;
  return false;
}

export function lengthOf(text: string): number {
  return charactersOf(text).length;
}

export function sliceOf(text: string, start: number, end: number): string {
  const part = charactersOf(text).slice(start, end);
  return typeof part === "string" ? part : part.join("");
}

export function positionOf(text: string, part: string): number {
  const unit = text.indexOf(part);
  return unit < 0 ? -1 : lengthOf(text.slice(0, unit));
}
