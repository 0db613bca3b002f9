/** The library's declarations, by dialect and name. */
import { parseSignature } from "../../runtime/core/signatures/signature.js";
import { catalogue, type LibraryName } from "../../stdlib/catalogue.js";
import type { Dialect } from "../dialects.js";
import type { LibraryOverload } from "./tree.js";

export type Role = "function" | "method" | "property" | "helper";

type Index = Readonly<Record<Role, Map<string, LibraryOverload[]>>>;

const indices = new Map<LibraryName, Index>();

function indexOf(library: LibraryName): Index {
  let index = indices.get(library);
  if (index) return index;
  index = { function: new Map(), method: new Map(), property: new Map(), helper: new Map() };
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
    named.set(name, [...(named.get(name) ?? []), overload]);
  }
  indices.set(library, index);
  return index;
}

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
