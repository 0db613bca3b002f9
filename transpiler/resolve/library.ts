/** The library's declarations, by dialect and name. */
import { Kind } from "../../runtime/core/kinds.js";
import { addTo, getOrInsert } from "../../runtime/core/maps.js";
import { parseSignature } from "../../runtime/core/signatures/signature.js";
import { catalogue, type LibraryName } from "../../stdlib/catalogue.js";
import type { Dialect } from "../dialects.js";
import type * as S from "../parse/syntax.js";
import { walk } from "../parse/syntax.js";
import type { LibraryOverload } from "./tree.js";

export type Role = "function" | "method" | "property" | "helper";

type Index = Readonly<Record<Role, Map<string, LibraryOverload[]>>>;

const indices = new Map<LibraryName, Index>();

function buildIndex(library: LibraryName): Index {
  const index: Index = { function: new Map(), method: new Map(), property: new Map(), helper: new Map() };
  for (const entry of catalogue[library]) {
    const [, dot, name = ""] = /^(\.?)([^(]*)/.exec(entry.signature) ?? [];
    const named = index[entry.role ?? (dot ? "method" : "function")];
    // Most declarations are never used, so each is parsed only when asked for.
    const overload: LibraryOverload = {
      origin: "library",
      library,
      entry,
      get signature() {
        return parseSignature(entry.signature);
      },
    };
    addTo(named, name, overload);
  }
  return index;
}

const indexOf = (library: LibraryName): Index => getOrInsert(indices, library, buildIndex);

export function libraryOverloads(dialect: Dialect, role: Role, name: string): readonly LibraryOverload[] {
  for (const library of dialect.libraries) {
    const overloads = indexOf(library)[role].get(name);
    if (overloads) return overloads;
  }
  return [];
}

/** What the dialect's other libraries have under the name of this overload. */
export function foreignOverloads({ libraries: names }: Dialect, own: LibraryOverload): readonly LibraryOverload[] {
  const { name, isMethod } = own.signature;
  const role = own.entry.role ?? (isMethod ? "method" : "function");
  return names.flatMap((library) => (library === own.library ? [] : (indexOf(library)[role].get(name) ?? [])));
}

export function libraryNames(dialect: Dialect, role: Role): string[] {
  return dialect.libraries.flatMap((library) => [...indexOf(library)[role].keys()]);
}

/**
 * Whether `name` means the library's function where the script's variable of that name is not set. Mostly it does not,
 * because the library grows, and that must not change what a script means.
 */
export function fallsBackToLibrary(dialect: Dialect, body: readonly S.Node[], name: S.Name): boolean {
  let isWanted = dialect.coreNames.includes(name.name);
  walk(body, (node) => {
    isWanted ||= takesAsFunction(dialect, node, name) || comparesWithType(node, name);
    return !isWanted;
  });
  return isWanted;
}

/** An unset variable could only fail here, so `names.map(chord)` may come before `chord = …`. */
function takesAsFunction(dialect: Dialect, node: S.Node, name: S.Name): boolean {
  if (node.kind !== "call" && node.kind !== "member") return false;
  const index = node.args?.findIndex(({ value }) => value === name) ?? -1;
  if (index < 0) return false;
  const isMethod = node.kind === "member";
  return libraryOverloads(dialect, isMethod ? "method" : "function", node.name).some(
    ({ signature }) => signature.parameters[index + Number(isMethod)]?.pattern.kinds === Kind.Function,
  );
}

function comparesWithType(node: S.Node, name: S.Name): boolean {
  if (node.kind !== "operation" || !node.operands.includes(name)) return false;
  return node.operands.some((operand) => operand.kind === "call" && operand.name === "typeOf");
}
