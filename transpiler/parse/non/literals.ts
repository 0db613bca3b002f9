import type { Token } from "antlr4ng";
import { NonParser as T } from "../../../grammar/generated/NonParser.js";
import { MAX_INTEGER_DIGITS } from "../../../runtime/core/limits.js";
import { reject } from "../../diagnostics.js";
import * as problems from "../../messages/index.js";
import type { Span } from "../../source.js";
import { integerLiteral, literal, stringLiteral } from "../shared/building.js";
import type { Tokens } from "../shared/tokens.js";
import type { Helper, Literal, Node } from "../syntax.js";

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r", "\\": "\\", '"': '"' };

export const nul = (span: Span): Literal => literal({ type: "nul", value: "NUL" }, span);

export const helper = (name: string, args: readonly Node[], span: Span): Helper => ({
  kind: "helper",
  name,
  args,
  span,
});

/** Any other backslash stays, so that a Windows path mostly survives. */
export function unescaped(text: string): string {
  return text.replace(/\\(.)/gs, (whole, character: string) => ESCAPES[character] ?? whole);
}

/** A whole number is exact however it is written, so `1e30` has its thirty zeros. */
function numberLiteral(text: string, span: Span): Literal {
  if (/^0[xb]/i.test(text)) return integerLiteral(text.replaceAll("_", ""), span);
  const [, whole = "", decimals = "", exponent = "0"] = /^(\d*)\.?(\d*?)0*(?:e(.*))?$/i.exec(text) ?? [];
  const zeros = Number(exponent) - decimals.length;
  if (zeros > MAX_INTEGER_DIGITS) reject(span, problems.tooLarge("integer", MAX_INTEGER_DIGITS, "digits"));
  if (zeros >= 0) return integerLiteral(`${whole}${decimals}${"0".repeat(zeros)}` || "0", span);
  const value = Number(text);
  if (!Number.isFinite(value)) reject(span, problems.noSuchNumber("This number"));
  return literal(Number.isInteger(value) ? { type: "integer", value: BigInt(value) } : { type: "number", value }, span);
}

export function buildLiteral(tokens: Tokens, token: Token): Literal {
  const text = tokens.text(token);
  const span = tokens.span(token);
  if (token.type === T.NUMBER) return numberLiteral(text, span);
  if (token.type === T.STRING) return stringLiteral(unescaped(text.slice(1, -1)), span);
  if (token.type === T.BOOL) return literal({ type: "bool", value: text === "true" }, span);
  return token.type === T.NOTE ? literal({ type: "note", value: text }, span) : nul(span);
}
