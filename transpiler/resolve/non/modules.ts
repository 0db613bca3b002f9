/** Modules are resolved when compiling. One becomes a value only if the program passes it around. */

import type { Dialect } from "../../dialects.js";
import * as problems from "../../messages/index.js";
import { moduleName } from "../../parse/non/tokens.js";
import type * as S from "../../parse/syntax.js";
import type { Span } from "../../source.js";
import { make } from "../effects.js";
import { libraryNames, libraryOverloads } from "../library.js";
import type * as R from "../tree.js";
import type { Resolver } from "../walk/resolver.js";
import type { NonNames } from "./names.js";
import type { Meaning } from "./top-level.js";

export type Module = Extract<Meaning, { kind: "module" }>;

export function moduleOf({ linker, program }: NonNames, node: S.Import): Module {
  const script = linker.sources.imports.get(node);
  return { kind: "module", name: moduleName(node.path), names: script && program.files.get(script) };
}

const builtInPath = ({ name }: Module): string => `std/${name}`;

function isIn(module: Module, overload: R.LibraryOverload | undefined): overload is R.LibraryOverload {
  return (overload?.entry.module ?? overload?.entry.alsoIn) === builtInPath(module);
}

function exportedNames(dialect: Dialect, module: Module): string[] {
  const { names } = module;
  if (names) return [...names.topLevel].flatMap(([name, { isPrivate }]) => (isPrivate ? [] : name));
  return libraryNames(dialect, "function").filter((name) =>
    isIn(module, libraryOverloads(dialect, "function", name)[0]),
  );
}

/** Undefined for a variable, and for what the module does not export. */
export function fixedExport(dialect: Dialect, module: Module, name: string): Meaning | undefined {
  const entry = module.names?.topLevel.get(name);
  if (module.names) return entry?.isFixed && !entry.isPrivate ? entry.meaning : undefined;
  const [first, ...others] = libraryOverloads(dialect, "function", name);
  return isIn(module, first) ? { kind: "function", overloads: [first, ...others] } : undefined;
}

/** What `module.name` stands for, or else the node that reads it or fails. */
export function exportOf(resolver: Resolver, module: Module, name: string, span: Span): Meaning | R.Node {
  const meaning = fixedExport(resolver.dialect, module, name);
  const entry = module.names?.topLevel.get(name);
  if (meaning) return meaning;
  if (!module.names || !entry)
    return resolver.failure(problems.unknownExport(module.name, name, exportedNames(resolver.dialect, module)), span);
  if (entry.isPrivate) return resolver.failure(problems.privateName(name, module.names.script.file.name), span);
  // The module has run to its end, since none may use another in a circle.
  return resolver.frame.readSet(module.names.global(name), span);
}

export function valueOfMeaning(resolver: Resolver, meaning: Meaning, span: Span): R.Node {
  if (meaning.kind !== "module") {
    const value = resolver.functionValue(meaning.overloads, span);
    return meaning.kind === "class" ? resolver.helper("asClass", [value], span) : value;
  }
  const entries = exportedNames(resolver.dialect, meaning).flatMap((name): R.Node[] => {
    const found = exportOf(resolver, meaning, name, span);
    return [
      resolver.text(name, span),
      make({ kind: "reference", read: "span" in found ? found : valueOfMeaning(resolver, found, span), span }),
    ];
  });
  const identity = [meaning.name, meaning.names?.script.file.name ?? builtInPath(meaning)].map((text) =>
    resolver.text(text, span),
  );
  return resolver.helper("module", [...identity, ...entries], span);
}
