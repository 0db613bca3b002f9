/**
 * The top-level names of a `.non` file. Each is a variable in principle. But a function, class or
 * module that is declared once and never assigned is fixed, and needs none: calls go straight to it.
 */
import type * as S from "../../parse/syntax.js";
import type * as R from "../tree.js";
import { changedNames } from "./mentions.js";
import type { NonNames } from "./names.js";

export type Meaning =
  | { readonly kind: "function" | "class"; readonly overloads: R.Overloads }
  /** Without `names` it is the library's own. */
  | { readonly kind: "module"; readonly name: string; readonly names: NonNames | undefined };

export class TopLevelName {
  declarations = 0;
  /** What each of its declarations says that it must hold. */
  readonly annotations = new Set<string>();
  isAssigned = false;
  isPrivate = false;
  /** The latest declaration's, unless that is a `let`. */
  meaning: Meaning | undefined;
  /** The top-level statement that declares it, once that is reached. */
  declaredAt = Infinity;
  /** For code that may run before a fixed name's declaration: a variable, and a way to have it set there. */
  early: R.Variable | undefined;
  setEarly: (() => void) | undefined;

  get isFixed(): boolean {
    return this.declarations === 1 && !this.isAssigned && this.meaning !== undefined;
  }
}

function boundNames(node: S.Node): string[] {
  if (node.kind === "import") return node.members?.map(({ name }) => name) ?? [node.alias ?? ""];
  return node.kind === "let" || node.kind === "definition" || node.kind === "class" ? [node.name] : [];
}

export function topLevelOf(body: readonly S.Node[]): Map<string, TopLevelName> {
  const [names, assigned] = [new Map<string, TopLevelName>(), changedNames(body, false)];
  for (const node of body) {
    for (const name of boundNames(node)) {
      const entry = names.get(name) ?? new TopLevelName();
      names.set(name, entry);
      entry.declarations++;
      if (node.kind === "let") entry.annotations.add(node.annotation?.name ?? "Any");
      entry.isAssigned = assigned.has(name);
      entry.isPrivate = "isPrivate" in node && node.isPrivate === true;
    }
  }
  return names;
}
