/** The files and kits that a program opens, which a web page must carry along. */
import type { Place } from "../../runtime/core/diagnostics/diagnostic.js";
import { Kind } from "../../runtime/core/kinds.js";
import type { CatalogueEntry } from "../../runtime/core/signatures/traits.js";
import type { Call, Node, Overload, Program } from "../resolve/tree.js";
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

/** The words in the patterns of a program that plays them as they are. Each must name a sample, a drum or a note. */
export function sampleWordsOf(nodes: Iterable<Node>, { libraryUses }: Program): { name: string; place: Place }[] {
  const entryOf = (node: Node): CatalogueEntry | undefined =>
    node.kind === "call" && node.overloads[0].origin === "library" ? node.overloads[0].entry : undefined;
  const unwrapped = (node: Node | undefined): Node | undefined => (node?.kind === "required" ? node.value : node);
  const wordsIn = (given: Node | undefined): Node[] => {
    const step = unwrapped(given);
    const { role, exportName, takesSteps } = (step && entryOf(step)) ?? {};
    const isModified = step?.kind === "call" && role === "helper" && !takesSteps && exportName !== "stepOr";
    return isModified ? wordsIn(step.args[0]?.value) : step ? [step] : [];
  };
  // Any word will do for `map`, for a rhythm and for noise.
  const mayRename = libraryUses.some(({ exportName }) => ["mapHits", "struct", "mask"].includes(exportName));
  const all = [...nodes];
  const chordNames = new Set(
    all.flatMap((node) =>
      node.kind === "call" && entryOf(node)?.exportName === "chordStep" ? unwrapped(node.args[1]?.value) : [],
    ),
  );
  if (
    mayRename ||
    !libraryUses.some(({ transport }) => transport === "starts") ||
    all.some((node) => literalText(node) === "noise")
  )
    return [];
  return all
    .flatMap((node) =>
      node.kind === "call" && entryOf(node)?.takesSteps && !chordNames.has(node)
        ? node.args.flatMap(({ value }) => wordsIn(value))
        : [],
    )
    .flatMap((step) => {
      const name = literalText(step);
      return name === undefined ? [] : { name, place: placeOf(step.span) };
    });
}
