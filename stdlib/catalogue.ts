/** The library as the compiler knows it: data, with none of its code. */
import { catalogue } from "./generated/catalogue.js";

export { MODULES } from "./2020/modules.js";
/** By library and export name. Apart from the catalogue, so that compiling does not load them. */
export { libraryDocs } from "./generated/docs.js";

export type LibraryName = keyof typeof catalogue;

export { catalogue };

/** The modules of `.non` that are part of the library. */
export const BUILT_IN_MODULES = ["std/instruments", "std/effects", "std/signals"];
