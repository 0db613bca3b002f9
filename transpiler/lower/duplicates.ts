/** A function is specialised for the types of its calls, but the types may turn out to change nothing in its code. */
import type * as t from "@babel/types";
import { Kind } from "../../runtime/core/kinds.js";
import { addTo, getOrInsert } from "../../runtime/core/maps.js";
import type * as R from "../resolve/tree.js";
import { isNumeric, isSmall, itemsOf, type Type } from "../types.js";
import type { Binding } from "./output/bindings.js";
import type { Emitter } from "./output/emitter.js";

/** The code, with each variable known by where it first comes and each of the module's bindings by `numberOf`. */
function fingerprint(out: Emitter, declaration: t.Node, numberOf: (binding: Binding) => number): string {
  const locals = new Map<Binding, number>();
  return JSON.stringify(declaration, (_, node: t.Node) => {
    const binding = out.bindings.ownerOf(node);
    if (!binding) return typeof node === "bigint" ? `${node as bigint}n` : node;
    if (binding.home === out.module) return `module ${numberOf(binding)}`;
    return `local ${getOrInsert(locals, binding, () => locals.size)}`;
  });
}

/**
 * Keeps one of each set of versions that come out the same. It is the one that was needed first. A specialisation that
 * stays beside another version is named for what it takes.
 */
export function mergeDuplicates(out: Emitter): void {
  const { declarations, bindings } = out.functions;
  const bindingOf = (version: R.UserFunction): Binding => bindings.get(version) as Binding;
  const specialised = new Set([...declarations.keys()].map(({ original }) => original));
  const versions = [...declarations.keys()].filter((version) => specialised.has(version.original ?? version));
  // All versions of a function count as the same until their code, or that of what they call, shows otherwise.
  let groups = groupedBy(versions, (version) => version.original ?? version);
  for (let count = 0; count < groups.length;) {
    count = groups.length;
    const numbers = new Map(groups.flatMap((group, number) => group.map((version) => [bindingOf(version), number])));
    const numberOf = (binding: Binding): number => getOrInsert(numbers, binding, () => numbers.size);
    const codeOf = (version: R.UserFunction): string => fingerprint(out, declarations.get(version) as t.Node, numberOf);
    groups = groups.flatMap((group) => (group.length > 1 ? groupedBy(group, codeOf) : [group]));
  }

  for (const [kept, ...duplicates] of groups) {
    for (const duplicate of duplicates) {
      out.bindings.merge(bindingOf(duplicate), bindingOf(kept));
      declarations.delete(duplicate);
    }
  }

  const isClone = ({ body, original }: R.UserFunction): boolean => body !== (original?.body ?? body);
  for (const namesakes of groupedBy(groups, ([kept]) => bindingOf(kept).wanted)) {
    const clones = namesakes.length > 1 ? namesakes.filter((group) => group.every(isClone)) : [];
    for (const [kept] of clones) {
      const purpose = knownTypes(out, kept)
        .slice(0, clones.length > 1 ? undefined : 1)
        .join("And");
      bindingOf(kept).wanted = bindingOf(kept).wanted.replace(/\$resumable$|$/, `For${purpose}$&`);
    }
  }
}

/** What a specialisation knows of its arguments and the original does not, such as `Integers` and `NoteLists`. */
function knownTypes(out: Emitter, { original, body }: R.UserFunction): string[] {
  const typesOf = ({ parameters }: R.FunctionBody): Type[] =>
    parameters.map(({ variable }) => out.facts.held(variable));
  const general = typesOf(original?.body ?? body).map(wordFor);
  const known = typesOf(body)
    .map(wordFor)
    .filter((word, index) => word !== "" && word !== general[index]);
  if (known.length === 0) return [typesOf(body).some(isSmall) ? "SmallIntegers" : "KnownTypes"];
  return [...new Set(known)].map((word) => `${word}s`);
}

function wordFor(type: Type): string {
  const [name] = Object.entries(Kind).find(([, kind]) => kind === type.kinds) ?? [isNumeric(type) ? "Number" : ""];
  return type.kinds === Kind.List ? `${wordFor(itemsOf(type))}${name}` : name;
}

function groupedBy<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): [Item, ...Item[]][] {
  const groups = new Map<unknown, [Item, ...Item[]]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return [...groups.values()];
}
