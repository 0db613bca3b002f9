/** The functions that a script can name, and how hover and signature help show them. */
import { showDeclaration } from "../../../runtime/core/signatures/signature.js";
import { englishName, hertzOfKey, leadingLiteral, MIDI_OFFSET, namedKey } from "../../../runtime/core/spelling.js";
import { libraryDocs } from "../../../stdlib/catalogue.js";
import { libraryNames, libraryOverloads, type Role } from "../../resolve/library.js";
import type { Node, Overload } from "../../resolve/tree.js";
import { type Span, textOf } from "../../source.js";
import { describe, fits, type Type } from "../../types.js";
import { type Analysis, holds, openBrackets, variablesOf, wordsBefore } from "./analysis.js";

export function callables({ dialect, checked }: Analysis, isMember: boolean, receiver?: Type): Overload[] {
  const roles: Role[] = isMember ? ["method", "property"] : ["function"];
  const own = checked?.program.functions.filter(({ signature }) => signature.isMethod === isMember) ?? [];
  const library = roles.flatMap((role) =>
    [...new Set(libraryNames(dialect, role))].flatMap((name) => libraryOverloads(dialect, role, name)),
  );
  return [...own, ...library].filter(({ signature: { name, parameters } }) => {
    const [first] = parameters;
    const isOffered = /^\p{L}[\p{L}\p{N}_]*$/u.test(name);
    return isOffered && !(receiver && first && fits(receiver, first.pattern) === "never");
  });
}

/** The type of the operand that ends at `end`. Of `a + b` that is `b`. */
export function typeEndingAt({ checked, file }: Analysis, end: number): Type | undefined {
  let found: Node | undefined;
  for (const node of checked?.facts.nodes() ?? []) {
    const isOperand = /^(?:literal|note|read|list|map|call|invocation|field)$/.test(node.kind);
    if (isOperand && node.span.file === file && node.span.end === end && node.span.start >= (found?.span.start ?? 0))
      found = node;
  }
  const type = found && checked?.facts.typeOf(found);
  return type?.kinds ? type : undefined;
}

export function signatureText(overload: Overload): string {
  return showDeclaration(overload.signature, overload.origin === "library" && overload.entry.role === "property");
}

/** Markdown. The library's links lead into the manual, which an editor does not have. */
export function docOf(overload: Overload): string {
  if (overload.origin === "user") return overload.doc ?? "";
  return (libraryDocs[overload.library][overload.entry.exportName] ?? "").replace(
    /\[([^\]]*)\]\([^)]*\.md[^)]*\)/g,
    "$1",
  );
}

// prettier-ignore
const LENGTH_NAMES: Readonly<Record<string, string>> = {
  1: "whole", 2: "half", 4: "quarter", 8: "eighth", 16: "sixteenth", 32: "thirty-second",
};

const code = (text: string): string => `\`\`\`smnp\n${text}\n\`\`\``;
const pitchText = (key: number): string => `${Number(hertzOfKey(key).toFixed(2))} Hz, MIDI key ${key}`;

function noteText(text: string): string | undefined {
  const note = leadingLiteral(text);
  const key = namedKey(text);
  if (!note) return key === undefined ? undefined : `**${text}**, ${pitchText(key)}`;
  const part = String(note.length.denominator);
  const length = `${note.dot ? "dotted " : ""}${LENGTH_NAMES[part] ?? `1/${part}`} note`;
  return `**${englishName(note)}**, ${length}, ${pitchText(note.number + MIDI_OFFSET)}`;
}

const overloadsText = (overloads: readonly Overload[]): string =>
  overloads.map((overload) => `${code(signatureText(overload))}\n${docOf(overload)}`.trim()).join("\n\n");

function nameText({ checked, file, dialect }: Analysis, word: Span): string | undefined {
  if (!checked) return undefined;
  const { program, facts } = checked;
  const isHere = (span: Span): boolean => span.file === file && span.start === word.start;

  for (const node of facts.nodes()) {
    if ((node.kind !== "call" && node.kind !== "function") || !isHere(node.span)) continue;
    const [first] = node.overloads;
    if (first.signature.name !== textOf(word) || (first.origin === "library" && first.entry.role === "helper"))
      continue;
    const chosen = (node.kind === "call" && facts.planOf(node).candidates?.map(({ overload }) => overload)) || [];
    return overloadsText(chosen.length > 0 ? chosen : node.overloads);
  }
  const definition = program.functions.find(({ span }) => isHere(span));
  if (definition) return overloadsText([definition]);
  const variable = [...variablesOf(checked)].find(
    ({ name, uses }) => name === textOf(word) && uses.some(({ span }) => isHere(span)),
  );
  if (!variable) return undefined;
  const type = facts.held(variable);
  const { span } = variable.uses.find(({ access }) => access === "write") ?? { span: word };
  const lineStart = span.start - span.file.position(span.start).column;
  const doc = span.file.commentAbove(lineStart, dialect.docMarker) ?? "";
  return `${code(type.kinds ? `${variable.name}: ${describe(type, dialect.vocabulary)}` : variable.name)}\n${doc}`.trim();
}

/** Markdown about the word at `offset`. */
export function hover(analysis: Analysis, offset: number): { span: Span; text: string } | undefined {
  const { tokens } = analysis;
  const token = tokens.lexed.findLast(
    (other) => holds(tokens.span(other), offset) && /^[@\p{L}_]/u.test(tokens.text(other)),
  );
  if (!token) return undefined;
  const span = tokens.span(token);
  const text = tokens.typeName(token) === "NOTE" ? noteText(textOf(span)) : nameText(analysis, span);
  return text === undefined ? undefined : { span, text };
}

export interface SignatureHelp {
  readonly signatures: readonly { text: string; doc: string; parameters: [start: number, end: number][] }[];
  readonly chosen: number;
  readonly argument: number;
}

export function signatureHelp(analysis: Analysis, offset: number): SignatureHelp | undefined {
  const words = wordsBefore(analysis, offset);
  const call = openBrackets(words).findLast(({ text }) => text === "(");
  const [name, dot] = call?.before ?? [];
  if (!call || !name) return undefined;
  const isMethod = dot?.text === ".";
  const receiver = isMethod ? typeEndingAt(analysis, dot.start) : undefined;
  const overloads = callables(analysis, isMethod, receiver).filter(({ signature }) => signature.name === name.text);
  const listed = overloads.map(({ signature }) => signature.parameters.slice(Number(isMethod)));
  const chosen = Math.max(
    0,
    listed.findIndex((all) => all.length > call.commas || all.at(-1)?.isRest),
  );
  const signatures = overloads.map((overload, index) => {
    const text = signatureText(overload);
    let end = text.indexOf("(");
    const parameters = (listed[index] ?? []).map((parameter): [number, number] => {
      const start = end + text.slice(end).search(new RegExp(`(?<=(?:\\(|, )[.&]*)${parameter.name}`));
      end = start + parameter.name.length;
      return [start, end];
    });
    return { text, doc: docOf(overload), parameters };
  });
  const argument = Math.min(call.commas, Math.max(0, (listed[chosen]?.length ?? 0) - 1));
  return overloads.length > 0 ? { signatures, chosen, argument } : undefined;
}
