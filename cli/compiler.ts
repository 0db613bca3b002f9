/** The compiler with its three large packages, which is one CommonJS bundle and loaded only when needed. */
import { createRequire } from "node:module";
import { path } from "../runtime/hosts/node/builtins.js";
import type * as Compiler from "../transpiler/internal.js";
import { distFolder } from "./installation.js";

let loaded: typeof Compiler | undefined;

export function compiler(): typeof Compiler {
  return (loaded ??= createRequire(import.meta.url)(path.join(distFolder, "compiler.cjs")) as typeof Compiler);
}
