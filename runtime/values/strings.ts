/** Strings are counted in code points, while JavaScript counts UTF-16 units. */
import * as problems from "../errors/catalogue/index.js";
import { fail } from "../errors/script-error.js";
import { MAX_STRING_LENGTH } from "../limits.js";

const SURROGATE = /[\ud800-\udfff]/;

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
  checkStringLength(texts.reduce((sum, text) => sum + text.length + separator.length, 0));
  return texts.join(separator);
}

export function lengthOf(text: string): number {
  let length = text.length;
  if (length > 16 && !SURROGATE.test(text)) return length;
  for (let unit = length - 1; unit > 0; unit--) {
    if ((text.charCodeAt(unit) & 0xfc00) === 0xdc00) length--;
  }
  return length;
}

export function sliceOf(text: string, start: number, end: number): string {
  return SURROGATE.test(text) ? Array.from(text).slice(start, end).join("") : text.slice(start, end);
}

export function positionOf(text: string, part: string): number {
  const unit = text.indexOf(part);
  return unit < 0 ? -1 : lengthOf(text.slice(0, unit));
}
