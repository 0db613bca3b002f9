/** The compiler with its three large packages. It is one CommonJS bundle, loaded only when needed, with V8's compiled code cached. */
import { createRequire } from "node:module";
import { fs, path, vm } from "#process";
import type * as Compiler from "../../transpiler/internal.js";
import { readCached, writeCached } from "./cache.js";
import { buildId, distFolder } from "./installation.js";

let loaded: typeof Compiler | undefined;
let saveCode: (() => void) | undefined;

function load(): typeof Compiler {
  const file = path.join(distFolder, "compiler.cjs");
  const require = createRequire(file);
  const key = `${buildId} ${process.version} ${process.arch}`;
  const cachedData = readCached("compiler", key);
  const source = `(function (module, exports, require) {${fs.readFileSync(file, "utf8")}\n})`;
  const script = new (vm().Script)(source, {
    filename: file,
    ...(cachedData && { cachedData }),
  });
  if (!cachedData || script.cachedDataRejected)
    saveCode = (): void => writeCached("compiler", key, () => script.createCachedData());
  const module = { exports: {} };
  (script.runInThisContext() as (...args: unknown[]) => void)(module, module.exports, require);
  return module.exports as typeof Compiler;
}

export function compiler(): typeof Compiler {
  return (loaded ??= load());
}

/** Best called after a compilation, when V8 has compiled the functions that one needs. */
export function cacheCompiler(): void {
  saveCode?.();
  saveCode = undefined;
}
