/** `--tokens` and `--ast`. */
import { parseText } from "../parse/index.js";
import type { LoadOptions } from "../parse/loading.js";
import { childrenOf, type Node } from "../parse/syntax.js";
import { placeOf, type Span } from "../source.js";

function position(span: Span): string {
  const { line, column } = placeOf(span);
  return `${line}:${column}`;
}

export function listTokens(source: string, { filename, edition }: LoadOptions): string {
  const { tokens } = parseText(source, filename, edition);
  return tokens.all
    .slice(0, -1)
    .map(
      (token) =>
        `${position(tokens.span(token)).padEnd(8)} ${tokens.typeName(token).padEnd(14)} ${tokens.text(token)}\n`,
    )
    .join("");
}

function detailOf(node: Node): string {
  if (node.kind === "literal") return `${node.constant.type} ${node.constant.value}`;
  if (node.kind === "assignment") return node.target.name;
  if (node.kind === "loop") return node.names.map(({ name }) => name).join(", ");
  if (node.kind === "function") return node.parameters.map(({ name }) => name.name).join(", ");
  return "name" in node ? node.name : "sign" in node ? (node.sign ?? "") : "path" in node ? node.path : "";
}

export function drawTree(source: string, { filename, edition }: LoadOptions): string {
  const draw = (node: Node | undefined, indent: string): string[] =>
    node && node.kind !== "comment"
      ? [
          `${indent}${`${node.kind} ${detailOf(node)}`.trim()} (${position(node.span)})\n`,
          ...childrenOf(node).flatMap((child) => draw(child, `${indent}  `)),
        ]
      : [];
  return parseText(source, filename, edition)
    .body.flatMap((node) => draw(node, ""))
    .join("");
}
