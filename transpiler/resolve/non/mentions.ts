/** What a piece of `.non` syntax does with names, before any is looked up. */
import type * as S from "../../parse/syntax.js";
import { walk } from "../../parse/syntax.js";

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
  const [names, receivers] = [new Set<string>(), new Set<S.Node>()];
  walk(nodes, (node) => {
    if (node.kind === "member") receivers.add(node.receiver);
    if ((node.kind === "name" || (node.kind === "member" && !node.args)) && !receivers.has(node)) names.add(node.name);
  });
  return names;
}
