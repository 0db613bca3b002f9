/**
 * Signatures are text, both in the library and in generated code, and are parsed when first needed:
 *
 *     range(a: <integer, float>, step = 1) -> list     a function
 *     .get(this: list, index: integer)                 a method
 *     fn greet(name?, &target, ...others: Note)        of `.non`: NUL if left out; by reference; the rest
 */
import { withoutClassNumbers } from "../fields.js";
import { getOrInsert } from "../maps.js";
import { ANY, choicePattern, isAny, type TypePattern, wordPattern } from "./type-pattern.js";

export interface Parameter {
  readonly name: string;
  readonly pattern: TypePattern;
  /** What a call that leaves it out gets. Without this, such a call does not match. */
  readonly ifAbsent?: "default" | "nul" | undefined;
  readonly defaultText?: string | undefined;
  readonly isRest?: boolean | undefined;
  readonly byReference?: boolean | undefined;
}

export interface Signature {
  readonly name: string;
  /** The first parameter is then the receiver. */
  readonly isMethod: boolean;
  readonly parameters: readonly Parameter[];
  readonly result?: TypePattern | undefined;
  /** Whether its dialect has one type of number, and takes a note's key for the note. JavaScript's values must follow. */
  readonly hasOneNumber?: boolean | undefined;
}

class Reader {
  private rest: string;

  constructor(text: string) {
    this.rest = text;
  }

  take(form: RegExp): string | undefined {
    const match = form.exec(this.rest);
    if (match) this.rest = this.rest.slice(match[0].length);
    return match?.[1] ?? match?.[0];
  }

  listUntil<Item>(end: RegExp, item: () => Item): Item[] {
    const items: Item[] = [];
    while (this.rest && this.take(end) === undefined) {
      items.push(item());
      this.take(/^, /);
    }
    return items;
  }

  pattern(): TypePattern {
    if (this.take(/^</)) return choicePattern(this.listUntil(/^>/, () => this.pattern()));
    const word = this.take(/^[^<>,() ]+/) ?? "";
    const inner: TypePattern[] = [];
    while (this.rest.startsWith("<")) inner.push(this.pattern());
    return wordPattern(word, inner);
  }

  parameter(): Parameter {
    const mark = this.take(/^(?:\.\.\.|&)/);
    const name = this.take(/^[^?:,) ]+/) ?? "";
    const isNulIfAbsent = this.take(/^\?/);
    const pattern = this.take(/^: /) ? this.pattern() : ANY;
    const defaultText = this.take(/^ = ("[^"]*"|\[[^\]]*\]|[^,)]+)/);
    const ifAbsent = defaultText ? "default" : isNulIfAbsent ? "nul" : undefined;
    return { name, pattern, ifAbsent, defaultText, isRest: mark === "...", byReference: mark === "&" };
  }

  signature(): Signature {
    const hasOneNumber = this.take(/^fn /) !== undefined;
    const isMethod = this.take(/^\./) !== undefined;
    const name = this.take(/^([^(]*)\(/) ?? "";
    const parameters = this.listUntil(/^\)/, () => this.parameter());
    return { name, isMethod, hasOneNumber, parameters, result: this.take(/^ -> /) ? this.pattern() : undefined };
  }
}

const signatures = new Map<string, Signature>();
const patterns = new Map<string, TypePattern>();

const readSignature = (text: string): Signature => new Reader(text).signature();
const readPattern = (text: string): TypePattern => new Reader(text).pattern();

export const parseSignature = (text: string): Signature => getOrInsert(signatures, text, readSignature);
export const pattern = (text: string): TypePattern => getOrInsert(patterns, text, readPattern);

function parameterText(parameter: Parameter, nulMark: string): string {
  const { name, pattern, ifAbsent, defaultText = "…", isRest, byReference } = parameter;
  const mark = isRest ? "..." : byReference ? "&" : "";
  const annotation = isAny(pattern) ? "" : `: ${pattern.text}`;
  return `${mark}${name}${ifAbsent === "nul" ? nulMark : ""}${annotation}${ifAbsent === "default" ? ` = ${defaultText}` : ""}`;
}

/** The text that `parseSignature` reads. */
export function encodeSignature({ name, isMethod, hasOneNumber, parameters, result }: Signature): string {
  const list = parameters.map((parameter) => parameterText(parameter, "?")).join(", ");
  return `${hasOneNumber ? "fn " : ""}${isMethod ? "." : ""}${name}(${list})${result ? ` -> ${result.text}` : ""}`;
}

/** For people: `list.get(index: integer)`. */
export function showSignature({ name, isMethod, parameters }: Signature): string {
  const [receiver] = parameters;
  const owner = isMethod && receiver ? `${isAny(receiver.pattern) ? "any" : receiver.pattern.text}.` : "";
  const list = parameters.slice(isMethod ? 1 : 0).map((parameter) => parameterText(parameter, ""));
  return withoutClassNumbers(`${owner}${name || "function"}(${list.join(", ")})`);
}

/** With its result, and a property without parentheses: `list.size -> integer`. */
export function showDeclaration(signature: Signature, isProperty: boolean): string {
  const text = showSignature(signature);
  return (isProperty ? text.replace(/\(\)$/, "") : text) + (signature.result ? ` -> ${signature.result.text}` : "");
}
