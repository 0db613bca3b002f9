import type { Node } from "../../parse/syntax.js";
import { type Span, spanning } from "../../source.js";
import { type Analysis, leadingName } from "./analysis.js";

export interface DefinedSymbol {
  readonly kind: "function" | "method" | "class" | "variable";
  readonly name: Span;
  readonly whole: Span;
  readonly children: readonly DefinedSymbol[];
}

function symbolOf(node: Node): DefinedSymbol | undefined {
  const name = leadingName(node.span);
  if (node.kind === "definition")
    return {
      kind: node.isMethod ? "method" : "function",
      name,
      whole: spanning(name, node.function.span),
      children: [],
    };
  if (node.kind === "assignment" || node.kind === "let")
    return { kind: "variable", name, whole: node.span, children: [] };
  if (node.kind === "constant") return { kind: "variable", name, whole: spanning(name, node.value.span), children: [] };
  if (node.kind !== "class") return undefined;
  const children = [...node.fields, ...node.methods].flatMap((member) => symbolOf(member) ?? []);
  return {
    kind: "class",
    name,
    whole: { ...name, end: Math.max(name.end, ...children.map(({ whole }) => whole.end)) },
    children,
  };
}

/** What the file defines at its top level. A variable stands where it is first set. */
export function definedSymbols({ checked }: Analysis): DefinedSymbol[] {
  const seen = new Set<string>();
  return (checked?.sources.scripts[0].body ?? []).flatMap((node) => {
    if (node.kind === "assignment" && seen.size === seen.add(node.target.name).size) return [];
    return symbolOf(node) ?? [];
  });
}
