/** The files and kits that a program opens, which a web page must carry along. */
import type { Place } from "../../runtime/core/diagnostics/diagnostic.js";
import { Kind } from "../../runtime/core/kinds.js";
import type { Call, Node, Overload } from "../resolve/tree.js";
import { placeOf } from "../source.js";
import { itemsOf, may, type Type } from "../types.js";
import type { CallSite, Plan } from "./plans.js";

export interface Asset {
  readonly kind: "file" | "kit";
  /** Undefined unless the script gives it as a literal. */
  readonly name: string | undefined;
  readonly place: Place;
}

export function literalText(node: Node | undefined): string | undefined {
  return node?.kind === "literal" && node.constant.type === "string" ? node.constant.value : undefined;
}

export function assetsOf(nodes: Iterable<Node>, plans: ReadonlyMap<Call, Plan>): Asset[] {
  const settings: Asset[] = [];
  for (const node of nodes) {
    const [, kit] = (node.kind === "map" && node.entries.find(([key]) => literalText(key) === "kit")) || [];
    if (kit) settings.push({ kind: "kit", name: literalText(kit), place: placeOf(kit.span) });
  }
  return [...settings, ...loadedBy(plans)];
}

function loadedBy(plans: ReadonlyMap<Call, Plan>): Asset[] {
  return [...plans].flatMap(([{ args, span }, { candidates = [] }]) => {
    // With other overloads in the running, the argument is probably no name at all.
    const [only, ...others] = candidates.map(({ overload }) => overload);
    const kind = only?.origin === "library" && others.length === 0 ? only.entry.loadsAsset : undefined;
    return kind ? [{ kind, name: literalText(args[0]?.value), place: placeOf(span) }] : [];
  });
}

function mayHoldKit(type: Type, depth: number): boolean {
  const isMapWithKit = may(type, Kind.Map) && (type.knownKeys?.includes("kit") ?? true);
  return isMapWithKit || (depth > 0 && may(type, Kind.List) && mayHoldKit(itemsOf(type), depth - 1));
}

const takesKit = (overload: Overload): boolean => overload.origin === "library" && overload.entry.takesKit === true;

/** The code that plays kits is large. It is left out where the types prove that no setting names one. */
export function mayPlayKit(sites: Iterable<CallSite>, escaped: Iterable<Overload>): boolean {
  // A map is an argument, or an item of one. A spread list is one level deeper.
  const passesKit = ({ targets, passed, isSpread }: CallSite): boolean =>
    targets.some(takesKit) && passed.some((type) => mayHoldKit(type, isSpread ? 2 : 1));
  return [...escaped].some(takesKit) || [...sites].some(passesKit);
}
