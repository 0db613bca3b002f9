/**
 * All that the compiler knows of the library and the runtime: the declarations, the rules by
 * which calls match them, and the messages. Nothing behind this file touches a host.
 */
import type { CatalogueEntry } from "./declare.js";
import { catalogue } from "./generated/catalogue.js";

export * from "../runtime/core/signatures/binding.js";
export * from "../runtime/core/signatures/pattern.js";
export * from "../runtime/core/signatures/signature.js";
export { plainText } from "../runtime/core/decoding.js";
export * as problems from "../runtime/errors/catalogue/index.js";
export * from "../runtime/core/diagnostics/diagnostic.js";
export type { PlaceTable } from "../runtime/errors/places.js";
export { MAX_INTEGER_DIGITS } from "../runtime/core/limits.js";
export { Fraction } from "../runtime/core/fraction.js";
export * from "../runtime/core/kinds.js";
export { leadingNote } from "../runtime/values/note.js";
export { MODULES } from "./2020/modules.js";
export type { CatalogueEntry };

export type LibraryName = keyof typeof catalogue;

export const libraries: Readonly<Record<LibraryName, readonly CatalogueEntry[]>> = catalogue;
export { DRUM_KEYS } from "../runtime/core/drum-table.js";
export * from "../runtime/core/search-paths.js";

/** The one module of `.non` that is part of the library. */
export const BUILT_IN_MODULE = "std/instruments";
export { propertyName } from "../runtime/core/fields.js";
