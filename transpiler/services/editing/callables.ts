/** The functions and methods that a script can name, and how they are shown. */
import { showDeclaration } from "../../../runtime/core/signatures/signature.js";
import { libraryDocs } from "../../../stdlib/catalogue.js";
import { libraryNames, libraryOverloads, type Role } from "../../resolve/library.js";
import type { Node, Overload } from "../../resolve/tree.js";
import { fits, type Type } from "../../types.js";
import type { Analysis } from "./analysis.js";

export function callables({ dialect, checked }: Analysis, isMember: boolean, receiver?: Type): Overload[] {
  const roles: Role[] = isMember ? ["method", "property"] : ["function"];
  const own = checked?.program.functions.filter(({ signature }) => signature.isMethod === isMember) ?? [];
  const library = roles.flatMap((role) =>
    [...new Set(libraryNames(dialect, role))].flatMap((name) => libraryOverloads(dialect, role, name)),
  );
  return [...own, ...library].filter(
    ({
      signature: {
        name,
        parameters: [first],
      },
    }) => {
      const isOffered = /^\p{L}[\p{L}\p{N}_]*$/u.test(name);
      return isOffered && !(receiver && first && fits(receiver, first.pattern) === "never");
    },
  );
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
