/**
 * The top-level names of a `.non` file. Each is a variable in principle. But a function, class or
 * module that is declared once and never assigned is fixed, and needs none: calls go straight to it.
 */
import { getOrInsert } from "../../../runtime/core/maps.js";
import type * as S from "../../parse/syntax.js";
import { walk } from "../../parse/syntax.js";
import type * as R from "../tree.js";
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
  const names = new Map<string, TopLevelName>();
  const assigned = changedNames(body, false);
  for (const node of body) {
    for (const name of boundNames(node)) {
      const entry = getOrInsert(names, name, () => new TopLevelName());
      entry.declarations++;
      if (node.kind === "let") entry.annotations.add(node.annotation?.name ?? "Any");
      entry.isAssigned = assigned.has(name);
      entry.isPrivate = "isPrivate" in node && node.isPrivate === true;
    }
  }
  return names;
}

/** The methods that change the place they are applied to: what gives their result, and what the place's new value. */
export const CHANGING_METHODS = new Map([
  ["push", { result: undefined, changed: "push" }],
  ["pop", { result: "last", changed: "pop" }],
  ["remove", { result: "removed", changed: "remove" }],
]);

const rootOf = (place: S.Node): S.Node => (place.kind === "index" ? rootOf(place.target) : place);

function changedPlace(node: S.Node, inPart: boolean): S.Node | undefined {
  if (node.kind === "update") return node.place;
  if (node.kind === "reference") return node.target;
  return inPart && node.kind === "member" && CHANGING_METHODS.has(node.name) ? node.receiver : undefined;
}

/** The variables that it may set. With `inPart`, also those whose arrays or dicts it may change. */
export function changedNames(nodes: readonly S.Node[], inPart: boolean): Set<string> {
  const names = new Set<string>();
  walk(nodes, (node) => {
    const place = changedPlace(node, inPart);
    const root = place && inPart ? rootOf(place) : place;
    if (root?.kind === "name") names.add(root.name);
  });
  return names;
}

/** The names, and the `.name`s, that it uses as values rather than to look further into. */
export function namesUsedWhole(nodes: readonly S.Node[]): Set<string> {
  const names = new Set<string>();
  const receivers = new Set<S.Node>();
  walk(nodes, (node) => {
    if (node.kind === "member") receivers.add(node.receiver);
    if ((node.kind === "name" || (node.kind === "member" && !node.args)) && !receivers.has(node)) names.add(node.name);
  });
  return names;
}
