/** Syntax tree to resolved tree. */
import type { Warnings } from "../diagnostics.js";
import type { Sources } from "../parse/loading.js";
import { Linker } from "./walk/linker.js";
import { musNames } from "./mus/names.js";
import { nonNames } from "./non/index.js";
import type { Program } from "./tree.js";

export function resolve(sources: Sources, warnings: Warnings): Program {
  const linker = new Linker(sources, warnings);
  return linker.link(sources.scripts[0].dialect.scopes === "declared" ? nonNames(linker) : musNames(linker));
}
