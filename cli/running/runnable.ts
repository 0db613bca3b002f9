/** A script compiled to be run in this process. One whose files are all unchanged comes from the cache, and loads no parser. */
import type { Diagnostic } from "../../runtime/core/diagnostics/diagnostic.js";
import type { CompileOptions } from "../../transpiler/internal.js";
import { checksum, readCached, writeCached } from "../compiling/cache.js";
import { cacheCompiler, compiler } from "../compiling/compiler.js";
import { buildId, installedSpecifier, runtimeFolder } from "../compiling/installation.js";
import { canonicalPath, ScriptReader } from "../compiling/scripts.js";

/** Scripts share this many places, which bounds the cache without any tidying. */
const PLACES = 512;

/** Bun's stacks leave out every function that ends in a call, so there the code must keep track of its own place. */
const traced = "bun" in process.versions;

export interface Runnable {
  readonly code: string;
  readonly paths: readonly string[];
  readonly modules: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

/** All that the compiler learnt of the disk: each file's text, or null if there was none, and what each path led to. */
interface Entry {
  readonly source: string;
  readonly files: readonly (readonly [path: string, text: string | null])[];
  readonly links: readonly (readonly [path: string, canonical: string])[];
  readonly runnable: Runnable;
}

function isCurrent({ files, links }: Entry, reader: ScriptReader): boolean {
  const textOf = (file: string): string | null | undefined => {
    try {
      return reader.read(file);
    } catch (error) {
      return ["ENOENT", "ENOTDIR", "EISDIR"].includes((error as NodeJS.ErrnoException).code ?? "") ? null : undefined;
    }
  };
  return (
    files.every(([file, text]) => textOf(file) === text) &&
    links.every(([file, target]) => canonicalPath(file) === target)
  );
}

/** Warnings about the files' encodings are left in the reader. */
export function runnable(source: string, filename: string, reader: ScriptReader): Runnable {
  const options: CompileOptions = {
    ...reader.options(filename),
    namesFrom: ".",
    specifier: installedSpecifier,
    traced,
  };
  const key = JSON.stringify([buildId, runtimeFolder, traced, filename, options.edition, options.cwd, options.home]);
  const name = `script-${checksum(Buffer.from(key)).readUInt32LE() % PLACES}`;
  const cached = readCached(name, key);
  const entry = cached && (JSON.parse(cached.toString()) as Entry);
  const checker = new ScriptReader(options.edition);
  if (entry?.source === source && isCurrent(entry, checker)) {
    reader.warnings.push(...checker.warnings);
    return entry.runnable;
  }

  const links = new Map<string, string>();
  const noted = (file: string): string => links.set(file, canonicalPath(file)).get(file) as string;
  const { code, paths, modules, warnings } = compiler().compile(source, { ...options, canonicalPath: noted });
  // A provable mistake speaks for itself if it is reached.
  const made = {
    code,
    paths,
    modules,
    warnings: warnings.filter(({ provable }) => !provable),
  };
  const files = [...reader.files].flatMap(([file, text]) => (file === filename ? [] : [[file, text ?? null] as const]));
  writeCached(name, key, () =>
    Buffer.from(JSON.stringify({ source, files, links: [...links], runnable: made } satisfies Entry)),
  );
  cacheCompiler();
  return made;
}

/** `count` keeps the same code from being taken for a module that has run already. */
export const addressOf = (code: string, count: number): string =>
  `data:text/javascript;base64,${Buffer.from(`${code}// ${count}`).toString("base64")}`;
