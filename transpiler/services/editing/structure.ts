import type { Node } from "../../parse/syntax.js";
import { type Span, spanning } from "../../source.js";
import { type Analysis, leadingName } from "./analysis.js";

export interface Part {
  readonly kind: "function" | "method" | "class" | "variable";
  readonly name: Span;
  readonly whole: Span;
  readonly parts: readonly Part[];
}

function partOf(node: Node): Part | undefined {
  const name = leadingName(node.span);
  if (node.kind === "definition")
    return { kind: node.isMethod ? "method" : "function", name, whole: spanning(name, node.function.span), parts: [] };
  if (node.kind === "assignment" || node.kind === "let") return { kind: "variable", name, whole: node.span, parts: [] };
  if (node.kind === "constant") return { kind: "variable", name, whole: spanning(name, node.value.span), parts: [] };
  if (node.kind !== "class") return undefined;
  const parts = [...node.fields, ...node.methods].flatMap((member) => partOf(member) ?? []);
  return {
    kind: "class",
    name,
    whole: { ...name, end: Math.max(name.end, ...parts.map(({ whole }) => whole.end)) },
    parts,
  };
}

/** What the file defines at its top level. A variable stands where it is first set. */
export function structure({ understood }: Analysis): Part[] {
  const seen = new Set<string>();
  return (understood?.sources.scripts[0].body ?? []).flatMap((node) => {
    if (node.kind === "assignment" && seen.size === seen.add(node.target.name).size) return [];
    return partOf(node) ?? [];
  });
}
