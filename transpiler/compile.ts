/** The phases, in order. */
import { decoderPackages } from "../runtime/core/decoders.js";
import type { Diagnostic } from "../runtime/core/diagnostics/diagnostic.js";
import { BUILT_IN_KITS } from "../runtime/core/drum-table.js";
import { type Asset, sampleWordsOf } from "./analyse/assets.js";
import { lower, type ModuleName } from "./lower/index.js";
import type { LoadOptions, Sources } from "./parse/loading.js";
import { declarations } from "./print/declarations.js";
import { print, type Printed } from "./print/index.js";
import { recovering } from "./recovery.js";
import { CompileError } from "./results.js";
import { checkProgram, withinStack } from "./check.js";

export interface CompileOptions extends LoadOptions {
  /** What the output imports the runtime and the libraries by. */
  readonly specifier?: ((module: ModuleName) => string) | undefined;
  /** For output that a bundler will move about, or whose engine keeps no whole stack. */
  readonly traced?: boolean | undefined;
  /** Turned off for a snapshot. Traced output needs them. */
  readonly places?: boolean | undefined;
  /** Turned off for a page, which nothing imports, so that it carries no code for JavaScript callers. */
  readonly hasExports?: boolean | undefined;
  /** Turned off by tests, which compare the two, and in open mode, where nothing can be proven. */
  readonly optimise?: boolean | undefined;
}

export interface Compiled extends Printed {
  readonly warnings: Diagnostic[];
  /** The paths of the scripts, in the order of the map's sources. */
  readonly paths: string[];
  /** The packages that the runtime may load for this program. */
  readonly packages: string[];
  /** The modules of edition 2020's library that it imports. */
  readonly modules: readonly string[];
  readonly assets: readonly Asset[];
  /** Whether it computes with the samples of a kit, as `wave` does, rather than only playing them. */
  readonly readsSamples: boolean;
  readonly files: Sources["files"];
  sampleWords(): ReturnType<typeof sampleWordsOf>;
  /** The text of a `.d.ts` file for the module. */
  declarations(): string;
}

const packageSpecifier = (module: ModuleName): string =>
  module === "runtime" ? "smnp/runtime" : `smnp/stdlib/${module}`;

export function compile(source: string, options: CompileOptions): Compiled {
  const { specifier = packageSpecifier, traced = false, hasExports = true, optimise = !options.session } = options;
  const { result, errors } = options.session
    ? { result: checkProgram(source, options, optimise), errors: [] }
    : recovering(options, (mended) => checkProgram(source, mended, optimise));
  if (!result || errors.length > 0) throw new CompileError(errors);
  const { sources, program, facts, warnings } = result;
  return withinStack(source, options, () => {
    const module = lower(program, facts, { specifier, traced, hasExports, hasPlaces: options.places !== false });
    const paths = program.files.map(({ path }) => path);
    const loadsKit = facts.assets.some(({ kind, name }) => kind === "kit" && !BUILT_IN_KITS.includes(name ?? ""));
    const needed = program.libraryUses.flatMap(({ needs }) => needs ?? []);
    const packages = [...new Set([...needed, ...(loadsKit ? decoderPackages() : [])])];
    const inputFiles = new Set(facts.assets.flatMap(({ kind, name }) => (kind === "file" && name) || []));
    return {
      ...print(module, program, [...inputFiles]),
      warnings,
      paths,
      packages,
      modules: sources.modules,
      assets: facts.assets,
      readsSamples: program.libraryUses.some(({ takesKit, waits }) => takesKit && !waits),
      files: sources.files,
      sampleWords: () => sampleWordsOf(facts.nodes(), program),
      declarations: () => declarations(program, facts),
    };
  });
}
